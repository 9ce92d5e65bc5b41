namespace NomCloud.Matching;

/// <summary>
/// What an open series does with interest that arrives: it executes, then routes, rests or is cancelled.
/// </summary>
internal static class Arrival
{
    /// <summary>For an order, a replacement or a side of a quote that has just been accepted.</summary>
    public static void Admit(Market market, Order order)
    {
        if (order.Series.IsOpen)
        {
            Routing.Allow(market, order);
            AsNewlyArrived(market, order, order.Terms.Iso);
        }
        else
        {
            EligibleInterest.Queue(market, order);
        }
    }

    /// <param name="iso">Only at receipt: by any later handling, the quotes that the sender swept are history.</param>
    public static void AsNewlyArrived(Market market, Order order, bool iso = false)
    {
        var contra = order.Side.Opposite();
        if (!order.Side.Reaches(order.Limit, order.Series.ReferenceBest(contra)))
        {
            Remain(market, order, order.Limit);
            return;
        }

        if (!iso)
        {
            AwayRepricing.PullBackCrossed(market, order.Series, contra, order.Limit);
        }

        Execute(market, order, order.Series.NationalBest(contra), iso);
    }

    /// <summary>For an order whose reference is the price at which it was posted, not the NBBO.</summary>
    public static void FromReference(Market market, Order order, Price reference)
    {
        AwayRepricing.PullBackCrossed(market, order.Series, order.Side.Opposite(), order.Limit);
        Execute(market, order, reference, iso: false);
    }

    private static void Execute(Market market, Order order, Price reference, bool iso)
    {
        var (series, side) = (order.Series, order.Side);
        var hasReference = reference != side.MarketLimit();
        if (order.IsMarket && (!hasReference || series.Class.LimitState != LimitState.Normal))
        {
            Lifecycle.Cancel(market, order, hasReference ? Reason.LimitState : Reason.NoReferencePrice);
            return;
        }

        var reach = hasReference
            ? side.Worse(order.Limit, AcceptableTradeRange.ThresholdPrice(order, reference))
            : order.Limit;
        var away = series.Away[side.Opposite()];
        series.Book.Sweep(
            order, iso ? reach : side.Worse(reach, away), series.Settings.Allocation, new Executions(market));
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
        if (order.Terms.TimeInForce == TimeInForce.Ioc)
        {
            Lifecycle.Cancel(market, order, Reason.Ioc);
        }
        else if (locksAway)
        {
            AwayRepricing.Hold(market, order);
        }
        else if (price != order.Limit)
        {
            AcceptableTradeRange.Post(market, order, price);
        }
        else
        {
            AcceptableTradeRange.Release(market, order);
            Routing.Forget(market, order);
            Lifecycle.Rest(market, order, price, price);
        }
    }
}
