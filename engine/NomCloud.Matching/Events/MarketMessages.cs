namespace NomCloud.Matching;

/// <summary>Turns the events that post-trade must hear of into bus messages. Any thread may call it.</summary>
public static class MarketMessages
{
    /// <summary>
    /// The event's message, or null if it has none. It has one exactly when its MessageSequence is set.
    /// </summary>
    public static MarketMessage? From(in EngineEvent e, string engine)
    {
        if (e.MessageSequence == 0)
        {
            return null;
        }

        var underlying = e.Detail is CloseDay ? ClosureDeclared.Session : e.Underlying!;
        var (sequence, at) = (e.MessageSequence, EasternTime.Of(e.At));
        return e switch
        {
            { Kind: EventKind.Trade } => new TradeExecuted
            { Engine = engine, Underlying = underlying, Sequence = sequence, At = at, Trade = TradeOf(e, engine) },
            { Detail: Halt halt } => new HaltReported
            { Engine = engine, Underlying = underlying, Sequence = sequence, At = at, Halt = halt },
            { Detail: PrintNullification notice } => new PrintsNullified
            { Engine = engine, Underlying = underlying, Sequence = sequence, At = at, Nullification = notice },
            { Detail: CloseDay closure } => new ClosureDeclared
            { Engine = engine, Underlying = underlying, Sequence = sequence, At = at, Date = closure.Date },
            _ => new RouteRequested
            {
                Engine = engine,
                Underlying = underlying,
                Sequence = sequence,
                At = at,
                RouteId = e.RouteId!,
                Exchange = e.Exchange!,
                Series = e.Listing!.Series,
                Side = e.Order.Terms!.Side,
                Price = e.Price!.Value,
                Quantity = (int)e.Quantity,
                Capacity = e.Order.Terms.Capacity,
            },
        };
    }

    public static Trade TradeOf(in EngineEvent e, string engine) => new()
    {
        TradeId = e.TradeId,
        Engine = engine,
        At = EasternTime.Of(e.At),
        TapeSequence = e.Sequence,
        Series = e.Listing!.Series,
        Price = e.Price!.Value,
        Quantity = (int)e.Quantity,
        Multiplier = e.Listing.Multiplier,
        Buyer = PartyOf(e.Buyer),
        Seller = PartyOf(e.Seller),
        Opening = e.Has(EventTraits.Opening),
        OpenedAt = e.OpenedTicks == 0 ? null : EasternTime.Of(new DateTimeOffset(e.OpenedTicks, TimeSpan.Zero)),
        Taker = e.Side,
        TakerAtSeveralPrices = e.Has(EventTraits.TakerAtSeveralPrices),
        LateClose = e.Has(EventTraits.LateClose),
        SinglyListed = e.Listing.SinglyListed,
        LimitOrStraddleState = e.Has(EventTraits.LimitOrStraddleState),
        Linkage = e.Detail as LinkageFill,
    };

    private static Party PartyOf(in OrderView order) => new()
    {
        Participant = order.Terms!.Participant,
        Capacity = order.Terms.Capacity,
        Firm = order.Firm,
        OrderId = order.Id,
        Limit = order.Limit,
        Received = order.Received,
        RoutedFrom = order.Terms.RoutedFrom,
        ClearingFirm = order.Terms.ClearingFirm,
        ClearingAccount = order.Terms.ClearingAccount,
        ClearingText = order.Terms.ClearingText,
    };
}
