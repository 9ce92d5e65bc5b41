namespace NomCloud.Matching;

/// <summary>§18(b)(1).</summary>
internal static class AcceptableTradeRange
{
    /// <summary>The outer limit of the range, rounded inward to the increment and never below one MPV.</summary>
    public static Price ThresholdPrice(Order order, Price reference)
    {
        var (side, settings) = (order.Side, order.Series.Settings);
        var outer = side.Beyond(reference, settings.AtrAmount.At(reference));
        outer = Price.Min(Price.Max(outer, settings.Increment.Lowest()), Price.Maximum);
        var threshold = side.Better(settings.Increment.RoundInward(side, outer), reference);

        // Interest that is waiting out a Posting Period is not to be overtaken by interest that came after it.
        return order.Series.Postings?.Leader(side) is { } leader && leader != order
            ? side.Worse(threshold, leader.Price)
            : threshold;
    }

    /// <summary>(A): posts the order at the Threshold Price for a Posting Period.</summary>
    public static void Post(Market market, Order order, Price threshold)
    {
        var series = order.Series;
        var endsAt = market.Now + (series.Settings.AtrPostingMs * TimeSpan.TicksPerMillisecond);
        var timer = market.Timers.Add(endsAt, TimerKind.PostingPeriod, order.Handle);
        (series.Postings ??= new Postings()).Set(new Posting(order, timer, endsAt));
        order.Set(OrderState.Posted);
        order.AtrInstances++;
        Lifecycle.Rest(market, order, threshold, series.Settings.Increment.RoundInward(order.Side, threshold));
        market.MarkStale(series);
        AwayRepricing.Announce(market, order, Reason.AcceptableTradeRange);
    }

    /// <summary>(A): the order is returned, or goes on through a new range.</summary>
    public static void EndPostingPeriod(Market market, Order order, long timer)
    {
        if (!order.Has(OrderState.Posted) || order.Series.Postings!.TimerOf(order) != timer)
        {
            return;
        }

        if (order.AtrInstances >= order.Series.Settings.AtrIterations)
        {
            Lifecycle.Cancel(market, order, Reason.AtrLimit);
            return;
        }

        var reference = order.Side.Better(order.Price, order.Series.NationalBest(order.Side));
        Lifecycle.Lift(market, order);
        Arrival.FromReference(market, order, reference);
    }

    /// <summary>For an order that the range no longer holds back.</summary>
    public static void Release(Market market, Order order)
    {
        if (order.Has(OrderState.Posted))
        {
            order.Series.Postings!.Remove(order);
            order.Unset(OrderState.Posted);
            order.AtrInstances = 0;
            market.MarkStale(order.Series);
        }
    }

    /// <summary>(B): the side opposite a Posting Period is non-firm.</summary>
    public static EventTraits Firmness(Series series) =>
        (series.Postings?.Leader(Side.Buy) is null ? EventTraits.None : EventTraits.AskNonFirm)
        | (series.Postings?.Leader(Side.Sell) is null ? EventTraits.None : EventTraits.BidNonFirm);
}
