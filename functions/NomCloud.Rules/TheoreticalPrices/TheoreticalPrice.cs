namespace NomCloud.Rules;

/// <summary>§6(b): the NBB or NBO just prior, unless an exception leaves the price to the exchange.</summary>
internal static class TheoreticalPrice
{
    /// <summary>
    /// Enters the price in the hearing and returns it. Null means that an Official has yet to set it.
    /// </summary>
    public static Price? Determine(Hearing hearing, ValidQuotes quotes, ReviewFacts facts)
    {
        var nbbo = quotes.JustPrior;
        hearing.Evidence = hearing.Evidence with
        {
            JustPriorTo = quotes.JustPriorTo.At,
            Nbbo = nbbo,
            SelfHelp = quotes.SelfHelpExchanges is { Count: > 0 } exchanges ? exchanges : null,
            OwnQuotesOn = quotes.OwnQuotesOn.Count > 0 ? quotes.OwnQuotesOn : null,
        };
        if (facts.PanelPrice is { } panelPrice)
        {
            hearing.Note("§6(k)", $"The appeal panel set the Theoretical Price at {panelPrice}.");
            return hearing.TheoreticalPrice = panelPrice;
        }

        if (quotes.LeavingOutMatters(nbbo))
        {
            hearing.Note("§6(b)(2)", "The parties' own quotes here, and any exchange under self-help, are left out.");
        }

        NoteOwnQuotes(hearing, quotes, facts.OwnQuotesOn);
        if (ExceptionThatApplies(hearing, quotes, nbbo) is var (paragraph, cause))
        {
            hearing.Evidence = hearing.Evidence with { PriceSource = facts.PriceSource };
            hearing.Note(paragraph, facts.OfficialPrice is { } official
                ? $"{cause}, so an Official set the Theoretical Price: {official}.{Origin(hearing, facts.PriceSource)}"
                : $"{cause}, so an Official must set the Theoretical Price.");
            return hearing.TheoreticalPrice = facts.OfficialPrice;
        }

        var (name, price) = hearing.Side == Side.Buy ? ("NBO", nbbo?.Ask) : ("NBB", nbbo?.Bid ?? Price.Zero);
        hearing.Note("§6(b)", $"The NBBO just prior to {Moment(hearing.Trade, quotes)} was {nbbo}, "
            + $"so the Theoretical Price is the {name}, {price}.");
        return hearing.TheoreticalPrice = price;
    }

    private static void NoteOwnQuotes(Hearing hearing, ValidQuotes quotes, IReadOnlyList<string> exchanges)
    {
        foreach (var exchange in exchanges)
        {
            hearing.Note("§6(b)(2)", $"The filer identified the quote of {exchange} as its own, " + (
                quotes.OwnQuotesOn.Count == 0 ? "but this edition of the rule leaves out no quote for that."
                : quotes.WasQuotedOn(exchange) ? "so it is left out."
                : "but no other exchange of that name had one just prior."));
        }
    }

    private static string Origin(Hearing hearing, PriceSource? source) => source is null ? ""
        : $" It is the {(hearing.Side == Side.Buy ? "offer" : "bid")} of {Wording.Quote(source.Bid, source.Ask)}, "
            + (source.Kind == PriceSourceKind.Provider
                ? $"from the outside provider {source.Provider}."
                : "a suggestion that the Official accepted.");

    private static (string Paragraph, string Cause)? ExceptionThatApplies(
        Hearing hearing, ValidQuotes quotes, Nbbo? justPrior)
    {
        var trade = hearing.Trade;
        if (trade.SinglyListed)
        {
            return ("§6(b)", "The series trades on no other exchange");
        }

        if (justPrior is not { } nbbo)
        {
            return (trade.Opening ? "§6(b)(1)" : "§6(b)(2)", "There was no valid quote just prior");
        }

        var amount = hearing.Edition.WideQuote[nbbo.Bid ?? Price.Zero];
        return nbbo switch
        {
            { IsCrossed: true } => ("§6(b)(2)", $"The market was crossed at {nbbo}"),
            { Bid: null } or { Ask: null } when trade.Opening => ("§6(b)(1)", $"The NBBO at the opening was {nbbo}"),
            { Ask: null } when hearing.Side == Side.Buy => ("§6(b)(2)", "There was no valid offer just prior"),
            _ when nbbo.IsNarrowerThan(amount) => null,
            _ when trade.Opening => ("§6(b)(1)", $"The NBBO at the opening, {nbbo}, was at least {amount} wide"),
            _ => WideQuote(hearing, quotes, nbbo, amount),
        };
    }

    private static (string Paragraph, string Cause)? WideQuote(
        Hearing hearing, ValidQuotes quotes, Nbbo nbbo, Price amount)
    {
        var lookBack = hearing.Edition.LookBack;
        var wide = $"The NBBO, {nbbo}, was at least {amount} wide";
        var period = $"the {lookBack.TotalSeconds} seconds before";
        if (!quotes.ShowsLookBack)
        {
            return ("§6(b)(3)", $"{wide} and the quotes of {period} are not known");
        }

        if (quotes.LastNarrowAfter(quotes.JustPriorTo.At - lookBack, _ => amount) is { } narrow)
        {
            hearing.Evidence = hearing.Evidence with { NarrowNbbo = narrow };
            return ("§6(b)(3)", $"{wide} but had been {narrow} within {period}");
        }

        if (hearing.Trade.On(hearing.Side).Capacity == Capacity.Customer
            && hearing.Edition.AfterOpeningOf(hearing.Trade) is { } span)
        {
            var after = $"the {(span.To - span.From).TotalSeconds} seconds after the opening at "
                + hearing.Trade.When(span.From);
            if (quotes.Over(span).Where(later => later.IsNarrowerThan(amount)).Take(1).ToList() is [var narrowed])
            {
                hearing.Evidence = hearing.Evidence with { NarrowNbbo = narrowed };
                return ("§6(b)(3)", $"{wide} for a Customer's trade, but was {narrowed} within {after}");
            }

            period = $"{period}, or in {after}";
        }

        hearing.Note("§6(b)(3)", $"{wide}, but it was no narrower in {period}, so it is used.");
        return null;
    }

    private static string Moment(Trade trade, ValidQuotes quotes) =>
        quotes.JustPriorTo == trade.Position ? "the trade"
        : quotes.JustPriorTo == ValidQuotes.MomentOf(trade)
            ? "the receipt of the order, which executed at several prices,"
        : $"the agreed time of {Wording.Exactly(quotes.JustPriorTo.At)}";
}
