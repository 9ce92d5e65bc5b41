namespace NomCloud.Matching;

/// <summary>§8(c): the Opening Order Cancel Timer.</summary>
internal static class CancelTimer
{
    public static bool HasConcluded(Market market, Series series) =>
        market.Now >= OpeningClock.After(market, series, series.Settings.CancelTimerSeconds);

    public static void ReturnOrdersIfDue(Market market, Series series)
    {
        if (series.CancelTimerIsOver || !HasConcluded(market, series))
        {
            return;
        }

        series.CancelTimerIsOver = true;
        using var loan = market.Scratch.Borrow(out var orders);
        series.Book.CopyTo(orders);
        orders.Sort(Scratch.ByReceipt);
        foreach (var order in orders)
        {
            if (order.Owner.Registration.ReturnUnopenedOrders
                && order.Terms is { Protocol: Protocol.Fix, TimeInForce: not TimeInForce.Gtc })
            {
                Lifecycle.Cancel(market, order, Reason.OpeningCancelTimer);
            }
        }
    }
}
