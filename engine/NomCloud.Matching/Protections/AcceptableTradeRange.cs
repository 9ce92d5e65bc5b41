namespace NomCloud.Matching;

/// <summary>An order in a Posting Period, and the timer that ends it.</summary>
internal readonly record struct Posting(Order Order, long Timer, long EndsAt);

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
        return order.Series.Postings is { Count: > 0 } postings && Leader(postings, side) is { } leader && leader != order
            ? side.Worse(threshold, leader.Price)
            : threshold;
    }

    /// <summary>(A): posts the order at the Threshold Price for a Posting Period.</summary>
    public static void Post(Market market, Order order, Price threshold)
    {
        var series = order.Series;
        var endsAt = market.Now + (series.Settings.AtrPostingMs * TimeSpan.TicksPerMillisecond);
        var posting = new Posting(order, market.Timers.Add(endsAt, TimerKind.PostingPeriod, order.Handle), endsAt);
        var postings = series.Postings ??= [];
        if (order.Has(OrderState.Posted))
        {
            postings[PlaceOf(order)] = posting;
        }
        else
        {
            postings.Add(posting);
        }

        order.Set(OrderState.Posted);
        order.AtrInstances++;
        Lifecycle.Rest(market, order, threshold, series.Settings.Increment.RoundInward(order.Side, threshold));
        market.MarkStale(series);
        AwayRepricing.Announce(market, order, Reason.AcceptableTradeRange);
    }

    /// <summary>(A): the order is returned, or goes on through a new range.</summary>
    public static void EndPostingPeriod(Market market, Order order, long timer)
    {
        if (!order.Has(OrderState.Posted) || order.Series.Postings![PlaceOf(order)].Timer != timer)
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
            order.Series.Postings!.RemoveAt(PlaceOf(order));
            order.Unset(OrderState.Posted);
            order.AtrInstances = 0;
            market.MarkStale(order.Series);
        }
    }

    /// <summary>(B): the side opposite a Posting Period is non-firm.</summary>
    public static EventTraits Firmness(Series series) => series.Postings is not { Count: > 0 } postings
        ? EventTraits.None
        : (Leader(postings, Side.Buy) is null ? EventTraits.None : EventTraits.AskNonFirm)
            | (Leader(postings, Side.Sell) is null ? EventTraits.None : EventTraits.BidNonFirm);

    private static Order? Leader(List<Posting> postings, Side side)
    {
        foreach (var posting in postings)
        {
            if (posting.Order.Side == side)
            {
                return posting.Order;
            }
        }

        return null;
    }

    private static int PlaceOf(Order order)
    {
        var place = 0;
        while (order.Series.Postings![place].Order != order)
        {
            place++;
        }

        return place;
    }
}
