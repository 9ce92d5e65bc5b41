namespace NomCloud.Rules;

/// <summary>Reviews a trade that no party has picked a side of.</summary>
public static class BothSides
{
    /// <summary>
    /// The side with an error, else one that needs a price, else the one with the earlier deadline, else the one
    /// that comes nearer to an error.
    /// </summary>
    public static Determination Screen(Trade trade, Func<Side, Determination> review)
    {
        var buy = review(Side.Buy);
        var sell = review(Side.Sell);
        return Rank(trade, sell).CompareTo(Rank(trade, buy)) < 0 ? sell : buy;
    }

    private static (int Finding, DateTimeOffset? Deadline, Price Shortfall) Rank(Trade trade, Determination heard) => (
        heard.Erroneous ? 0 : heard.Outcome == Outcome.NeedsTheoreticalPrice ? 1 : 2,
        heard.Deadline,
        heard is { TheoreticalPrice: { } price, Side: { } side }
            ? Price.Zero - ErrorTest.Miss(trade, side, price)
            : Price.Zero);
}
