using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Notices;

/// <summary>
/// Each party has an inbox, and the Officials share one. A notice is in it once, however often it is sent.
/// </summary>
internal sealed class Inbox(StorageAccount account, WebhookStore webhooks)
{
    public const string OfficialsLog = "officials";

    private readonly NumberedLog<Notice> notices = new(account, TableNames.Notices, notice => notice.Id);

    public static string LogOf(string party) => RowKey.Of("party", party);

    public Task NotifyAsync(string party, IEnumerable<Notice> sent, CancellationToken ct) =>
        AppendAsync(LogOf(party), sent, ct);

    public Task NotifyOfficialsAsync(Notice notice, CancellationToken ct) => AppendAsync(OfficialsLog, [notice], ct);

    public static string LogOf(Caller caller) => caller.IsStaff() ? OfficialsLog : LogOf(caller.Name);

    public async Task<IReadOnlyList<Notice>> ReadAsync(string log, long after, int limit, CancellationToken ct) =>
        [.. (await notices.ReadAsync(log, after, limit, ct)).Select(Numbered)];

    public Task<long> LastSequenceAsync(string log, CancellationToken ct) => notices.LastSequenceAsync(log, ct);

    private static Notice Numbered(Numbered<Notice> entry) => entry.Entry with { Sequence = entry.Sequence };

    private async Task AppendAsync(string log, IEnumerable<Notice> sent, CancellationToken ct)
    {
        await notices.AppendAsync(log, sent, ct);
        await webhooks.RequestDeliveryAsync(log, ct);
    }
}
