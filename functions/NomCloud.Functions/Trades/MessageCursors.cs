using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Trades;

/// <summary>Messages numbered from one through another, and the time of the last.</summary>
internal sealed record MessageRun(long From, long Through, DateTimeOffset At);

/// <summary>Which of an engine's messages about an underlying are stored. More than one run means a gap.</summary>
internal sealed record MessageCursor(string Engine, string Underlying, IReadOnlyList<MessageRun> Runs)
{
    /// <summary>The run from the first message, before any gap.</summary>
    internal MessageRun? Unbroken => Runs is [{ From: 1 } first, ..] ? first : null;

    internal IEnumerable<(long From, long Through)> Gaps =>
        Runs.Select((run, index) => (From: index == 0 ? 1 : Runs[index - 1].Through + 1, Through: run.From - 1))
            .Where(gap => gap.From <= gap.Through);

    public bool Holds(long sequence) => Runs.Any(run => run.From <= sequence && sequence <= run.Through);

    public MessageCursor With(IEnumerable<MarketMessage> messages)
    {
        List<MessageRun> merged = [];
        foreach (var run in Runs.Concat(messages.Select(each => new MessageRun(each.Sequence, each.Sequence, each.At)))
            .OrderBy(run => run.From))
        {
            if (merged.Count == 0 || run.From > merged[^1].Through + 1)
            {
                merged.Add(run);
            }
            else if (run.Through > merged[^1].Through)
            {
                merged[^1] = run with { From = merged[^1].From };
            }
        }

        return this with { Runs = merged };
    }
}

internal sealed class MessageCursors(StorageAccount account)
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
        await table.ListAsync<MessageCursor>(RowKey.Of(underlying), ct)
            .AnyAsync(row => row.Value.Unbroken?.At > instant, ct);

    private static RowKey At(string engine, string underlying) => new(RowKey.Of(underlying), RowKey.Of(engine));
}
