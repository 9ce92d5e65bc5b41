using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>Sends a remainder that would lock or cross the ABBO to the exchange that shows that price.</summary>
internal static class Routing
{
    /// <summary>Lets an order route until it next comes to rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Allow(Market market, Order order)
    {
        if (order.Terms.IsRoutable)
        {
            order.Set(OrderState.MayRoute);
            market.ExchangesTried.Remove(order);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Forget(Market market, Order order)
    {
        if (order.Has(OrderState.MayRoute))
        {
            order.Unset(OrderState.MayRoute);
            market.ExchangesTried.Remove(order);
        }
    }

    /// <summary>Routes all that is left to the largest quote at the ABBO that it has not tried yet.</summary>
    public static bool TryRoute(Market market, Order order)
    {
        if (!order.Has(OrderState.MayRoute))
        {
            return false;
        }

        var (series, contra, tried) = (
            order.Series, order.Side.Opposite(), market.ExchangesTried.GetValueOrDefault(order));
        var (price, best) = (series.Away[contra], default(ExchangeQuote));
        foreach (var each in series.Away.Quotes)
        {
            if (each.Quote.On(contra) == price && each.Quote.SizeOn(contra) > best.Quote.SizeOn(contra)
                && !each.IsIn(tried | market.Exchanges.SelfHelp))
            {
                best = each;
            }
        }

        if (best.Quote.IsEmpty)
        {
            return false;
        }

        market.ExchangesTried[order] = tried | (1UL << best.Exchange);
        Send(market, new Route(order, market.Exchanges.Names[best.Exchange], price));
        return true;
    }

    /// <summary>Routes the resting SRCH orders that the away market now locks or crosses.</summary>
    public static void Search(Market market, Series series, Side side)
    {
        var (book, away) = (series.Book[side], series.Away[side.Opposite()]);
        if (!side.Reaches(book.Best, away))
        {
            return;
        }

        using var loan = market.Scratch.Borrow(out var locked);
        SearchingOrders.CopyReaching(series, side, away, locked);
        foreach (var order in locked)
        {
            if (SearchingOrders.Searches(order)
                && (market.IsFirstRevision || !Arrival.CancelsInLimitState(market, order)))
            {
                Lifecycle.TakeOffBook(market, order);
                Allow(market, order);
                TryRoute(market, order);
            }
        }
    }

    public static Refusal Fill(Market market, FillRoute fill)
    {
        if (Find(market, fill) is not { Order: var order } route)
        {
            return Reason.UnknownRoute;
        }

        if (route.Fills.Contains(fill.AwayTradeId))
        {
            return new Refusal(Reason.DuplicateId, "This awayTradeId has already been reported for the route.");
        }

        if (fill.Quantity < 1 || fill.Quantity > order.Leaves)
        {
            return new Refusal(
                Reason.InvalidQuantity, $"A fill is from 1 to the {order.Leaves} contracts still routed.");
        }

        if (fill.Price <= Price.Zero || fill.Price > Price.Maximum || !order.Side.Reaches(route.Price, fill.Price))
        {
            return new Refusal(Reason.InvalidPrice, $"A fill is at the routed price of {route.Price} or better.");
        }

        route.Fills.Add(fill.AwayTradeId);
        market.Size.Add(StateSize.RouteFill);
        order.Leaves -= fill.Quantity;
        ReportLinkageTrade(market, route, fill);
        if (order.Leaves == 0)
        {
            End(market, fill.RouteId, route);
            Lifecycle.End(market, order);
        }

        return Refusal.None;
    }

    public static Refusal Return(Market market, ReturnRoute answer)
    {
        if (Find(market, answer) is not { Order: var order } route)
        {
            return Reason.UnknownRoute;
        }

        End(market, answer.RouteId, route);
        order.Unset(OrderState.Routed);
        ref var e = ref market.Emit(EventKind.RouteReturned, order);
        (e.Detail, e.Exchange, e.Quantity) = (answer.RouteId, route.Exchange, order.Leaves);
        if (route.CancelFor != Reason.None)
        {
            Lifecycle.Cancel(market, order, route.CancelFor, route.CancelRequestId);
        }
        else if (order.Series.IsOpen && market.IsFirstRevision)
        {
            FirstRevision.HandleAgain(market, order, isResidual: false);
        }
        else if (order.Series.IsOpen)
        {
            Arrival.WithinItsRange(market, order);
        }
        else if (order.Terms.TimeInForce == TimeInForce.Ioc)
        {
            Lifecycle.Cancel(market, order, Reason.Ioc);
        }
        else
        {
            EligibleInterest.Queue(market, order);
        }

        return Refusal.None;
    }

    /// <summary>Contracts that are away may already have traded, so a cancel must wait for the answer.</summary>
    public static void CancelOnReturn(Market market, Order order, Reason reason, string? requestId)
    {
        var route = market.Routes.Of(order);
        if (route.CancelFor == Reason.None)
        {
            (route.CancelFor, route.CancelRequestId) = (reason, requestId);
        }

        ref var e = ref market.Emit(EventKind.CancelPending, order);
        e.Reason = reason;
        e.RequestId = requestId;
    }

    private static Route? Find(Market market, IRouteAnswer answer) =>
        market.Routes.GetValueOrDefault(answer.RouteId) is { } route
        && (answer.Exchange ?? route.Exchange) == route.Exchange
            ? route
            : null;

    private static void End(Market market, string id, Route route)
    {
        market.Routes.Remove(id);
        market.Size.Add(-route.Fills.Count * StateSize.RouteFill);
    }

    private static void Send(Market market, Route route)
    {
        var (order, optionClass) = (route.Order, route.Order.Series.Class);
        PostingPeriod.Leave(market, order);
        order.Set(OrderState.Routed);
        ref var e = ref market.Emit(EventKind.Routed, order);
        e.MessageSequence = ++optionClass.MessageSequence;
        var id = FormattableString.Invariant($"{optionClass.Underlying}-R{e.MessageSequence}");
        (e.Detail, e.Exchange, e.Price, e.Quantity) = (id, route.Exchange, route.Price, order.Leaves);
        market.Routes.Add(id, route);
    }

    private static void ReportLinkageTrade(Market market, Route route, FillRoute fill)
    {
        var (order, executions) = (route.Order, new Executions(market));
        ref var e = ref executions.Report(order.Series, fill.Price, fill.Quantity, EventTraits.None);
        executions.Tally(order, fill.Price, fill.Quantity, ref e);
        e.Side = order.Side;
        e.Detail = new LinkageFill(route.Exchange, order.Side, fill.AwayTradeId);
        e.Slot(order.Side.Opposite()) = new OrderView
        {
            Terms = new OrderTerms(route.Exchange, Capacity.BrokerDealer, order.Side.Opposite())
            {
                Protocol = Protocol.Otto,
            },
            Quantity = fill.Quantity,
            Executed = fill.Quantity,
            ExecutedValue = fill.Quantity * fill.Price.TenThousandths,
            ReceivedTicks = e.Ticks,
            ReceivedSequence = e.Sequence,
        };
    }
}
