using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>§8(a)(4): what may wait for the cross, and what is cancelled once it is over.</summary>
internal static class EligibleInterest
{
    public static Reason Check(OrderTerms terms) =>
        terms is { TimeInForce: TimeInForce.Ioc, Protocol: Protocol.Fix } ? Reason.IocBeforeOpen : Reason.None;

    /// <summary>Rests an order at its limit, where it may lock or cross the book until the series opens.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Queue(Market market, Order order)
    {
        Routing.Forget(market, order);
        AntiInternalization.BeforeOpening(market, order);
        if (order.IsLive)
        {
            Lifecycle.Rest(market, order, order.Limit, order.Limit);
            order.Series.QueuedMakers?.Add(order);
        }
    }

    /// <summary>Stops trading in a series. Its orders go back to their limits, to wait for the next cross.</summary>
    public static void Suspend(Market market, Series series)
    {
        if (!series.IsOpen)
        {
            return;
        }

        (series.IsOpen, series.SearchingOrders, series.OwnInterest) = (false, null, null);
        using var loan = market.Scratch.Borrow(out var orders);
        series.Book.CopyTo(orders);
        foreach (var order in orders)
        {
            Lifecycle.TakeOffBook(market, order);
            PostingPeriod.Leave(market, order);
        }

        orders.Sort(Scratch.ByReceipt);
        foreach (var order in orders)
        {
            if (order.IsLive)
            {
                Queue(market, order);
            }
        }
    }

    /// <summary>Cancels an order that was good only for the cross, §1(e)(7) and §8(a)(4).</summary>
    public static bool CancelsAfterCross(Market market, Order order)
    {
        if (order.Terms.TimeInForce is not (TimeInForce.Opg or TimeInForce.Ioc))
        {
            return false;
        }

        Lifecycle.Cancel(market, order, order.Terms.TimeInForce == TimeInForce.Opg ? Reason.Opg : Reason.Ioc);
        return true;
    }
}
