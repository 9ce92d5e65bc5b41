namespace NomCloud.Suggestions;

/// <summary>
/// Age alone does not make a quote stale, since one far from the money can be right for hours. It is stale if it is
/// old and the fresh quotes put its series' value outside it.
/// </summary>
internal static class Staleness
{
    /// <summary>An expiration in which nothing has changed for this long shows no market at all.</summary>
    public static readonly TimeSpan LongestSilence = TimeSpan.FromHours(1);

    private const int QuotesEachWay = 12;

    // Measured from the latest change in the expiration, so that a quiet market has fresh quotes too.
    private static readonly TimeSpan Fresh = TimeSpan.FromMinutes(1);

    public static void Mark(Market market, double strike)
    {
        var usable = market.Usable();
        var latest = usable.Select(quote => quote.Age).DefaultIfEmpty().Min();
        if (latest > LongestSilence)
        {
            usable.ForEach(quote => quote.LeftOut = UnfitQuote.Stale);
            return;
        }

        var fresh = usable.FindAll(quote => quote.Age <= latest + Fresh);
        foreach (var old in Market.Around(usable, quote => quote.Strike, strike, QuotesEachWay).Except(fresh))
        {
            if (NeighbourValue.Of(fresh, market.Underlying, old.Strike, old.Right) is { } now
                && Math.Max(old.Bid - now.Value, now.Value - old.Ask) > now.Width / 4)
            {
                old.LeftOut = UnfitQuote.Stale;
            }
        }
    }
}
