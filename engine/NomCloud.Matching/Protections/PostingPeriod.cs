using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>§18(b)(1)(A) and (B): what becomes of orders that reach a Threshold Price short of their limit.</summary>
internal static class PostingPeriod
{
    /// <summary>The order leads a Posting Period, or waits behind the one that already does.</summary>
    public static void Join(Market market, Order order, Price threshold)
    {
        if (order.Has(OrderState.Posted) || (order.Series.Postings?.Front(order.Side) ?? order) == order
            || market.IsFirstRevision)
        {
            Lead(market, order, threshold);
        }
        else if (!order.IsResting)
        {
            order.Series.Postings!.Wait(order);
            Post(market, order, threshold);
        }
    }

    public static void Lead(Market market, Order order, Price threshold)
    {
        var series = order.Series;
        var endsAt = market.Now + (series.Settings.AtrPostingMs * TimeSpan.TicksPerMillisecond);
        var timer = market.Timers.Add(endsAt, TimerKind.PostingPeriod, order.Handle);
        (series.Postings ??= new Postings()).Lead(order, new Posting(timer, endsAt));
        Post(market, order, threshold);
    }

    /// <summary>
    /// The side's leaders are returned or go on through a new range, and those that wait move with them.
    /// </summary>
    public static void End(Market market, Order order, long timer)
    {
        if (!order.Has(OrderState.Posted) || order.Series.Postings!.PeriodOf(order).Timer != timer)
        {
            return;
        }

        var (postings, side) = (order.Series.Postings, order.Side);
        var nationalBest = order.Series.NationalBest(side);
        if (market.IsFirstRevision)
        {
            Lifecycle.TakeOffBook(market, order);
            GoOn(market, order, nationalBest);
            return;
        }

        using var loan = market.Scratch.Borrow(out var orders);
        postings.Leaders(side).CopyTo(orders);
        foreach (var leader in orders)
        {
            if (leader.Has(OrderState.Posted) && postings.PeriodOf(leader).EndsAt <= market.Now)
            {
                var traded = order.Series.Class.TradesToday;
                GoOn(market, leader, nationalBest);
                Dissemination.PublishIfTraded(market, leader.Series, traded);
            }
        }

        if (postings.Leaders(side).First is { } first)
        {
            HandleWaiting(market, order.Series, side, first.Price);
        }
    }

    /// <summary>Once the leader has gone, those that waited are handled in turn, each against its own range.</summary>
    public static void AfterLeader(Market market, Series series)
    {
        foreach (var side in Sides.Both)
        {
            if (series.Postings!.Leaders(side).First is null)
            {
                HandleWaiting(market, series, side, side.NoPrice());
            }
        }
    }

    /// <summary>For an order that the range no longer holds back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Leave(Market market, Order order)
    {
        if (order.Has(OrderState.Posted | OrderState.Waiting))
        {
            Remove(market, order);
        }
    }

    /// <summary>(B): the side opposite a Posting Period is non-firm.</summary>
    public static EventTraits Firmness(Series series) => series.Postings is not { } postings
        ? EventTraits.None
        : (postings.Front(Side.Buy) is null ? EventTraits.None : EventTraits.AskNonFirm)
            | (postings.Front(Side.Sell) is null ? EventTraits.None : EventTraits.BidNonFirm);

    private static void Remove(Market market, Order order)
    {
        var (postings, led) = (order.Series.Postings!, order.Has(OrderState.Posted));
        postings.Remove(order);
        market.MarkStale(order.Series);
        if (led && postings.Front(order.Side)?.Has(OrderState.Waiting) == true)
        {
            market.Leaderless.Enqueue(order.Series);
        }
    }

    private static void GoOn(Market market, Order leader, Price nationalBest)
    {
        if (leader.AtrInstances >= leader.Series.Settings.AtrIterations)
        {
            Lifecycle.Cancel(market, leader, Reason.AtrLimit);
        }
        else
        {
            AcceptableTradeRange.Advance(leader, nationalBest);
            Arrival.WithinItsRange(market, leader);
        }
    }

    /// <param name="leaderPrice">Where the leader has posted again, which is then their Threshold Price too.</param>
    private static void HandleWaiting(Market market, Series series, Side side, Price leaderPrice)
    {
        using var loan = market.Scratch.Borrow(out var orders);
        series.Postings!.Waiting(side).CopyTo(orders);
        foreach (var order in orders)
        {
            if (order.Has(OrderState.Waiting))
            {
                var traded = series.Class.TradesToday;
                order.Threshold = side.Better(order.Threshold, leaderPrice);
                Arrival.WithinItsRange(market, order);
                Dissemination.PublishIfTraded(market, series, traded);
            }
        }
    }

    /// <summary>An order that is still on the book is already at that price, and keeps its place.</summary>
    private static void Post(Market market, Order order, Price threshold)
    {
        if (!order.IsResting)
        {
            var display = order.Series.Settings.Increment.RoundInward(order.Side, threshold);
            Lifecycle.Rest(market, order, threshold, display);
        }

        market.MarkStale(order.Series);
        Lifecycle.Announce(market, order, Reason.AcceptableTradeRange);
    }
}
