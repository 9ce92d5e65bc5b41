using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// What an open series does with interest that arrives: it executes, then routes, rests or is cancelled.
/// </summary>
internal static class Arrival
{
    /// <summary>For an order, a replacement or a side of a quote that has just been accepted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Admit(Market market, Order order)
    {
        if (order.Series.IsOpen)
        {
            AdmitToOpenSeries(market, order);
        }
        else
        {
            EligibleInterest.Queue(market, order);
        }
    }

    /// <summary>Gives an order that is marketable its first range, from the NBBO.</summary>
    /// <param name="iso">Only at receipt: by any later handling, the quotes that the sender swept are history.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AsNewlyArrived(Market market, Order order, bool iso = false)
    {
        if (order.Side.Reaches(order.Limit, order.Series.ReferenceBest(order.Side.Opposite())))
        {
            AsMarketable(market, order, iso);
        }
        else
        {
            Remain(market, order, order.Limit);
        }
    }

    /// <summary>
    /// Handles again an order that was held, routed or posted. One that is on the book keeps its place there, unless it
    /// has somewhere else to go.
    /// </summary>
    public static void WithinItsRange(Market market, Order order)
    {
        if (order.Terms.PostOnly)
        {
            OrderTypes.RestPostOnly(market, order, order.Side.Worse(order.Limit, order.Threshold));
            return;
        }

        var (reach, contra) = (AcceptableTradeRange.Reach(order), order.Side.Opposite());
        if (order.IsResting && (reach != order.Price || order.Side.Reaches(reach, order.Series.Away[contra])))
        {
            Lifecycle.TakeOffBook(market, order);
        }

        AwayRepricing.PullBackCrossed(market, order.Series, contra, order.Limit);
        Execute(market, order, reach, iso: false);
    }

    /// <summary>A market order neither executes nor routes in a Limit or Straddle State.</summary>
    public static bool CancelsInLimitState(Market market, Order order)
    {
        if (!order.IsMarket || order.Series.Class.LimitState == LimitState.Normal)
        {
            return false;
        }

        Lifecycle.Cancel(market, order, Reason.LimitState);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AdmitToOpenSeries(Market market, Order order)
    {
        Routing.Allow(market, order);
        AsNewlyArrived(market, order, order.Terms.Iso);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AsMarketable(Market market, Order order, bool iso)
    {
        var (series, contra) = (order.Series, order.Side.Opposite());
        if (order.Terms.PostOnly)
        {
            OrderTypes.RestPostOnly(market, order, order.Limit);
            return;
        }

        if (!iso)
        {
            AwayRepricing.PullBackCrossed(market, series, contra, order.Limit);
        }

        if (series.NationalBest(contra) is var reference && reference != contra.NoPrice())
        {
            AcceptableTradeRange.Begin(order, reference);
            Execute(market, order, AcceptableTradeRange.Reach(order), iso);
        }
        else if (order.IsMarket)
        {
            Lifecycle.Cancel(market, order, Reason.NoReferencePrice);
        }
        else
        {
            Execute(market, order, order.Limit, iso);
        }
    }

    private static void Execute(Market market, Order order, Price reach, bool iso)
    {
        if (CancelsInLimitState(market, order))
        {
            return;
        }

        var (series, side) = (order.Series, order.Side);
        var away = series.Away[side.Opposite()];
        var bound = iso ? reach : side.Worse(reach, away);
        if (!order.Terms.HasMinimum || OrderTypes.CanMeetMinimum(market, order, bound))
        {
            series.Book.Sweep(order, bound, series.Settings.Allocation, new Executions(market));
        }

        if (!order.IsLive)
        {
            return;
        }

        if (!side.Reaches(reach, away))
        {
            Remain(market, order, reach);
        }
        else if (!Routing.TryRoute(market, order))
        {
            Remain(market, order, away, locksAway: true);
        }
    }

    private static void Remain(Market market, Order order, Price price, bool locksAway = false)
    {
        if (order.Terms.IsImmediate)
        {
            Lifecycle.Cancel(market, order, Reason.Ioc);
        }
        else if (locksAway)
        {
            AwayRepricing.Hold(market, order);
        }
        else if (price != order.Limit)
        {
            PostingPeriod.Join(market, order, price);
        }
        else
        {
            PostingPeriod.Leave(market, order);
            Routing.Forget(market, order);
            Lifecycle.Rest(market, order, price, price);
        }
    }
}
