namespace NomCloud.Rules;

/// <summary>§6(e): measuring a suspected Significant Market Event, and ruling on its trades.</summary>
public sealed class MarketEventRules(EditionSchedule editions)
{
    public MarketEventRules(RuleEdition edition)
        : this(EditionSchedule.Always(edition))
    {
    }

    /// <inheritdoc cref="EditionSchedule.KeptFor"/>
    public MarketEventRules For(TradeRecord record) => new(editions.KeptFor(record));

    /// <summary>What one potentially erroneous trade adds to the statistics.</summary>
    public EventStatistics StatisticsOf(Trade trade) => StatisticsOf(trade.Quantity, trade.Multiplier, trade.Price);

    public EventStatistics StatisticsOf(int quantity, int multiplier, Price price)
    {
        // Every edition measures an event alike.
        var (units, edition) = ((decimal)quantity * multiplier, editions.Edition);
        var penalty = edition.ObviousAdjustment.Largest.Dollars * units * edition.SizeAdjustmentModifier(quantity);
        return new EventStatistics(penalty, quantity, price.Dollars * units, Transactions: 1);
    }

    /// <param name="total">Summed across all exchanges.</param>
    public Significance Test(EventStatistics total) => SignificanceTest.Of(total, editions.Edition.EventThresholds);

    /// <summary>
    /// The quotes that a trade's part in an event turns on. More history may find a narrow NBBO to stand in.
    /// </summary>
    public TapeSpan SpanFor(Trade trade, EventTerms terms) =>
        editions.For(trade).SpanFor(AsOf(trade, terms), MomentFor(trade, terms));

    /// <summary>
    /// Whether a trade of the event misses its Theoretical Price by the §6(c)(1) amount. Where an Official has yet
    /// to set that price, the last narrow NBBO stands in, and with none the trade counts.
    /// </summary>
    /// <param name="terms">Null, while no event is suspected, asks only about the price.</param>
    public bool IsPotentiallyErroneous(
        Trade trade, QuoteHistory quotes, EventTerms? terms = null, Price? officialPrice = null) =>
        terms?.Covers(trade) != false && (MissesItsPrice(trade, quotes, terms, officialPrice) ?? true);

    /// <summary>
    /// Null where the quotes give no price and nothing to stand in, so that earlier ones may be tried.
    /// </summary>
    public bool? MissesItsPrice(Trade trade, QuoteHistory quotes, EventTerms? terms, Price? officialPrice = null)
    {
        var (edition, valid) = (editions.For(trade), new ValidQuotes(quotes, trade, MomentFor(trade, terms)));
        var facts = new ReviewFacts { OfficialPrice = officialPrice };
        trade = AsOf(trade, terms);
        return Misses(Side.Buy) | Misses(Side.Sell);

        bool? Misses(Side side) =>
            (TheoreticalPrice.Determine(Open(trade, side), valid, facts) ?? StandIn(edition, valid, side)) is { } price
                ? ErrorTest.Miss(trade, side, price) >= edition.ObviousError[price]
                : null;
    }

    /// <summary>§6(e)(3) and §6(e)(4), once the event is found significant.</summary>
    /// <exception cref="ArgumentException">The trade is outside the event's period or classes.</exception>
    public Determination Rule(Trade trade, QuoteHistory quotes, EventTerms terms, Price? officialPrice = null) =>
        Rule(trade, quotes, terms, _ => new ReviewFacts { OfficialPrice = officialPrice });

    /// <summary>The same with the prices of a case. One that is for the side which asked stands for both.</summary>
    public Determination RuleAt(
        Trade trade, QuoteHistory quotes, EventTerms terms, OfficialPrices prices, Side? asked) =>
        Rule(trade, quotes, terms, side => ReviewFacts.None.With(prices.For(trade, side) ?? prices.For(trade, asked)));

    private Determination Rule(Trade trade, QuoteHistory quotes, EventTerms terms, Func<Side, ReviewFacts> facts)
    {
        if (!terms.Covers(trade))
        {
            throw new ArgumentException($"{trade.TradeId} is outside the event's period or classes.", nameof(trade));
        }

        if (terms.Nullify.Any(criterion => criterion.Takes(trade, erroneousSide: null)))
        {
            return Nullify(Open(trade, side: null));
        }

        var valid = new ValidQuotes(quotes, trade, MomentFor(trade, terms));
        return BothSides.Screen(trade, side =>
        {
            var hearing = Open(AsOf(trade, terms), side);
            hearing.Note("§6(e)(2)", "The trade lies in the review period of a Significant Market Event.");
            return TheoreticalPrice.Determine(hearing, valid, facts(side)) is not { } price
                    ? hearing.NeedsTheoreticalPrice()
                : !ErrorTest.IsObvious(hearing, price) ? hearing.Stands()
                : terms.Nullify.Any(criterion => criterion.Takes(trade, side)) ? Nullify(hearing)
                : Remedy.InMarketEvent(hearing, price);
        });
    }

    /// <summary>
    /// The finding on a trade of an event that was found significant, or what it must first wait for.
    /// </summary>
    /// <param name="terms">The agreed terms, or their part that bears on the trade.</param>
    /// <param name="quotes">Null until the tape covers the trade.</param>
    public Finding Hear(
        string caseId, MarketEvent market, EventTerms terms, Trade trade, QuoteHistory? quotes, OfficialPrices prices)
    {
        var heard = Rule(trade, quotes ?? QuoteHistory.Empty, terms);
        var finding = new Finding(caseId, market.Determination!.At, heard) { Author = market.ConsentBy };
        return quotes is null ? finding with { WaitingFor = WaitingFor.Tape }
            : heard.Outcome != Outcome.NeedsTheoreticalPrice ? finding
            : prices.For(trade, heard.Side) is { } price
                ? finding with
                {
                    Determination = RuleAt(trade, quotes, terms, prices, heard.Side),
                    Author = price.By,
                }
            : finding with { WaitingFor = WaitingFor.OfficialPrice };
    }

    private static TapePosition MomentFor(Trade trade, EventTerms? terms) =>
        terms?.ReferenceTimeFor(trade) is { } agreed ? TapePosition.StartOf(agreed) : ValidQuotes.MomentOf(trade);

    // A trade that is priced as of an agreed time has no use for the quotes after its own opening.
    private static Trade AsOf(Trade trade, EventTerms? terms) =>
        terms?.ReferenceTimeFor(trade) is null ? trade : trade with { OpenedAt = null };

    private static Determination Nullify(Hearing hearing)
    {
        hearing.Note("§6(e)(4)", "The exchanges found timely adjustment not feasible in this Significant Market Event, "
            + "and the trade meets their criteria for nullification.");
        return hearing.Nullified();
    }

    private static Price? StandIn(RuleEdition edition, ValidQuotes quotes, Side side) =>
        quotes.LastNarrowAfter(DateTimeOffset.MinValue, bid => edition.WideQuote[bid]) is { } narrow
            ? (side == Side.Buy ? narrow.Ask : narrow.Bid ?? Price.Zero)
            : null;

    private Hearing Open(Trade trade, Side? side) =>
        new(editions.For(trade), trade, ReviewKind.SignificantMarketEvent, side);
}
