using System.Diagnostics;
using System.Globalization;
using NomCloud.Functions.Observability;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Trades;

/// <summary>
/// The trades table: a row a trade, with its whole record. A partition is a thousand consecutive trades of one
/// underlying and day, so that a batch from the bus is a transaction and a busy class is not one hot partition.
/// </summary>
internal sealed class TradeStore(StorageAccount account, TradeTimes times)
{
    public const int TradesPerPartition = 1000;

    // Up to here, point reads cost less than reading the range between them.
    private const int FewTrades = 12;

    private readonly Table table = new(account, TableNames.Trades);

    public static RowKey KeyOf(TradeId id) => new(
        DayOf(id.Underlying, id.Date) + (id.Number / TradesPerPartition).ToString("D9", CultureInfo.InvariantCulture),
        RowKey.Number(id.Number));

    /// <summary>Stores the trades that are new. One that is stored already keeps its record.</summary>
    public Task AddAsync(IReadOnlyList<Trade> trades, CancellationToken ct) =>
        Task.WhenAll(AddRowsAsync(trades, ct), times.AddAsync(trades.DistinctBy(trade => trade.TradeId), ct));

    public async Task<TradeRecord?> FindAsync(TradeId id, CancellationToken ct) =>
        (await table.FindAsync<TradeRecord>(KeyOf(id), ct))?.Value;

    /// <summary>Those of the trades that are stored, in the order asked.</summary>
    public async Task<IReadOnlyList<Stored<TradeRecord>>> LoadAsync(IEnumerable<TradeId> ids, CancellationToken ct)
    {
        var keys = ids.Distinct().Select(KeyOf).ToList();
        var reads = keys.GroupBy(key => key.Partition)
            .SelectMany(partition => partition.Count() > FewTrades ? [[.. partition]] : partition.Chunk(1));
        var found = (await Concurrently.SelectAsync(reads, read => ReadAsync(read, ct), ct))
            .SelectMany(rows => rows)
            .ToDictionary(row => row.Key);
        return [.. keys.Where(found.ContainsKey).Select(key => found[key])];
    }

    /// <summary>A span of time cut at each Eastern midnight.</summary>
    public static IEnumerable<(DateTimeOffset From, DateTimeOffset To)> Days(DateTimeOffset from, DateTimeOffset to)
    {
        while (from <= to)
        {
            var end = EasternTime.At(EasternTime.DateOf(from), TimeOnly.MaxValue);
            yield return (from, end < to ? end : to);
            from = end.AddTicks(1);
        }
    }

    /// <summary>An id after which come all of a day's trades from an instant on. Its number may be zero.</summary>
    public async Task<TradeId> LastBeforeAsync(
        string underlying, DateOnly day, DateTimeOffset instant, CancellationToken ct) =>
        new(underlying, day, await times.LastBeforeAsync(underlying, day, instant, ct));

    /// <summary>Where the trades between two instants of one day lie. Some may lie past its end.</summary>
    public async Task<TradeRun> RunAsync(
        string underlying, DateTimeOffset from, DateTimeOffset to, CancellationToken ct)
    {
        var day = EasternTime.DateOf(from);
        var ends = await Task.WhenAll(
            times.LastBeforeAsync(underlying, day, from, ct),
            times.LastBeforeAsync(underlying, day, to.AddTicks(1), ct));
        return new(underlying, day, ends[0], Math.Max(ends[0], ends[1]));
    }

    /// <summary>An underlying's trades between two instants, both included, in the order they were made.</summary>
    public IAsyncEnumerable<Stored<TradeRecord>> ListAsync(
        string underlying, DateTimeOffset from, DateTimeOffset to, CancellationToken ct) =>
        Days(from, to).ToAsyncEnumerable()
            .Select(async (day, token) => await RunAsync(underlying, day.From, day.To, token))
            .SelectMany(run => ListAsync(run with { IsOpenEnded = true }, from, to, ct));

    /// <summary>Those of a run's trades that were made between two instants.</summary>
    public IAsyncEnumerable<Stored<TradeRecord>> ListAsync(
        TradeRun run, DateTimeOffset from, DateTimeOffset to, CancellationToken ct)
    {
        var after = new TradeId(run.Underlying, run.Day, run.After);
        var through = run.IsOpenEnded
            ? DayOf(run.Underlying, run.Day)
            : KeyOf(after with { Number = run.Through }).Partition;
        return ListAsync(after, through, run.Through - run.After + 1, ct)
            .TakeWhile(row => row.Value.Trade.At <= to)
            .Where(row => row.Value.Trade.At >= from);
    }

