using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// Tells the world what changed, once the incoming order has finished. Nobody sees a book half-way through an order,
/// and the tape has the quotes that stood before a trade ahead of that trade.
/// </summary>
internal static class Dissemination
{
    /// <summary>Ends a command or a timer: publishes, and then does whatever it has made possible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Finish(Market market)
    {
        Publish(market);
        while (market.Leaderless.Count + market.Unopened.Count > 0)
        {
            FollowUp(market);
        }
    }

    /// <summary>Ends the handling of one order.</summary>
    public static void Publish(Market market)
    {
        if (market.Triggered.Count > 0)
        {
            AutomatedRemoval.PurgeTriggered(market);
        }

        var before = market.Sequence;
        foreach (var handle in market.Changed.Items)
        {
            PublishOrder(market, market.Orders[handle]);
        }

        market.Changed.Clear();
        if (market.Sequence != before)
        {
            market.Events[^1].Traits = EventTraits.EndsUpdate;
        }

        if (market.Stale.Count > 0)
        {
            PublishSeries(market);
        }
    }

    /// <summary>
    /// For one of several orders that are handled together. Those that only move are published as one.
    /// </summary>
    /// <param name="tradesBefore">The class's count of trades before the order was handled.</param>
    public static void PublishIfTraded(Market market, Series series, long tradesBefore)
    {
        if (series.Class.TradesToday != tradesBefore)
        {
            Publish(market);
        }
    }

    private static void FollowUp(Market market)
    {
        if (market.Leaderless.TryDequeue(out var series))
        {
            PostingPeriod.AfterLeader(market, series);
        }
        else
        {
            series = market.Unopened.Dequeue();
            series.IsQueued = false;
            if (!series.IsOpen && !OpeningCross.TryOpen(market, series))
            {
                ImbalanceIndicator.Watch(market, series);
            }
        }

        Publish(market);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PublishOrder(Market market, Order order)
    {
        var (series, side, previous) = (order.Series, order.Side, order.Shown);
        var shown = order.Shown = order.IsResting && series.IsOpen ? order.Display : side.NoPrice();
        if (shown != previous)
        {
            ref var e = ref market.Emit(EventKind.Displayed, series);
            e.Participant = order.Terms.Participant;
            e.Side = side;
            e.PreviousPrice = previous;
            e.Price = shown;
        }

        // Most changes lie behind the best price, and cannot move it.
        if (side.Reaches(side.Better(shown, previous), series.Bbo.On(side)) || !series.IsOpen)
        {
            market.MarkStale(series);
        }

        series.OwnInterest?.Update(order);
        order.Unset(OrderState.Changed);
        if (order is { IsLive: false, IsQuote: false })
        {
            market.Orders.Return(order);
        }
    }

    private static void PublishSeries(Market market)
    {
        foreach (var series in market.Stale.Items)
        {
            series.IsStale = false;
            if (series.IsOpen)
            {
                PublishBbo(market, series);
            }
            else
            {
                market.Reconsider(series);
            }
        }

        market.Stale.Clear();
    }

    private static void PublishBbo(Market market, Series series)
    {
        var (bid, ask) = (series.Book.Bids.Displayed(), series.Book.Asks.Displayed());
        var bbo = new BidAsk(bid.Price, int.CreateSaturating(bid.Size), ask.Price, int.CreateSaturating(ask.Size));
        var firmness = PostingPeriod.Firmness(series);
        if (bbo != series.Bbo || firmness != series.BboFirmness || (series.JustOpened && !bbo.IsEmpty))
        {
            ref var e = ref market.Emit(EventKind.Bbo, series);
            e.Quote = series.Bbo = bbo;
            e.Traits = series.BboFirmness = firmness;
        }

        series.JustOpened = false;
    }
}
