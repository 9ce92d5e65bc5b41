using System.Diagnostics;

namespace NomCloud.Matching;

/// <summary>What holds of the whole state between two commands. Checking it allocates nothing.</summary>
internal static class Invariants
{
    private const int Small = 200;

    /// <summary>
    /// In a Debug build. The check walks everything, so a large market has only the steps' own assertions.
    /// </summary>
    [Conditional("DEBUG")]
    public static void AssertIfSmall(Market market)
    {
        if (market.Orders.Size + market.Registry.Series.Count + market.Registry.Participants.Count <= Small)
        {
            Check(market);
        }
    }

    public static void Check(Market market)
    {
        Require(
            market.Changed.Count + market.Stale.Count + market.Unopened.Count + market.Leaderless.Count
                + market.Triggered.Count == 0,
            "A command leaves no work undone.");
        var open = market.Routes.Count;
        foreach (var optionClass in market.Registry.Classes)
        {
            foreach (var series in optionClass.Series)
            {
                Require(!series.IsOpen || !series.Book.LocksOrCrosses, "An open book is neither locked nor crossed.");
                open += CheckSide(market, series, Side.Buy) + CheckSide(market, series, Side.Sell);
            }
        }

        var (indexed, slots) = (0, 0);
        foreach (var participant in market.Registry.Participants)
        {
            indexed += participant.Orders.Count;
            foreach (var maker in participant.Makers)
            {
                slots += maker.CountSlots();
                CheckSizes(market, maker);
            }
        }

        Require(open == indexed, "Each open order is on a book or routed, and its participant can find it.");
        Require(market.Orders.CountRented() == indexed + slots, "Each order is either in use or back in the pool.");
        Require(market.Size.Bytes == StateSize.Count(market), "The running size of the state is its size.");
    }

    /// <summary>Returns how many orders the side holds, leaving out quotes.</summary>
    private static int CheckSide(Market market, Series series, Side side)
    {
        var (book, orders, behind) = (series.Book[side], 0, 0);
        Require(book.Best == (book.IsEmpty ? side.NoPrice() : book.First.Price), "The first order has the best price.");
        for (var depth = 0; depth < book.Depth; depth++)
        {
            var (level, size, sizeBehind, last) = (book.AtDepth(depth), 0L, 0L, 0);
            Require(
                depth == 0 || !side.Reaches(new Price(level.Price), new Price(book.AtDepth(depth - 1).Price)),
                "Levels are in price order.");
            for (var order = book.FirstAt(depth); order is not null; order = book.After(order))
            {
                Require(
                    order.Series == series && order.Side == side && order.Price.TenThousandths == level.Price
                        && market.Orders.LinksOf(order.Handle).Previous == last,
                    "An order is linked into the level of its own price.");
                CheckResting(market, order);
                var isBehind = order.Display != order.Price;
                (size, sizeBehind) = (size + order.Leaves, sizeBehind + (isBehind ? order.Leaves : 0));
                (orders, behind, last) = (orders + (order.IsQuote ? 0 : 1), behind + (isBehind ? 1 : 0), order.Handle);
            }

            Require(
                (size, sizeBehind, last) == (level.Size, level.SizeShownBehind, level.Last),
                "A level sums its orders.");
        }

        Require(behind == book.ShownBehind, "A side counts the orders that are shown behind their price.");
        Require(
            series.Postings?.Front(side) is not { } front
                || (front.Has(OrderState.Posted) && front.IsResting
                    && series.Postings.PeriodOf(front).EndsAt > market.Now),
            "Orders wait, and the quote is non-firm, only behind a leader whose Posting Period is running.");
        return orders;
    }

    private static void CheckResting(Market market, Order order)
    {
        var side = order.Side;
        Require(order is { IsLive: true, IsResting: true, Leaves: > 0 }, "A resting order is open.");
        Require(!order.Has(OrderState.Routed | OrderState.Changed), "A resting order is here, and is published.");
        Require(side.Reaches(order.Limit, order.Price), "No order rests beyond its limit.");
        Require(
            market.IsFirstRevision || !order.Series.IsOpen || side.Reaches(order.Threshold, order.Price),
            "No order rests beyond its Threshold Price.");
        Require(
            order.Price == order.Limit || order.Terms.PostOnly
                || order.Has(OrderState.HeldAtAway | OrderState.Posted | OrderState.Waiting),
            "An order rests short of its limit only for a reason.");
        Require(
            !order.Has(OrderState.HeldAtAway) || side.Reaches(order.Price, order.Series.Away[side.Opposite()]),
            "An order is held only while it locks or crosses the away market.");
        Require(!order.Owner.IsKilled, "Nothing rests after a kill switch.");
    }

    private static void CheckSizes(Market market, MarketMaker maker)
    {
        using var loan = market.Scratch.Borrow(out var orders);
        maker.Participant.Orders.CopyTo(orders);
        foreach (var series in maker.Class.Series)
        {
            foreach (var side in Sides.Both)
            {
                long size = maker.Quote(series, side)?.Leaves ?? 0;
                foreach (var order in orders)
                {
                    size += order.Series == series && order.Side == side && order.Has(OrderState.Designated)
                        ? order.Leaves
                        : 0;
                }

                Require(
                    size == market.OrderSizes.Available(maker, series, side),
                    "A Market Maker's size is that of its quote and orders.");
            }
        }
    }

    private static void Require(bool holds, string invariant)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"An invariant of the matching engine is broken: {invariant}");
        }
    }
}
