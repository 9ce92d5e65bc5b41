using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>A Market Maker's two-sided quote, which replaces its last one in the series.</summary>
internal static class QuoteEntry
{
    public static Reason Enter(Market market, in EngineCommand command)
    {
        if (market.Registry.FindSeries(command.Series) is not { } series)
        {
            return Reason.UnknownSeries;
        }

        var sender = market.Registry.SenderOf(command);
        if (!sender.MayMakeMarkets(command))
        {
            return Reason.NotMarketMaker;
        }

        var quote = command.Quote;
        var maker = sender.MakerIn(series.Class);
        if (Check(series, maker, quote) is not Reason.None and var reason)
        {
            return reason;
        }

        // Both old sides leave the book before either new one arrives, or a quote that moves could meet itself.
        var bid = Withdraw(market, series, maker, Side.Buy, quote.On(Side.Buy), quote.BidSize);
        var ask = Withdraw(market, series, maker, Side.Sell, quote.On(Side.Sell), quote.AskSize);
        ref var e = ref market.Emit(EventKind.Quoted, series);
        e.Participant = maker.Participant.Name;
        e.Quote = quote;
        if (bid is not null)
        {
            Arrival.Admit(market, bid);
        }

        if (ask is { IsLive: true })
        {
            Arrival.Admit(market, ask);
        }

        return Reason.None;
    }

    private static Reason Check(Series series, MarketMaker maker, BidAsk quote) =>
        !series.Class.InSession ? Reason.MarketClosed
        : maker.IsLockedOut ? Reason.ReentryRequired
        : Math.Max(quote.BidSize, quote.AskSize) > EngineCommand.LargestQuantity ? Reason.InvalidQuantity
        : quote.Bid is { } bid && OrderEntry.CheckPrice(series, bid) is not Reason.None and var bidFault ? bidFault
        : quote.Ask is { } ask && OrderEntry.CheckPrice(series, ask) is not Reason.None and var askFault ? askFault
        : quote.On(Side.Buy) >= quote.On(Side.Sell) ? Reason.CrossedQuote
        : Reason.None;

    /// <summary>Returns the side if it must arrive afresh, or null if it is gone or has kept its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Order? Withdraw(Market market, Series series, MarketMaker maker, Side side, Price limit, int size) =>
        maker.Quote(series, side) is { } order ? Change(market, order, limit, size)
        : size == 0 ? null
        : Begin(market, series, maker, side, limit, size);

    // This and the next stay methods of their own, because a day starts with first quotes alone. Inlined, a change
    // would be compiled as the rare case that it is then.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Order? Change(Market market, Order order, Price limit, int size)
    {
        if (size == 0)
        {
            Lifecycle.End(market, order);
            return null;
        }

        if (Lifecycle.TryKeepPriority(market, order, limit, size))
        {
            return null;
        }

        Lifecycle.Renew(market, order);
        (order.Number, order.Executed, order.ExecutedValue) = (order.ReceivedSequence, 0, 0);
        (order.Limit, order.Leaves) = (limit, size);
        return order;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Order Begin(Market market, Series series, MarketMaker maker, Side side, Price limit, int size)
    {
        const OrderState state = OrderState.MarketMaker | OrderState.Designated;
        var order = maker.Slot(series, side) ??= market.QuoteSlots.Fill(market);
        Lifecycle.Begin(market, order, series, maker.Participant, maker.Participant.QuoteTerms(side), state);
        (order.Id, order.Limit, order.Leaves) = (null, limit, size);
        market.Size.Add(StateSize.QuoteSide);
        return order;
    }
}
