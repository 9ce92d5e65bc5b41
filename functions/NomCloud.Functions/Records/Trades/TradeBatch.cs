namespace NomCloud.Functions.Records.Trades;

/// <summary>Consecutive trades of one class and day: those after one, through a number.</summary>
internal sealed record TradeRun(string Underlying, DateOnly Day, long After, long Through)
{
    /// <summary>It goes on past that number, if there are more.</summary>
    public bool IsOpenEnded { get; init; }
}

/// <summary>As many of a case's trades as one activity takes. A partition is never split between batches.</summary>
internal sealed record TradeBatch(IReadOnlyList<TradeRun> Runs)
{
    private const int MostTrades = TradeStore.TradesPerPartition;
    private const int MostRuns = 100;

    public static List<TradeBatch> Of(IEnumerable<TradeId> ids) => Packed(ids
        .GroupBy(id => (id.Underlying, id.Date, Partition: id.Number / TradeStore.TradesPerPartition))
        .Select(same => (Whole(same.Key.Underlying, same.Key.Date, same.Key.Partition), (long)same.Count())));

    /// <summary>
    /// Cuts runs at the partitions' ends. The last part of each is left open, for trades that were not known of.
    /// </summary>
    public static List<TradeBatch> Of(IEnumerable<TradeRun> runs) => Packed(
        from run in runs
        let first = (run.After + 1) / TradeStore.TradesPerPartition
        let count = (int)Math.Max(0, (run.Through / TradeStore.TradesPerPartition) - first) + 1
        from index in Enumerable.Range(0, count)
        let whole = Whole(run.Underlying, run.Day, first + index)
        let after = Math.Max(whole.After, run.After)
        select (
            whole with
            {
                After = after,
                Through = Math.Min(whole.Through, run.Through),
                IsOpenEnded = index == count - 1,
            },
            Math.Min(whole.Through, run.Through) - after));

    /// <summary>Those of a case's trades that are in the batch.</summary>
    public IReadOnlyList<TradeId> From(IEnumerable<TradeId> ids)
    {
        var runs = Runs.ToLookup(run => (run.Underlying, run.Day));
        return [.. ids.Where(
            id => runs[(id.Underlying, id.Date)].Any(run => run.After < id.Number && id.Number <= run.Through))];
    }

    private static TradeRun Whole(string underlying, DateOnly day, long partition) => new(
        underlying,
        day,
        (partition * TradeStore.TradesPerPartition) - 1,
        ((partition + 1) * TradeStore.TradesPerPartition) - 1);

    private static List<TradeBatch> Packed(IEnumerable<(TradeRun Run, long Trades)> parts)
    {
        var (batches, trades) = (new List<List<TradeRun>>(), 0L);
        foreach (var (run, count) in parts)
        {
            if (batches.Count == 0 || trades + count > MostTrades || batches[^1].Count == MostRuns)
            {
                batches.Add([]);
                trades = 0;
            }

            batches[^1].Add(run);
            trades += count;
        }

        return batches.ConvertAll(runs => new TradeBatch(runs));
    }
}
