using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Trades;

/// <summary>Messages numbered from one through another, and the time of the last.</summary>
internal sealed record MessageRun(long From, long Through, DateTimeOffset At);

/// <summary>Which of an engine's messages about an underlying are stored. More than one run means a gap.</summary>
internal sealed record MessageCursor(string Engine, string Underlying, IReadOnlyList<MessageRun> Runs)
{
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

    public MessageCursor With(IEnumerable<MarketMessage> messages) => this with
    {
        Runs = Merged(Runs.Concat(messages.Select(each => new MessageRun(each.Sequence, each.Sequence, each.At)))),
    };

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
        (await table.FindAsync<MessageCursor>(At(engine, underlying), ct))?.Value ?? new(engine, underlying, []);

    public async Task<MessageCursor> AdvanceAsync(
        MessageCursor cursor, IReadOnlyList<MarketMessage> stored, CancellationToken ct) =>
        (await table.ChangeAsync<MessageCursor>(
            At(cursor.Engine, cursor.Underlying), latest => (latest ?? cursor).With(stored), ct))!;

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
