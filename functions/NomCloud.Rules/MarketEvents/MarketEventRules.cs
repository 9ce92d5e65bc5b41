namespace NomCloud.Rules;

/// <summary>§6(e): measuring a suspected Significant Market Event, and ruling on its trades.</summary>
internal sealed class MarketEventRules(RuleEdition edition)
{
    /// <summary>What one potentially erroneous trade adds to the statistics.</summary>
    public EventStatistics StatisticsOf(Trade trade)
    {
        var units = (decimal)trade.Quantity * trade.Multiplier;
        var penalty = edition.ObviousAdjustment.Largest.Dollars * units
            * edition.SizeAdjustmentModifier(trade.Quantity);
        return new EventStatistics(penalty, trade.Quantity, trade.Price.Dollars * units, Transactions: 1);
    }

    /// <param name="total">Summed across all exchanges.</param>
    public Significance Test(EventStatistics total) => Significance.Of(total, edition.EventThresholds);

    /// <summary>
    /// The quotes that a trade's part in an event turns on. More history may find a narrow NBBO to stand in.
    /// </summary>
    public TapeSpan SpanFor(Trade trade, EventTerms terms) =>
        new(terms.MomentFor(trade).At - edition.LookBack, trade.At);

    /// <summary>
    /// Whether a trade of the event misses its Theoretical Price by the §6(c)(1) amount. Where an Official has yet
    /// to set that price, the last narrow NBBO stands in, and with none the trade counts.
    /// </summary>
    /// <param name="terms">Null, while no event is suspected, asks only about the price.</param>
    public bool IsPotentiallyErroneous(
        Trade trade, QuoteHistory quotes, EventTerms? terms = null, Price? officialPrice = null)
    {
        if (terms?.Covers(trade) == false)
        {
            return false;
        }

        var valid = new ValidQuotes(quotes, trade, terms?.MomentFor(trade) ?? ValidQuotes.MomentOf(trade));
        var facts = new ReviewFacts { OfficialPrice = officialPrice };
        return Misses(Side.Buy) || Misses(Side.Sell);

        bool Misses(Side side) =>
            (TheoreticalPrice.Determine(Open(trade, side), valid, facts) ?? StandIn(valid, side)) is not { } price
            || ErrorTest.Miss(trade, side, price) >= edition.ObviousError[price];
    }

    /// <summary>§6(e)(3) and §6(e)(4), once the event is found significant.</summary>
    /// <exception cref="ArgumentException">The trade is outside the event's period or classes.</exception>
    public Determination Rule(Trade trade, QuoteHistory quotes, EventTerms terms, Price? officialPrice = null)
    {
        if (!terms.Covers(trade))
        {
            throw new ArgumentException($"{trade.TradeId} is outside the event's period or classes.", nameof(trade));
        }

        if (terms.Nullify.Any(criterion => criterion.Takes(trade, erroneousSide: null)))
        {
            return Nullify(Open(trade, side: null));
        }

        var valid = new ValidQuotes(quotes, trade, terms.MomentFor(trade));
        var facts = new ReviewFacts { OfficialPrice = officialPrice };
        return BothSides.Screen(trade, side =>
        {
            var hearing = Open(trade, side);
            hearing.Note("§6(e)(2)", "The trade lies in the review period of a Significant Market Event.");
            return TheoreticalPrice.Determine(hearing, valid, facts) is not { } price ? hearing.NeedsTheoreticalPrice()
                : !ErrorTest.IsObvious(hearing, price) ? hearing.Stands()
                : terms.Nullify.Any(criterion => criterion.Takes(trade, side)) ? Nullify(hearing)
                : Remedy.InMarketEvent(hearing, price);
        });
    }

    private static Determination Nullify(Hearing hearing)
    {
        hearing.Note("§6(e)(4)", "The exchanges found timely adjustment not feasible in this Significant Market Event, "
            + "and the trade meets their criteria for nullification.");
        return hearing.Nullified();
    }

    private Price? StandIn(ValidQuotes quotes, Side side) =>
        quotes.LastNarrowAfter(DateTimeOffset.MinValue, bid => edition.WideQuote[bid]) is { } narrow
            ? (side == Side.Buy ? narrow.Ask : narrow.Bid ?? Price.Zero)
            : null;

    private Hearing Open(Trade trade, Side? side) => new(edition, trade, ReviewKind.SignificantMarketEvent, side);
}
