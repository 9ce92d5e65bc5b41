namespace NomCloud.Functions.Desk.Charts;

/// <summary>Reads the tape for a trade's chart with the same code that rules on the trade.</summary>
/// <param name="around">
/// The trade's series and underlying over the span, and back to the start of its look-back.
/// </param>
/// <param name="chain">Every series of the underlying, at the moment that prices the trade.</param>
/// <param name="ownQuotesOn">The exchanges whose quotes the latest filer identified as its own.</param>
internal sealed class MarketPicture(
    Trade trade, TapeExcerpt around, TapeExcerpt chain, RuleEdition edition, IReadOnlyList<string> ownQuotesOn)
{
    private const int StrikesEachWay = 4;

    private readonly ValidQuotes valid =
        new(QuoteHistory.Of(around, trade.Series), trade) { OwnQuotesOn = ownQuotesOn };

    public TradeMarket Over(TapeSpan span, IEnumerable<PrintNullification> nullifications)
    {
        var changes = valid.Over(span).Select(Banded).ToList();
        var underlying = new UnderlyingMarket(
            around.UnderlyingQuotes.Where(quote => quote.Position < trade.Position).Select(Point).LastOrDefault(),
            around.UnderlyingQuotes.Select(Point).ToList().Thin(),
            around.UnderlyingPrints.Where(print => print.Position.At >= span.From)
                .Select(print => new PrintPoint(print.Position.At, print.Market, print.Price)).ToList().Thin(),
            ErroneousQuote.SpanToSample(trade, around.UnderlyingQuotes),
            [.. nullifications.Where(period => period.From <= span.To && period.To >= span.From)]);
        return new TradeMarket(
            span.From,
            span.To,
            valid.JustPriorTo.At,
            valid.JustPriorTo.At - edition.LookBack,
            valid.JustPrior is { } prior ? Banded(prior) : null,
            changes.Thin(),
            Math.Max(changes.Count, around.UnderlyingQuotes.Count) > Thinning.MostPoints,
            Sources(),
            Strikes(),
            underlying,
            edition.AfterOpeningOf(trade));
    }

    private static QuotePoint Point(UnderlyingQuote quote) => new(quote.Position.At, quote.Bid, quote.Ask);

    private QuotePoint Banded(Nbbo nbbo) => new(nbbo.At, nbbo.Bid, nbbo.Ask, edition.BandsAround(nbbo));

    private List<SourceQuote> Sources() =>
    [
        .. (around.Quotes.GetValueOrDefault(trade.Series) ?? [])
            .Where(quote => quote.Position < valid.JustPriorTo)
            .GroupBy(quote => (quote.Exchange, quote.Participant), (_, quotes) => quotes.Last())
            .Where(quote => (quote.Bid ?? quote.Ask) is not null)
            .Select(quote => new SourceQuote(
                quote.Exchange, quote.Participant, quote.Position.At, quote.Bid, quote.Ask, LeftOut(quote)))
            .OrderBy(source => source.LeftOut).ThenBy(source => source.Exchange, StringComparer.Ordinal),
    ];

    private InvalidQuote? LeftOut(SeriesQuote quote) => quote.Participant switch
    {
        null when valid.IsIdentified(quote.Exchange, null) => InvalidQuote.IdentifiedByTheFiler,
        null => valid.SelfHelpExchanges.Contains(quote.Exchange) ? InvalidQuote.SelfHelp : null,
        var name when name == trade.Buyer.Participant || name == trade.Seller.Participant =>
            InvalidQuote.PartyToTheTrade,
        _ => null,
    };

    private List<StrikeQuotes> Strikes()
    {
        var strikes = chain.Quotes.Keys
            .Where(series => series.Root == trade.Series.Root && series.Expiration == trade.Series.Expiration)
            .Select(series => series.Strike).Append(trade.Series.Strike).Distinct().Order().ToList();
        var own = strikes.IndexOf(trade.Series.Strike);
        return
        [
            .. strikes.Take(Math.Max(0, own - StrikesEachWay)..(own + StrikesEachWay + 1))
                .Select(
                    strike => new StrikeQuotes(strike, Best(strike, OptionRight.Call), Best(strike, OptionRight.Put))),
        ];
    }

    private QuotePoint? Best(Price strike, OptionRight right)
    {
        var quotes = QuoteHistory.Of(chain, trade.Series with { Strike = strike, Right = right });
        var isOwn = (strike, right) == (trade.Series.Strike, trade.Series.Right);
        return (isOwn ? valid : new ValidQuotes(quotes, trade)).JustPrior is { } nbbo
            ? new(nbbo.At, nbbo.Bid, nbbo.Ask)
            : null;
    }
}
