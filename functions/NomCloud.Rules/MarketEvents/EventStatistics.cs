namespace NomCloud.Rules;

/// <summary>The four measures of §6(e)(1)(A) to (D), for one trade, one exchange or all. The default is zero.</summary>
/// <param name="WorstCaseAdjustmentPenalty">In dollars.</param>
/// <param name="Notional">In dollars.</param>
internal readonly record struct EventStatistics(
    decimal WorstCaseAdjustmentPenalty, long Contracts, decimal Notional, long Transactions)
{
    public static EventStatistics operator +(EventStatistics left, EventStatistics right) => new(
        left.WorstCaseAdjustmentPenalty + right.WorstCaseAdjustmentPenalty,
        checked(left.Contracts + right.Contracts),
        left.Notional + right.Notional,
        checked(left.Transactions + right.Transactions));

    public static EventStatistics Sum(IEnumerable<EventStatistics> parts) =>
        parts.Aggregate(default(EventStatistics), (sum, part) => sum + part);
}
