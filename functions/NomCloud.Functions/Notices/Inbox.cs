using NomCloud.Functions.Http;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Notices;

/// <summary>
/// Each party has an inbox, and the Officials share one. A notice is in it once, however often it is sent.
/// </summary>
internal sealed class Inbox(StorageAccount account, Webhooks webhooks)
{
    public const string OfficialsBook = "officials";

    private readonly Logbook<Notice> notices = new(account, TableNames.Notices);

    public static string BookOf(string party) => RowKey.Of("party", party);

    public Task NotifyAsync(string party, IEnumerable<Notice> sent, CancellationToken ct) =>
        AppendAsync(BookOf(party), sent, ct);

    public Task NotifyOfficialsAsync(Notice notice, CancellationToken ct) => AppendAsync(OfficialsBook, [notice], ct);

    public Task<LogPage<Notice>> PageAsync(Call call) =>
        call.PageAsync(notices, call.Caller.IsStaff() ? OfficialsBook : BookOf(call.Caller.Name), Numbered);

    public async Task<IReadOnlyList<Notice>> ReadAsync(string book, long after, int limit, CancellationToken ct) =>
        [.. (await notices.ReadAsync(book, after, limit, ct)).Select(Numbered)];

    public Task<long> LastSequenceAsync(string book, CancellationToken ct) => notices.LastSequenceAsync(book, ct);

    private static Notice Numbered(Numbered<Notice> entry) => entry.Entry with { Sequence = entry.Sequence };

    private async Task AppendAsync(string book, IEnumerable<Notice> sent, CancellationToken ct)
    {
        await notices.AppendAsync(book, sent, ct);
        await webhooks.RingAsync(book, ct);
    }
}
