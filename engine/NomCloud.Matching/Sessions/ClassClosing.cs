namespace NomCloud.Matching;

/// <summary>
/// Takes a class out of trading when it cannot be trusted. It leaves the class no timer and no order, not even a GTC
/// one, since any of them may be the cause. The class opens as usual on the next trading day.
/// </summary>
internal static class ClassClosing
{
    public static Refusal ForTheDay(Market market, CloseClass closing)
    {
        if (market.Registry.FindClass(closing.Underlying) is not { } optionClass)
        {
            return Reason.UnknownUnderlying;
        }

        market.Applied(closing);
        market.Timers.Drop(optionClass);
        (optionClass.InSession, optionClass.NextIndicatorAt) = (false, 0);
        optionClass.Watched.Clear();
        market.Emit(EventKind.Closed).Underlying = optionClass.Underlying;
        foreach (var series in optionClass.Series)
        {
            CancelAll(market, series);
            (series.IsOpen, series.IsWatched) = (false, false);
        }

        foreach (var route in market.Routes.Values.Where(route => route.Order.Series.Class == optionClass))
        {
            Lifecycle.Cancel(market, route.Order, Reason.Halt);
        }

        return Refusal.None;
    }

    private static void CancelAll(Market market, Series series)
    {
        using var loan = market.Scratch.Borrow(out var orders);
        series.Book.CopyTo(orders);
        orders.Sort(Scratch.ByReceipt);
        foreach (var order in orders)
        {
            if (order.IsLive)
            {
                Lifecycle.Cancel(market, order, Reason.Halt);
            }
        }
    }
}