    /// <summary>An underlying's trades of one day that follow a number, in order.</summary>
    /// <param name="expected">How many are likely to be wanted.</param>
    public IAsyncEnumerable<Stored<TradeRecord>> ListAsync(
        TradeId after, CancellationToken ct, int expected = Table.RowsPerPage) =>
        ListAsync(after, DayOf(after.Underlying, after.Date), expected, ct);

    /// <summary>
    /// Changes the records, and returns them as stored. The change runs again on any record that another writer got to
    /// first. It is told a name for the transaction, which stores all of the records changed under that name or none.
    /// </summary>
    public async Task<IReadOnlyList<Stored<TradeRecord>>> ChangeAsync(
        IEnumerable<Stored<TradeRecord>> rows, Func<TradeRecord, string, TradeRecord> change, CancellationToken ct)
    {
        var batches = rows.GroupBy(row => row.Key.Partition)
            .SelectMany(partition => partition.Chunk(Table.RowsPerTransaction));
        return [.. (await Concurrently.SelectAsync(
            batches, batch => ChangeBatchAsync(batch, change, ct), ct)).SelectMany(batch => batch)];
    }

    private static string DayOf(string underlying, DateOnly day) => RowKey.Of(underlying, RowKey.Day(day), "");

    private IAsyncEnumerable<Stored<TradeRecord>> ListAsync(
        TradeId after, string through, long expected, CancellationToken ct) =>
        table.ListPartitionsAsync<TradeRecord>(
            KeyOf(after with { Number = after.Number + 1 }).Partition,
            through,
            RowKey.Number(Math.Max(0, after.Number)),
            expected,
            ct);

    private Task AddRowsAsync(IEnumerable<Trade> trades, CancellationToken ct) => Concurrently.ForEachAsync(
        trades.DistinctBy(trade => trade.TradeId)
            .GroupBy(trade => KeyOf(trade.TradeId).Partition)
            .SelectMany(each => each.Chunk(Table.RowsPerTransaction)),
        batch => Contention.RetryAsync(async () =>
        {
            var trace = Activity.Current is { Recorded: true } storing ? storing.Id : null;
            if (await table.TryWriteAsync(
                [.. batch.Select(
                    trade => Table.Adding(KeyOf(trade.TradeId), new TradeRecord(trade) { TraceParent = trace }))],
                ct))
            {
                Telemetry.TradesStored.Add(batch.Length);
                return true;
            }

            var stored = (await LoadAsync(batch.Select(trade => trade.TradeId), ct))
                .ToDictionary(row => row.Value.Trade.TradeId, row => row.Value.Trade);
            if (batch.FirstOrDefault(trade => stored.GetValueOrDefault(trade.TradeId, trade) != trade) is { } other)
            {
                throw new InvalidDataException($"Another trade is stored under the id {other.TradeId}. Do two engines "
                    + $"trade {other.TradeId.Underlying}?");
            }

            batch = [.. batch.Where(trade => !stored.ContainsKey(trade.TradeId))];
            return batch.Length == 0;
        }, ct),
        ct);

    private async Task<Stored<TradeRecord>[]> ChangeBatchAsync(
        Stored<TradeRecord>[] rows, Func<TradeRecord, string, TradeRecord> change, CancellationToken ct)
    {
        await Contention.RetryAsync(async () =>
        {
            var transaction = RowKey.Digest(Guid.NewGuid().ToString());
            var changed = rows.Index()
                .Select(row => (row.Index, Read: row.Item, Record: change(row.Item.Value, transaction)))
                .Where(row => !ReferenceEquals(row.Record, row.Read.Value))
                .ToList();
            var writes = changed.ConvertAll(row => Table.Replacing(row.Read.Key, row.Read, row.Record));
            if (!Table.FitsOneTransaction(writes))
            {
                var half = rows.Length / 2;
                rows = [.. await ChangeBatchAsync(rows[..half], change, ct), .. await ChangeBatchAsync(
                    rows[half..], change, ct)];
                return true;
            }

            if ((writes.Count == 0 ? [] : await table.WriteAsync(writes, ct)) is not { } tags)
            {
                rows = [.. await LoadAsync(rows.Select(row => row.Value.Trade.TradeId), ct)];
                return false;
            }

            foreach (var (row, tag) in changed.Zip(tags))
            {
                rows[row.Index] = new(row.Read.Key, row.Record, tag);
            }

            return true;
        }, ct);
        return rows;
    }

    private async Task<List<Stored<TradeRecord>>> ReadAsync(RowKey[] keys, CancellationToken ct)
    {
        if (keys is [var only])
        {
            return await table.FindAsync<TradeRecord>(only, ct) is { } row ? [row] : [];
        }

        var rows = keys.Select(key => key.Row).Order(StringComparer.Ordinal).ToList();
        return await table.ListAsync<TradeRecord>(keys[0].Partition, rows[0], rows[^1], ct).ToListAsync(ct);
    }
}
