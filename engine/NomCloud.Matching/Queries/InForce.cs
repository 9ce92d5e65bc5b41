namespace NomCloud.Matching;

/// <summary>All that the quote tape needs in order to start from now, as the events that would have told it.</summary>
internal static class InForce
{
    public static void Describe(Market market, EventBuffer events)
    {
        for (var exchange = 0; exchange < market.Exchanges.Names.Count; exchange++)
        {
            if (((market.Exchanges.SelfHelp >> exchange) & 1) != 0)
            {
                ref var e = ref Append(market, events, EventKind.SelfHelp);
                e.Detail = new DeclareSelfHelp(e.Exchange = market.Exchanges.Names[exchange]);
            }
        }

        foreach (var optionClass in market.Registry.Classes)
        {
            if (!optionClass.UnderlyingQuote.IsEmpty)
            {
                ref var e = ref Append(market, events, EventKind.UnderlyingQuote);
                (e.Underlying, e.Quote) = (optionClass.Underlying, optionClass.UnderlyingQuote);
            }

            optionClass.Series.ForEach(series => Describe(market, series, events));
        }
    }

    private static void Describe(Market market, Series series, EventBuffer events)
    {
        foreach (var each in series.Away.Quotes)
        {
            if (!each.Quote.IsEmpty)
            {
                ref var e = ref Append(market, events, EventKind.AwayQuote);
                (e.Listing, e.Exchange, e.Quote) = (series.Listing, market.Exchanges.Names[each.Exchange], each.Quote);
            }
        }

        using var loan = market.Scratch.Borrow(out var orders);
        series.Book.CopyTo(orders);
        orders.RemoveAll(order => order.Shown == order.Side.NoPrice());
        foreach (var order in orders)
        {
            ref var e = ref Append(market, events, EventKind.Displayed);
            (e.Listing, e.Participant, e.Side, e.Price) = (series.Listing, order.Owner.Name, order.Side, order.Shown);
            e.Traits = order == orders[^1] ? EventTraits.EndsUpdate : EventTraits.None;
        }
    }

    private static ref EngineEvent Append(Market market, EventBuffer events, EventKind kind)
    {
        ref var e = ref events.Append();
        (e.Kind, e.Sequence, e.Ticks) = (kind, market.Sequence, market.Now);
        return ref e;
    }
}
