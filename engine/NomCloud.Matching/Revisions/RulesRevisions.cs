namespace NomCloud.Matching;

/// <summary>
/// A journal must always replay to the same trades. So a change to what any command does is a new revision of the
/// rules: each journal entry carries the revision that it was written under, and the old behaviour stays for it.
/// </summary>
public static class RulesRevisions
{
    public const int First = 1;
    public const int Current = 2;

    internal static Refusal CannotGoBack { get; } =
        Refusal.Invalid("rulesRevision is lower than that of an earlier command, and cannot go back.");

    /// <summary>
    /// For the first command of the current revision. It uses only what a version 1 snapshot holds, so that it gives
    /// the same result after such a snapshot as after the whole journal.
    /// </summary>
    internal static void Upgrade(Market market)
    {
        market.Saving?.KeepAll();
        market.RulesRevision = Current;
        foreach (var date in market.Day.SpecialClosures)
        {
            SpecialClosures.Publish(market, new CloseDay(date));
        }

        foreach (var route in market.Routes.Values)
        {
            AcceptableTradeRange.Begin(route.Order, route.Price);
        }

        foreach (var optionClass in market.Registry.Classes)
        {
            optionClass.EndedHalts.Clear();
            optionClass.Series.ForEach(series => Upgrade(market, series));
        }

        market.Size.Recount(market);
    }

    private static void Upgrade(Market market, Series series)
    {
        if (!series.IsOpen && !series.Book.IsEmpty)
        {
            ImbalanceIndicator.Watch(market, series);
        }

        using var loan = market.Scratch.Borrow(out var orders);
        series.Book.CopyTo(orders);
        foreach (var order in orders)
        {
            if (order.Has(OrderState.Posted))
            {
                order.Threshold = order.Price;
            }
            else if (order.Has(OrderState.HeldAtAway))
            {
                AcceptableTradeRange.Begin(order, order.Price);
            }
            else
            {
                AcceptableTradeRange.Reset(order);
            }
        }
    }
}
