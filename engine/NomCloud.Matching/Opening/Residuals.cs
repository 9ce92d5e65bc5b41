namespace NomCloud.Matching;

/// <summary>§8(b)(4)(C)(i) to (iv): what becomes of the interest that an opening leaves unexecuted.</summary>
internal static class Residuals
{
    public static void AfterCross(Market market, Series series, Price openingPrice)
    {
        using var loan = market.Scratch.Borrow(out var orders);
        CopyInTimeOrder(market, series, orders);
        foreach (var order in orders)
        {
            AcceptableTradeRange.Reset(order);
            EligibleInterest.CancelsAfterCross(market, order);
        }

        orders.Clear();
        series.Book.Bids.CopyReaching(openingPrice, orders);
        series.Book.Asks.CopyReaching(openingPrice, orders);
        foreach (var order in orders)
        {
            Lifecycle.TakeOffBook(market, order);
            Routing.Allow(market, order);
            Post(market, order, openingPrice);
        }
    }

    /// <summary>With no opening price, marketable interest is handled as newly arrived, in time order.</summary>
    /// <param name="keepRanges">
    /// No Valid Width NBBO vouches for the market, so an order goes no further than it could before the halt.
    /// </param>
    public static void WithoutCross(Market market, Series series, bool keepRanges)
    {
        using var loan = market.Scratch.Borrow(out var orders);
        CopyInTimeOrder(market, series, orders);
        var (bid, offer) = (series.ReferenceBest(Side.Buy), series.ReferenceBest(Side.Sell));
        foreach (var order in orders)
        {
            if (order.Side.Reaches(order.Limit, order.Side == Side.Buy ? offer : bid)
                && order.Terms.TimeInForce != TimeInForce.Opg)
            {
                Lifecycle.TakeOffBook(market, order);
            }
            else
            {
                AcceptableTradeRange.Reset(order);
                EligibleInterest.CancelsAfterCross(market, order);
            }
        }

        foreach (var order in orders)
        {
            if (order is { IsLive: true, IsResting: false })
            {
                var traded = series.Class.TradesToday;
                Routing.Allow(market, order);
                if (keepRanges && AcceptableTradeRange.IsNarrowerThanNew(order))
                {
                    Arrival.WithinItsRange(market, order);
                }
                else
                {
                    AcceptableTradeRange.Reset(order);
                    Arrival.AsNewlyArrived(market, order);
                }

                Dissemination.PublishIfTraded(market, series, traded);
            }
        }
    }

    private static void Post(Market market, Order order, Price openingPrice)
    {
        if (order.Terms.PostOnly)
        {
            var increment = order.Series.Settings.Increment;
            OrderTypes.RestPostOnly(market, order, increment.RoundInward(order.Side, openingPrice));
        }
        else if (order.Series.Away[order.Side.Opposite()] == openingPrice)
        {
            // (i) where display would lock the ABBO, and (ii), which makes the opening price the reference price.
            AcceptableTradeRange.Begin(order, openingPrice);
            if (!Routing.TryRoute(market, order))
            {
                AwayRepricing.Hold(market, order);
                order.Set(OrderState.Residual);
            }
        }
        else if (order.Limit == openingPrice)
        {
            // (i).
            Routing.Forget(market, order);
            Lifecycle.Rest(market, order, openingPrice, openingPrice);
        }
        else
        {
            // (iii) and (iv): the first instance of the Acceptable Trade Range.
            (order.Threshold, order.AtrInstances) = (openingPrice, 1);
            PostingPeriod.Lead(market, order, openingPrice);
        }
    }

    /// <summary>All of them are displayed for the first time, so all have changed.</summary>
    private static void CopyInTimeOrder(Market market, Series series, List<Order> orders)
    {
        series.Book.CopyTo(orders);
        orders.Sort(Scratch.ByReceipt);
        foreach (var order in orders)
        {
            market.MarkChanged(order);
        }
    }
}
