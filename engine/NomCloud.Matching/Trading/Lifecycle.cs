using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// The steps in an order's life. Each keeps the book, the indexes and the next publication in agreement.
/// </summary>
internal static class Lifecycle
{
    /// <summary>Makes a new order of a spare one, received as of the event that is emitted next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Order Begin(
        Market market, Order order, Series series, Participant owner, OrderTerms terms, OrderState state)
    {
        order.Series = series;
        order.Owner = owner;
        order.Terms = terms;
        order.Side = terms.Side;
        order.State = state | OrderState.Live;
        order.Shown = order.Display = terms.Side.NoPrice();
        (order.Executed, order.ExecutedValue, order.SizeSlot) = (0, 0, 0);
        AcceptableTradeRange.Reset(order);
        order.Number = order.ReceivedSequence = market.Sequence + 1;
        order.ReceivedTicks = market.Now;
        return order;
    }

    /// <summary>Takes an order off the book to arrive again, received as of the event that is emitted next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Renew(Market market, Order order)
    {
        TakeOffBook(market, order);
        PostingPeriod.Leave(market, order);
        AcceptableTradeRange.Reset(order);
        order.ReceivedSequence = market.Sequence + 1;
        order.ReceivedTicks = market.Now;
    }

    /// <summary>Applies a change if it is no more than a cut in size, the only kind that keeps time priority.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryKeepPriority(Market market, Order order, Price limit, int leaves)
    {
        if (limit != order.Limit || leaves > order.Leaves)
        {
            return false;
        }

        order.Series.Book[order.Side].Reduce(order, order.Leaves - leaves);
        market.MarkChanged(order);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Rest(Market market, Order order, Price price, Price display)
    {
        order.Series.Book[order.Side].Add(order, price, display);
        order.Series.SearchingOrders?.Add(order);
        market.MarkChanged(order);
    }

    /// <summary>Tells the participant that its order rests short of its limit, or is shown so.</summary>
    public static void Announce(Market market, Order order, Reason reason)
    {
        ref var e = ref market.Emit(EventKind.Posted, order);
        e.Reason = reason;
        e.Price = order.Price;
        e.DisplayPrice = order.Display;
    }

    /// <summary>Takes an order off the book, if it is there, and leaves it open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void TakeOffBook(Market market, Order order)
    {
        if (order.IsResting)
        {
            order.Series.Book[order.Side].Remove(order);
            order.Series.QueuedMakers?.Remove(order);
        }

        order.Series.SearchingOrders?.Remove(order);
        order.Unset(OrderState.HeldAtAway | OrderState.Residual);
        market.MarkChanged(order);
    }

    /// <summary>Cancels an order back to its participant, or a quote on both of its sides.</summary>
    public static void Cancel(Market market, Order order, Reason reason, string? requestId = null)
    {
        if (order.Has(OrderState.Routed))
        {
            Routing.CancelOnReturn(market, order, reason, requestId);
            return;
        }

        ref var e = ref market.Emit(EventKind.Cancelled, order);
        e.Reason = reason;
        e.Quantity = order.Leaves;
        e.Slot().Leaves = 0;
        if (requestId is not null)
        {
            e.RequestId = requestId;
        }

        End(market, order);
        if (order.IsQuote && OtherSide(order) is { } other)
        {
            End(market, other);
        }
    }

    /// <summary>Ends an order that has executed in full. A quote's other side goes too, as in Example 3.</summary>
    public static void Filled(Market market, Order order)
    {
        End(market, order);
        if (order.IsQuote && OtherSide(order) is { } other)
        {
            RemoveSide(market, other, Reason.OtherSideExecuted);
        }
    }

    /// <summary>Takes away one side of a quote.</summary>
    public static void RemoveSide(Market market, Order quote, Reason reason)
    {
        ref var e = ref market.Emit(EventKind.QuoteRemoved, quote);
        e.Reason = reason;
        e.Quantity = quote.Leaves;
        e.Slot().Leaves = 0;
        End(market, quote);
    }

    /// <summary>Ends an order without a word. It can be used again after the next publication.</summary>
    public static void End(Market market, Order order)
    {
        TakeOffBook(market, order);
        PostingPeriod.Leave(market, order);
        Routing.Forget(market, order);
        market.OrderSizes.Change(order, -order.Leaves);
        order.Unset(OrderState.Live);
        order.Leaves = 0;
        market.Size.Add(order.IsQuote ? -StateSize.QuoteSide : -StateSize.Order);
        if (!order.IsQuote)
        {
            order.Owner.Orders.Remove(order);
        }
    }

    private static Order? OtherSide(Order quote) =>
        quote.Owner.MakerIn(quote.Series.Class).Quote(quote.Series, quote.Side.Opposite());
}
