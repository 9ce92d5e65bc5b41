namespace NomCloud.Matching;

/// <summary>
/// Orders in a snapshot. A book is stored in priority order, so adding its orders in turn rebuilds it.
/// </summary>
internal static class OrderSection
{
    public static void WriteBook(Market market, Series series, ref ByteWriter w)
    {
        using var loan = market.Scratch.Borrow(out var orders);
        series.Book.CopyTo(orders);
        w.Whole(orders.Count);
        foreach (var order in orders)
        {
            Write(market, order, ref w);
            w.Price(order.Price);
            w.Price(order.Display);
        }

        using var held = market.Scratch.Borrow(out var leaders);
        using var behind = market.Scratch.Borrow(out var waiting);
        foreach (var side in Sides.Both)
        {
            series.Postings?.Leaders(side).CopyTo(leaders);
            series.Postings?.Waiting(side).CopyTo(waiting);
        }

        var places = leaders.Count == 0 ? null : orders.Index().ToDictionary(each => each.Item, each => each.Index);
        w.Whole(leaders.Count);
        foreach (var leader in leaders)
        {
            w.Whole(places![leader]);
            w.Whole(series.Postings!.PeriodOf(leader).Timer);
            w.Whole(series.Postings.PeriodOf(leader).EndsAt);
        }

        w.Whole(waiting.Count);
        foreach (var order in waiting)
        {
            w.Whole(places![order]);
        }
    }

    public static void ReadBook(Market market, Series series, ref ByteReader r)
    {
        using var loan = market.Scratch.Borrow(out var orders);
        for (var count = r.Count(); count > 0; count--)
        {
            var order = Read(market, series, ref r);
            var (price, display) = (r.Price(), r.Price());
            if (!order.Side.Reaches(order.Limit, price) || !order.Side.Reaches(price, display))
            {
                throw ByteReader.Damaged("an order rests beyond its limit");
            }

            order.Unset(OrderState.Resting);
            series.Book[order.Side].Add(order, price, display);
            order.Shown = series.IsOpen ? order.Display : order.Shown;
            orders.Add(order);
        }

        for (var count = r.Count(); count > 0; count--)
        {
            var (leader, period) = (orders[r.Int()], new Posting(r.Whole(), r.Time()));
            (series.Postings ??= new Postings()).Lead(leader, period);
            market.Timers.Restore(new DueTimer(period.EndsAt, period.Timer, TimerKind.PostingPeriod, leader.Handle));
        }

        for (var count = r.Version > 1 ? r.Count() : 0; count > 0; count--)
        {
            (series.Postings ??= new Postings()).Wait(orders[r.Int()]);
        }
    }

    public static void WriteRoutes(Market market, ref ByteWriter w)
    {
        w.Whole(market.Routes.Count);
        foreach (var (id, route) in market.Routes)
        {
            w.Series(route.Order.Series.Listing.Key);
            Write(market, route.Order, ref w);
            w.Json(
                new StoredRoute(id, route.Exchange, route.Price, route.Fills, route.CancelFor, route.CancelRequestId));
        }
    }

    public static void ReadRoutes(Market market, ref ByteReader r)
    {
        for (var count = r.Count(); count > 0; count--)
        {
            var series =
                market.Registry.FindSeries(r.Series()) ?? throw ByteReader.Damaged("a route's series is not listed");
            var (order, stored) = (Read(market, series, ref r), r.Json<StoredRoute>());
            var route = new Route(order, stored.Exchange, stored.Price)
            {
                CancelFor = stored.CancelFor,
                CancelRequestId = stored.CancelRequestId,
            };
            route.Fills.AddRange(stored.Fills);
            market.Routes.Add(stored.Id, route);
        }
    }

    private static void Write(Market market, Order order, ref ByteWriter w)
    {
        w.Whole(order.Owner.Index);
        w.Text(order.Id);
        if (order.IsQuote)
        {
            w.Whole((int)order.Side);
        }
        else
        {
            w.Terms(order.Terms);
        }

        w.Whole((int)order.State);
        w.Price(order.Limit);
        w.Whole(order.Leaves);
        w.Whole(order.Executed);
        w.Whole(order.ExecutedValue);
        w.Whole(order.Number);
        w.Whole(order.ReceivedSequence);
        w.Whole(order.ReceivedTicks);
        w.Whole(order.AtrInstances);
        w.Price(order.Threshold);
        w.Whole((long)(order.Has(OrderState.MayRoute) ? market.ExchangesTried.GetValueOrDefault(order) : 0));
    }

    private static Order Read(Market market, Series series, ref ByteReader r)
    {
        var (owner, id) = (ParticipantSection.ReadIndex(market, ref r), r.OptionalText());
        var terms = id is null ? owner.QuoteTerms(r.Choice<Side>()) : r.Terms();
        var order = Lifecycle.Begin(
            market, market.Orders.Rent(), series, owner, terms, (OrderState)r.Int(0, ushort.MaxValue));
        order.Limit = r.Price();
        order.Leaves = r.Int(1, EngineCommand.LargestQuantity);
        order.Executed = r.Int(0, EngineCommand.LargestQuantity);
        order.ExecutedValue = r.Whole();
        order.Number = r.Whole();
        order.ReceivedSequence = r.Whole();
        order.ReceivedTicks = r.Time();
        order.AtrInstances = (byte)r.Int(0, byte.MaxValue);
        order.Threshold = r.Version > 1 ? r.Price() : order.Threshold;
        if (r.Whole() is not 0 and var tried)
        {
            market.ExchangesTried.Add(order, (ulong)tried);
        }

        if (id is null)
        {
            owner.MakerIn(series.Class).Slot(series, order.Side) = order;
        }
        else
        {
            (order.Id, order.Fingerprint) = (id, new OrderId(id).Fingerprint);
            owner.Orders.Add(order);
            market.OrderSizes.Add(order);
        }

        return order;
    }

    private sealed record StoredRoute(
        string Id,
        string Exchange,
        Price Price,
        IReadOnlyList<string> Fills,
        Reason CancelFor,
        string? CancelRequestId);
}
