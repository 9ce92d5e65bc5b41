namespace NomCloud.Suggestions;

/// <summary>An expiration's quotes as one trade may see them: by §6(b)(2), without its parties' own.</summary>
internal sealed class ChainView(
    OptionChain chain, Trade trade, RuleEdition edition, Func<OptionSeries, IReadOnlyList<string>>? ownQuotesOn)
{
    public OptionSeries Series => trade.Series;

    public RuleEdition Edition => edition;

    public ValidQuotes QuotesOf(OptionSeries series, TapePosition moment) =>
        new(chain.Series.GetValueOrDefault(series, QuoteHistory.Empty), trade, moment)
        {
            OwnQuotesOn = ownQuotesOn?.Invoke(series) ?? [],
        };

    /// <summary>Every other series of the expiration, and the underlying, just before a moment.</summary>
    public Market At(TapePosition moment)
    {
        List<Quote> quotes = [];
        foreach (var series in chain.Series.Keys)
        {
            if (series != Series && (series.Root, series.Expiration) == (Series.Root, Series.Expiration)
                && series.Strike > Price.Zero && QuotesOf(series, moment).JustPrior is { } nbbo)
            {
                quotes.Add(new Quote(series, nbbo, moment.At - nbbo.At)
                {
                    LeftOut = nbbo.IsCrossed ? UnfitQuote.Crossed
                        : nbbo.IsNarrowerThan(edition.WideQuote[nbbo.Bid ?? Price.Zero]) ? null
                        : UnfitQuote.Wide,
                });
            }
        }

        var market = new Market(moment, quotes, UnderlyingBefore(moment));
        Staleness.Mark(market, (double)Series.Strike.Dollars);
        Arbitrage.Mark(market, (double)Series.Strike.Dollars);
        return market;
    }

    // Its middle, unless it is one-sided, crossed, or more than 1% and a nickel wide.
    private double? UnderlyingBefore(TapePosition moment) =>
        chain.Underlying.LastOrDefault(quote => quote.Position < moment) is { Bid.Dollars: > 0 and var bid } last
        && last.Ask?.Dollars is { } ask && ask >= bid && ask - bid <= Math.Max(0.05m, bid / 100)
            ? (double)(bid + ask) / 2
            : null;
}
