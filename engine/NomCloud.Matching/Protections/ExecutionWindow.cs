namespace NomCloud.Matching;

/// <param name="Key">The series and side, from <see cref="MarketMaker.KeyOf"/>.</param>
/// <param name="Left">What the Market Maker still had on that side of the series afterwards.</param>
internal readonly record struct CountedExecution(long At, int Key, bool IsPut, int Contracts, long Left);

/// <summary>
/// A Market Maker's executions in one class over its rolling Specified Time Period, with the running totals of
/// §18(c)(2)(A) and (B). Each execution is added once and expires once, however long the period.
/// </summary>
internal sealed class ExecutionWindow
{
    // Percentages are integers, so that sums are exact and a replay agrees to the last digit.
    private const long OnePercent = 10_000_000_000;

    // Each Series Percentage is rounded down by under one unit. This keeps thirds and sixths that add up to exactly
    // a half from being rounded down too.
    private const long Slack = 1_000;

    // A queue, from the oldest up to the end. Both it and the tallies are inline, so that they can be prefetched.
    private CountedExecution[] executions = [];
    private int oldest;
    private int end;
    private OpenTable<SeriesTally> tallies;
    private long netCalls;
    private long netPuts;

    public IReadOnlyCollection<CountedExecution> Executions =>
        new ArraySegment<CountedExecution>(executions, oldest, end - oldest);

    public long Volume { get; private set; }

    /// <summary>Longs offset shorts among the calls, and among the puts. Rounded half up.</summary>
    public long IssuePercentage => (Math.Abs(netCalls) + Math.Abs(netPuts) + (OnePercent / 2) + Slack) / OnePercent;

    public void Add(CountedExecution execution)
    {
        if (end == executions.Length)
        {
            MakeRoom();
        }

        executions[end++] = execution;
        ref var tally = ref tallies.FindOrAdd(TallyKey(execution));
        tally.Left = execution.Left;
        Change(ref tally, execution, execution.Contracts);
    }

    /// <summary>Drops the executions made at or before a time.</summary>
    public void Expire(long through)
    {
        while (oldest < end && executions[oldest].At <= through)
        {
            var expired = executions[oldest++];
            Change(ref tallies.FindOrAdd(TallyKey(expired)), expired, -expired.Contracts);
        }
    }

    public void Preload(HintBurst hints)
    {
        hints.Elements(executions, oldest);
        hints.Elements(executions, end);
        tallies.Preload(hints);
    }

    public void Reset()
    {
        tallies.Clear();
        (oldest, end, netCalls, netPuts, Volume) = (0, 0, 0, 0, 0);
    }

    private static ulong TallyKey(CountedExecution execution) => (ulong)(uint)execution.Key + 1;

    private void MakeRoom()
    {
        var kept = executions.AsSpan(oldest..end);
        executions = 2 * kept.Length < executions.Length ? executions : new CountedExecution[Math.Max(4, 2 * end)];
        kept.CopyTo(executions);
        (oldest, end) = (0, kept.Length);
    }

    private void Change(ref SeriesTally tally, CountedExecution execution, int contracts)
    {
        Volume += contracts;
        tally.Executed += contracts;

        // Available at the latest execution plus executed before it is the same as left after it plus all executed.
        var percentage = SeriesPercentage(tally.Executed, available: tally.Left + tally.Executed);
        var isLong = (Side)(execution.Key & 1) == Side.Buy;
        (execution.IsPut ? ref netPuts : ref netCalls) += isLong
            ? percentage - tally.Percentage
            : tally.Percentage - percentage;
        tally.Percentage = percentage;
        if (tally.Executed == 0)
        {
            tallies.Remove(TallyKey(execution));
        }
    }

    private static long SeriesPercentage(long executed, long available) => executed switch
    {
        0 => 0,
        < long.MaxValue / (100 * OnePercent) => executed * (100 * OnePercent) / available,
        _ => (long)((Int128)executed * (100 * OnePercent) / available),
    };

    private record struct SeriesTally(long Executed, long Left, long Percentage);
}
