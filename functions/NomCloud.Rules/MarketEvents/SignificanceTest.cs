using System.Numerics;

namespace NomCloud.Rules;

/// <summary>The test of §6(e)(1).</summary>
internal static class SignificanceTest
{
    private const int SumNeeded = 150;
    private const int OneCategoryNeeded = 75;

    public static Significance Of(EventStatistics total, EventStatistics thresholds)
    {
        // Over a common denominator, thirds of a percent add up without loss.
        var limits = Categories(thresholds);
        var whole = limits.Aggregate(BigInteger.One, BigInteger.Multiply);
        var shares = Categories(total)
            .Zip(limits, (value, limit) => BigInteger.Min(value, limit) * (whole / limit))
            .ToArray();
        var sum = shares.Aggregate(BigInteger.Add);
        var largest = shares.Max();

        var penaltyAlone = shares[0] == whole;
        var significant = penaltyAlone
            || (sum * 100 >= whole * SumNeeded && largest * 100 >= whole * OneCategoryNeeded);
        var verdict = significant ? "this is a Significant Market Event" : "this is not a Significant Market Event";
        var reason = penaltyAlone
            ? new Reason("§6(e)(1)(A)", "The Worst-Case Adjustment Penalty of "
                + $"${Wording.Number(total.WorstCaseAdjustmentPenalty)} reaches "
                + $"${Wording.Number(thresholds.WorstCaseAdjustmentPenalty)}, so {verdict}.")
            : new Reason("§6(e)(1)", $"The four statistics add up to {Wording.Number(Percent(sum))}% "
                + $"({SumNeeded}% is needed) and the largest is {Wording.Number(Percent(largest))}% "
                + $"({OneCategoryNeeded}% is needed), so {verdict}.");
        return new(
            significant,
            Percent(shares[0]), Percent(shares[1]), Percent(shares[2]), Percent(shares[3]), Percent(sum),
            reason);

        decimal Percent(BigInteger share) => (decimal)(share * 100 * 100 / whole) / 100;
    }

    private static BigInteger[] Categories(EventStatistics statistics) =>
    [
        TenThousandths(statistics.WorstCaseAdjustmentPenalty),
        statistics.Contracts,
        TenThousandths(statistics.Notional),
        statistics.Transactions,
    ];

    private static BigInteger TenThousandths(decimal dollars) =>
        (new BigInteger(dollars) * Price.PerDollar) + new BigInteger(dollars % 1 * Price.PerDollar);
}
