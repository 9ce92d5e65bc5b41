namespace NomCloud.Matching;

/// <summary>Keeps our book from locking, crossing or trading through the ABBO.</summary>
internal static class AwayRepricing
{
    /// <summary>Rests an order at the away price, displayed one MPV less aggressively.</summary>
    public static void Hold(Market market, Order order)
    {
        var away = order.Series.Away[order.Side.Opposite()];
        PostingPeriod.Leave(market, order);
        Routing.Forget(market, order);
        Lifecycle.Rest(market, order, away, order.Series.Settings.Increment.Behind(order.Side, away));
        order.Set(OrderState.HeldAtAway);
        Lifecycle.Announce(market, order, Reason.AwayMarket);
    }

    /// <summary>Handles again each held order that the away market has moved off.</summary>
    /// <param name="before">The away price until now. No order is held short of it.</param>
    public static void ReleaseHeld(Market market, Series series, Side side, Price before)
    {
        var (book, away) = (series.Book[side], series.Away[side.Opposite()]);
        if (book.ShownBehind == 0 || side.Reaches(before, away))
        {
            return;
        }

        using var loan = market.Scratch.Borrow(out var freed);
        for (var depth = 0; depth < book.Depth && side.Reaches(new Price(book.AtDepth(depth).Price), before); depth++)
        {
            if (!side.Reaches(new Price(book.AtDepth(depth).Price), away))
            {
                book.CopyShownBehind(depth, freed);
            }
        }

        foreach (var order in freed)
        {
            if (order.Has(OrderState.HeldAtAway))
            {
                Release(market, order);
            }
        }
    }

    /// <summary>
    /// An order stays where it is when an away market crosses it, but it cannot trade there without trading through.
    /// So when an incoming order reaches such orders, they move to the away price, ahead of those already there.
    /// </summary>
    public static void PullBackCrossed(Market market, Series series, Side side, Price incomingLimit)
    {
        var (book, away) = (series.Book[side], series.Away[side.Opposite()]);
        if (side.Rank(book.Best - away) > 0 && side.Reaches(book.Best, incomingLimit))
        {
            PullBack(market, book, away);
        }
    }

    private static void PullBack(Market market, BookSide book, Price away)
    {
        using var loan = market.Scratch.Borrow(out var orders);
        book.CopyReaching(away, orders);
        foreach (var order in orders)
        {
            if (order.Price == away)
            {
                book.Remove(order);
                book.Add(order, away, order.Display);
                order.Series.SearchingOrders?.Add(order);
            }
            else
            {
                Lifecycle.TakeOffBook(market, order);
                Hold(market, order);
            }
        }
    }

    private static void Release(Market market, Order order)
    {
        var isResidual = order.Has(OrderState.Residual);
        Lifecycle.TakeOffBook(market, order);
        if (order.Terms.Routing == RoutingOption.Srch)
        {
            Routing.Allow(market, order);
        }

        if (market.IsFirstRevision)
        {
            FirstRevision.HandleAgain(market, order, isResidual);
        }
        else
        {
            Arrival.WithinItsRange(market, order);
        }

        Dissemination.Publish(market);
    }
}
