using System.Runtime.InteropServices;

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

    private readonly Queue<CountedExecution> executions = new();
    private readonly Dictionary<int, SeriesTally> tallies = [];
    private long netCalls;
    private long netPuts;

    public IReadOnlyCollection<CountedExecution> Executions => executions;

    public long Volume { get; private set; }

    /// <summary>Longs offset shorts among the calls, and among the puts. Rounded half up.</summary>
    public long IssuePercentage => (Math.Abs(netCalls) + Math.Abs(netPuts) + (OnePercent / 2) + Slack) / OnePercent;

    public void Add(CountedExecution execution)
    {
        executions.Enqueue(execution);
        ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(tallies, execution.Key, out _);
        tally.Left = execution.Left;
        Change(ref tally, execution, execution.Contracts);
    }

    /// <summary>Drops the executions made at or before a time.</summary>
    public void Expire(long through)
    {
        while (executions.TryPeek(out var oldest) && oldest.At <= through)
        {
            executions.Dequeue();
            Change(ref CollectionsMarshal.GetValueRefOrNullRef(tallies, oldest.Key), oldest, -oldest.Contracts);
        }
    }

    public void Reset()
    {
        executions.Clear();
        tallies.Clear();
        (netCalls, netPuts, Volume) = (0, 0, 0);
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
            tallies.Remove(execution.Key);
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
