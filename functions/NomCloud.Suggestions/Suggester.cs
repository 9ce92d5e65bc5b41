namespace NomCloud.Suggestions;

/// <summary>The quotes that a suggestion may read.</summary>
/// <param name="Series">Those of the trade's root and expiration, its own among them. Others are passed over.</param>
/// <param name="Underlying">In tape order. Empty if its quotes are not known.</param>
public sealed record OptionChain(
    IReadOnlyDictionary<OptionSeries, QuoteHistory> Series, IReadOnlyList<UnderlyingQuote> Underlying);

/// <summary>
/// Suggests a bid and an offer for a trade whose Theoretical Price an Official must set. It is advice, and no part of
/// the rule. The same quotes always give the same suggestion.
/// </summary>
public static class Suggester
{
    /// <summary>How far before the moment that prices a trade the chain's quotes are read.</summary>
    public static readonly TimeSpan Reach = TimeSpan.FromMinutes(1);

    /// <param name="moment">The moment that prices the trade. Nothing from it onwards is read.</param>
    /// <param name="ownQuotesOn">For a series, the other exchanges whose quotes are the filer's own.</param>
    public static Suggestion Suggest(
        OptionChain chain,
        Trade trade,
        TapePosition moment,
        RuleEdition edition,
        Func<OptionSeries, IReadOnlyList<string>>? ownQuotesOn = null)
    {
        var view = new ChainView(chain, trade, edition, edition.MostSeriesWithOwnQuotes > 0 ? ownQuotesOn : null);
        var market = view.At(moment);
        var (strike, right) = ((double)trade.Series.Strike.Dollars, trade.Series.Right);
        var implied = NeighbourValue.Of(market, strike, right);
        var carried = CarriedQuote.Of(view, market, implied);
        var neighbours = market.Nearest(strike);
        if ((implied?.Value ?? carried?.Value) is not { } either)
        {
            return new(null, Basis.WhyNone(market, right), neighbours);
        }

        var value = Arbitrage.Within(market, strike, right, (either + (carried?.Value ?? either)) / 2);
        var (bid, ask) = Around(value, carried?.Width ?? implied!.Width, edition);
        return new(new(bid, ask, Basis.Of(market, right, implied, carried)), null, neighbours);
    }

    // In whole cents, with the value in the middle, and narrow by the rule's own table.
    private static (Price Bid, Price Ask) Around(double value, double width, RuleEdition edition)
    {
        var half = Math.Min(width / 2, value);
        half = Math.Min(half, ((double)edition.WideQuote[Cents(value - half)].Dollars / 2) - 0.01);
        var bid = Cents(value - half);
        return (bid, Price.Max(Cents(value + half), bid + Price.FromCents(1)));

        static Price Cents(double dollars) =>
            Price.Min(Price.FromCents((long)Math.Round(dollars * 100)), Price.Maximum - Price.FromCents(1));
    }
}
