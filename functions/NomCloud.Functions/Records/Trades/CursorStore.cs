using Azure;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Trades;

/// <summary>Messages numbered from one through another, and the time of the last.</summary>
internal sealed record MessageRun(long From, long Through, DateTimeOffset At);

/// <summary>Which of an engine's messages about an underlying are stored. More than one run means a gap.</summary>
internal sealed record MessageCursor(string Engine, string Underlying, IReadOnlyList<MessageRun> Runs)
{
    // Messages that another instance holds make a gap too. If it dies, they come again when their locks expire.
    private static readonly TimeSpan GapMayLast = TimeSpan.FromMinutes(2);

    /// <summary>By the wall clock, since when the first gap has been the first.</summary>
    public DateTimeOffset? GapSince { get; init; }

    /// <summary>Of the row that this was read from, if there was one.</summary>
    internal ETag? ETag { get; init; }

    /// <summary>The gaps that an operator has given up on.</summary>
    public IReadOnlyList<AcceptedGap> Accepted { get; init; } = [];

    /// <summary>
    /// The runs with the accepted gaps filled in. Those have no time, so each run keeps that of its last message.
    /// </summary>
    internal IReadOnlyList<MessageRun> Accounted => Accepted.Count == 0
        ? Runs
        : Merged(Runs.Concat(Accepted.Select(each => new MessageRun(each.Gap.From, each.Gap.Through, default))));

    /// <summary>The run from the first message, before any gap.</summary>
    internal MessageRun? Unbroken => Accounted is [{ From: 1 } first, ..] ? first : null;

    internal IEnumerable<(long From, long Through)> Gaps =>
        Accounted.Select(
            (run, index) => (From: index == 0 ? 1 : Accounted[index - 1].Through + 1, Through: run.From - 1))
            .Where(gap => gap.From <= gap.Through);

    public bool Holds(long sequence) => Runs.Any(run => run.From <= sequence && sequence <= run.Through);

    public bool HasLastingGap(DateTimeOffset wall) => Gaps.Any() && !(wall - GapSince < GapMayLast);

    /// <summary>The last run before which no message is still expected.</summary>
    public MessageRun? Settled(DateTimeOffset wall) => HasLastingGap(wall) ? Runs[^1] : Unbroken;

    public MessageCursor With(IEnumerable<MarketMessage> messages, DateTimeOffset wall)
    {
        var added = messages.Select(each => new MessageRun(each.Sequence, each.Sequence, each.At));
        var next = this with { Runs = Merged(Runs.Concat(added)) };
        var (before, after) = (Gaps.FirstOrDefault().From, next.Gaps.FirstOrDefault().From);
        return next with { GapSince = after == 0 ? null : after == before ? GapSince : wall };
    }

    private static List<MessageRun> Merged(IEnumerable<MessageRun> runs)
    {
        List<MessageRun> merged = [];
        foreach (var run in runs.OrderBy(run => run.From))
        {
            if (merged.Count == 0 || run.From > merged[^1].Through + 1)
            {
                merged.Add(run);
            }
            else if (run.Through > merged[^1].Through)
            {
                merged[^1] = new(merged[^1].From, run.Through, run.At > merged[^1].At ? run.At : merged[^1].At);
            }
        }

        return merged;
    }
}

internal sealed class CursorStore(StorageAccount account)
{
    private readonly Table table = new(account, TableNames.Cursors);

    public async Task<MessageCursor> FindAsync(string engine, string underlying, CancellationToken ct) =>
        await table.FindAsync<MessageCursor>(At(engine, underlying), ct) is { } row
            ? row.Value with { ETag = row.ETag }
            : new(engine, underlying, []);

    /// <param name="cursor">As it was found. It is read again only if another instance has moved it since.</param>
    public async Task AdvanceAsync(MessageCursor cursor, IReadOnlyList<MarketMessage> stored, CancellationToken ct)
    {
        var (key, wall) = (At(cursor.Engine, cursor.Underlying), DateTimeOffset.UtcNow);
        var read = cursor.ETag is { } tag ? new Stored<MessageCursor>(key, cursor, tag) : null;
        if (!await table.TryWriteAsync([Table.Replacing(key, read, cursor.With(stored, wall))], ct))
        {
            await table.ChangeAsync<MessageCursor>(key, latest => (latest ?? cursor).With(stored, wall), ct);
        }
    }

    public IAsyncEnumerable<MessageCursor> ListAsync(CancellationToken ct) =>
        table.ListPartitionsAsync<MessageCursor>("", ct).Select(row => row.Value);

    /// <summary>For each underlying, the sequence after which the engine should publish again.</summary>
    public async Task<IReadOnlyDictionary<string, long>> StoredThroughAsync(string engine, CancellationToken ct) =>
        await ListAsync(ct)
            .Where(cursor => cursor.Engine == engine)
            .ToDictionaryAsync(
                cursor => cursor.Underlying, cursor => cursor.Unbroken?.Through ?? 0, cancellationToken: ct);

    /// <summary>Whether every trade in an underlying up to an instant is known to be stored.</summary>
    public async Task<bool> CompleteThroughAsync(string underlying, DateTimeOffset instant, CancellationToken ct) =>
        (await OfAsync(underlying, ct)).Exists(cursor => cursor.Unbroken?.At > instant);

    public async Task<bool> HasGapAsync(string underlying, CancellationToken ct) =>
        (await OfAsync(underlying, ct)).Exists(cursor => cursor.Gaps.Any());

    /// <summary>An underlying's cursor for each engine that has published it.</summary>
    public async Task<List<MessageCursor>> OfAsync(string underlying, CancellationToken ct) =>
        await table.ListAsync<MessageCursor>(RowKey.Of(underlying), ct).Select(row => row.Value).ToListAsync(ct);

    /// <summary>
    /// Gives up on messages, if all are missing. Returns the acceptance that covers them, or else null.
    /// </summary>
    public async Task<AcceptedGap?> AcceptAsync(AcceptedGap accepted, CancellationToken ct)
    {
        var gap = accepted.Gap;
        var changed = await table.ChangeAsync<MessageCursor>(At(gap.Engine, gap.Underlying), cursor =>
            cursor is not null && cursor.Gaps.Any(missing => missing.From <= gap.From && gap.Through <= missing.Through)
                ? cursor with { Accepted = [.. cursor.Accepted, accepted] }
                : cursor, ct);
        return changed?.Accepted.FirstOrDefault(each => each.Gap == gap);
    }

    private static RowKey At(string engine, string underlying) => new(RowKey.Of(underlying), RowKey.Of(engine));
}
