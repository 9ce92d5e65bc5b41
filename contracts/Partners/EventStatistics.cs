using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>The four measures of §6(e)(1)(A) to (D), for one trade, one exchange or all. The default is zero.</summary>
/// <param name="WorstCaseAdjustmentPenalty">In dollars.</param>
/// <param name="Notional">In dollars.</param>
public readonly record struct EventStatistics(
    [property: JsonRequired] decimal WorstCaseAdjustmentPenalty,
    [property: JsonRequired] long Contracts,
    [property: JsonRequired] decimal Notional,
    [property: JsonRequired] long Transactions)
{
    // Far above any market's day, and low enough that no sum of partners' figures overflows.
    private const long Largest = 1_000_000_000_000_000;

    internal bool IsPlausible => WorstCaseAdjustmentPenalty is >= 0 and <= Largest && Contracts is >= 0 and <= Largest
        && Notional is >= 0 and <= Largest && Transactions is >= 0 and <= Largest;

    public static EventStatistics operator +(EventStatistics left, EventStatistics right) => new(
        left.WorstCaseAdjustmentPenalty + right.WorstCaseAdjustmentPenalty,
        checked(left.Contracts + right.Contracts),
        left.Notional + right.Notional,
        checked(left.Transactions + right.Transactions));

    public static EventStatistics Sum(IEnumerable<EventStatistics> parts) =>
        parts.Aggregate(default(EventStatistics), (sum, part) => sum + part);
}
