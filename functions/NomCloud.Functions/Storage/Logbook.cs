using Azure.Data.Tables;

namespace NomCloud.Functions.Storage;

internal interface ILogbookEntry
{
    /// <summary>The same on every attempt to write the entry.</summary>
    string Id { get; }
}

internal sealed record Numbered<T>(long Sequence, T Entry);

/// <summary>
/// Books of entries numbered from 1 without gaps. An entry is written once however often it is appended, and a
/// reader that remembers its last number misses nothing. One transaction moves the book's head, and adds both
/// the entry and a marker under its id.
/// </summary>
internal sealed class Logbook<T>(StorageAccount account, string name)
    where T : ILogbookEntry
{
    private const int EntriesPerTransaction = (Table.RowsPerTransaction - 1) / 2;

    private readonly Table table = new(account, name);

    // Writers in one process take turns, which costs less than losing a race in storage.
    private readonly SemaphoreSlim[] turns = [.. Enumerable.Range(0, 64).Select(_ => new SemaphoreSlim(1))];

    public async Task AppendAsync(string book, IEnumerable<T> entries, CancellationToken ct)
    {
        var turn = turns[(uint)book.GetHashCode(StringComparison.Ordinal) % turns.Length];
        await turn.WaitAsync(ct);
        try
        {
            var waiting = entries.DistinctBy(entry => entry.Id).ToList();
            while (waiting.Count > 0)
            {
                await Contention.RetryAsync(() => TryAppendSomeAsync(book, waiting, ct), ct);
            }
        }
        finally
        {
            turn.Release();
        }
    }

    public async Task<long> LastSequenceAsync(string book, CancellationToken ct) =>
        (await table.FindAsync<long>(Head(book), ct))?.Value ?? 0;

    public async Task<IReadOnlyList<Numbered<T>>> ReadAsync(string book, long after, int limit, CancellationToken ct)
    {
        var last = await LastSequenceAsync(book, ct);
        return last <= after
            ? []
            : await table.ListAsync<Numbered<T>>(
                book, Entry(book, after + 1).Row, Entry(book, Math.Min(last, after + limit)).Row, ct)
                .Select(row => row.Value)
                .ToListAsync(ct);
    }

    public IAsyncEnumerable<T> ReadAllAsync(string book, CancellationToken ct) =>
        table.ListAsync<Numbered<T>>(book, "entry", "entry|", ct).Select(row => row.Value.Entry);

    private static RowKey Head(string book) => new(book, "head");

    private static RowKey Entry(string book, long sequence) => new(book, RowKey.Of("entry", RowKey.Number(sequence)));

    private static RowKey Marker(string book, T entry) => new(book, RowKey.Of("id", entry.Id));

    private static List<TableTransactionAction> Writes(string book, Stored<long>? head, List<T> entries)
    {
        var last = head?.Value ?? 0;
        return
        [
            .. entries.Select((entry, index) => Table.Adding(Marker(book, entry), last + index + 1)),
            Table.Replacing(Head(book), head, last + entries.Count),
            .. entries.Select((entry, index) =>
                Table.Adding(Entry(book, last + index + 1), new Numbered<T>(last + index + 1, entry))),
        ];
    }

    private async Task<bool> TryAppendSomeAsync(string book, List<T> waiting, CancellationToken ct)
    {
        var head = await table.FindAsync<long>(Head(book), ct);
        var some = waiting[..Math.Min(waiting.Count, EntriesPerTransaction)];
        var writes = Writes(book, head, some);
        while (!Table.FitsOneTransaction(writes))
        {
            some = some[..(some.Count / 2)];
            writes = Writes(book, head, some);
        }

        var written = await table.TryWriteAsync(writes, ct)
            ? some
            : (await Concurrently.SelectAsync(some, entry => table.FindAsync<long>(Marker(book, entry), ct), ct))
                .Zip(some).Where(pair => pair.First is not null).Select(pair => pair.Second);
        var ids = written.Select(entry => entry.Id).ToHashSet();
        return waiting.RemoveAll(entry => ids.Contains(entry.Id)) > 0;
    }
}
