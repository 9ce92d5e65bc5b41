using Azure.Data.Tables;

namespace NomCloud.Functions.Storage;

internal sealed record Numbered<T>(long Sequence, T Entry);

/// <summary>
/// Logs of entries numbered from 1 without gaps. An entry is written once however often it is appended, and a
/// reader that remembers its last number misses nothing. One transaction moves the log's head, and adds both
/// the entry and a marker under its id.
/// </summary>
/// <param name="idOf">The same on every attempt to write an entry.</param>
internal sealed class NumberedLog<T>(StorageAccount account, string name, Func<T, string> idOf)
{
    private const int EntriesPerTransaction = (Table.RowsPerTransaction - 1) / 2;

    private readonly Table table = new(account, name);

    private readonly KeyedLock writers = new();

    public Task AppendAsync(string log, IEnumerable<T> entries, CancellationToken ct) =>
        writers.RunAsync(log, async () =>
    {
        var waiting = entries.DistinctBy(idOf).ToList();
        while (waiting.Count > 0)
        {
            await Contention.RetryAsync(() => TryAppendSomeAsync(log, waiting, ct), ct);
        }
    }, ct);

    public async Task<long> LastSequenceAsync(string log, CancellationToken ct) =>
        (await table.FindAsync<long>(Head(log), ct))?.Value ?? 0;

    public async Task<IReadOnlyList<Numbered<T>>> ReadAsync(string log, long after, int limit, CancellationToken ct)
    {
        var last = await LastSequenceAsync(log, ct);
        return last <= after
            ? []
            : await table.ListAsync<Numbered<T>>(
                log, Entry(log, after + 1).Row, Entry(log, Math.Min(last, after + limit)).Row, ct)
                .Select(row => row.Value)
                .ToListAsync(ct);
    }

    public IAsyncEnumerable<T> ReadAllAsync(string log, CancellationToken ct) =>
        table.ListAsync<Numbered<T>>(log, "entry", "entry|", ct).Select(row => row.Value.Entry);

    private static RowKey Head(string log) => new(log, "head");

    private static RowKey Entry(string log, long sequence) => new(log, RowKey.Of("entry", RowKey.Number(sequence)));

    private RowKey Marker(string log, T entry) => new(log, RowKey.Of("id", idOf(entry)));

    private List<TableTransactionAction> Writes(string log, Stored<long>? head, List<T> entries)
    {
        var last = head?.Value ?? 0;
        return
        [
            .. entries.Select((entry, index) => Table.Adding(Marker(log, entry), last + index + 1)),
            Table.Replacing(Head(log), head, last + entries.Count),
            .. entries.Select((entry, index) =>
                Table.Adding(Entry(log, last + index + 1), new Numbered<T>(last + index + 1, entry))),
        ];
    }

    private async Task<bool> TryAppendSomeAsync(string log, List<T> waiting, CancellationToken ct)
    {
        var head = await table.FindAsync<long>(Head(log), ct);
        var some = waiting[..Math.Min(waiting.Count, EntriesPerTransaction)];
        var writes = Writes(log, head, some);
        while (!Table.FitsOneTransaction(writes))
        {
            some = some[..(some.Count / 2)];
            writes = Writes(log, head, some);
        }

        var written = await table.TryWriteAsync(writes, ct)
            ? some
            : (await Concurrently.SelectAsync(some, entry => table.FindAsync<long>(Marker(log, entry), ct), ct))
                .Zip(some).Where(pair => pair.First is not null).Select(pair => pair.Second);
        var ids = written.Select(idOf).ToHashSet();
        return waiting.RemoveAll(entry => ids.Contains(idOf(entry))) > 0;
    }
}
