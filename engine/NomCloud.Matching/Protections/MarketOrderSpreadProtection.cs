namespace NomCloud.Matching;

/// <summary>§18(a)(2). It is asked only in an open series, so never in the Opening Process or a halt.</summary>
internal static class MarketOrderSpreadProtection
{
    /// <summary>No bid counts as 0.00, and no offer as infinitely wide.</summary>
    public static bool Rejects(Series series)
    {
        var (bid, offer) = (series.ReferenceBest(Side.Buy), series.ReferenceBest(Side.Sell));
        return offer == Side.Sell.NoPrice() || offer - bid > series.Settings.MaxMarketSpread;
    }
}
