namespace NomCloud.Matching;

/// <summary>The commands that change the away market: its quotes, and declarations of self-help.</summary>
internal static class AwayQuotes
{
    public static Reason Update(Market market, in EngineCommand command)
    {
        if (market.Registry.FindSeries(command.Series) is not { } series)
        {
            return Reason.UnknownSeries;
        }

        if (command.Quote.Bid > Price.Maximum || command.Quote.Ask > Price.Maximum)
        {
            return Reason.InvalidPrice;
        }

        if (market.Exchanges.NumberOf(command.Source) is not (>= 0 and var exchange))
        {
            return Reason.TooManyExchanges;
        }

        var before = series.Away;
        Set(market, series, new ExchangeQuote(exchange, command.Quote));
        market.Size.Add((series.Away.Quotes.Length - before.Quotes.Length) * StateSize.AwayQuote);
        React(market, series, before);
        return Reason.None;
    }

    public static Refusal SelfHelp(Market market, DeclareSelfHelp declaration)
    {
        if (market.Exchanges.NumberOf(declaration.Exchange) is not (>= 0 and var exchange))
        {
            return Reason.TooManyExchanges;
        }

        var (before, bit) = (market.Exchanges.SelfHelp, 1UL << exchange);
        market.Exchanges.SelfHelp = declaration.Declared ? before | bit : before & ~bit;
        ref var e = ref market.Emit(EventKind.SelfHelp);
        e.Exchange = declaration.Exchange;
        e.Detail = declaration;
        foreach (var series in market.Registry.Classes.SelectMany(each => each.Series))
        {
            if (market.Exchanges.SelfHelp != before && !series.Away.Quotes.IsEmpty)
            {
                var away = series.Away;
                series.Away.Recalculate(market.Exchanges.SelfHelp);
                React(market, series, away);
            }
        }

        return Refusal.None;
    }

    /// <summary>Yesterday's quotes say nothing about today's market.</summary>
    public static void WithdrawAll(Market market, Series series)
    {
        foreach (var each in series.Away.Quotes)
        {
            if (!each.Quote.IsEmpty)
            {
                Set(market, series, each with { Quote = default });
            }
        }
    }

    private static void Set(Market market, Series series, ExchangeQuote quote)
    {
        series.Away.Update(quote, market.Exchanges.SelfHelp);
        ref var e = ref market.Emit(EventKind.AwayQuote, series);
        e.Exchange = market.Exchanges.Names[quote.Exchange];
        e.Quote = quote.Quote;
    }

    /// <summary>Of the copy from before the change, only the ABBO is as it was.</summary>
    private static void React(Market market, Series series, in AwayMarket before)
    {
        market.Reconsider(series);
        if (!series.IsOpen)
        {
            return;
        }

        foreach (var side in Sides.Both)
        {
            AwayRepricing.ReleaseHeld(market, series, side, before[side.Opposite()]);
            Routing.Search(market, series, side);
        }
    }
}
