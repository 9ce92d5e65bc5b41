namespace NomCloud.Matching;

/// <summary>Rulings on trades pass through the engine on their way to the gateways, each revision once.</summary>
internal static class Corrections
{
    // Far longer than a queue keeps a message that it might deliver again.
    private const int RememberedDays = 90;

    public static Refusal PassOn(Market market, TradeCorrection correction)
    {
        var trade = correction.Trade;
        if (correction.Revision > market.Corrections.GetValueOrDefault(trade.TradeId))
        {
            market.Size.Add(market.Corrections.ContainsKey(trade.TradeId) ? 0 : StateSize.Correction);
            market.Corrections[trade.TradeId] = correction.Revision;
            ref var e = ref market.Emit(EventKind.TradeCorrected);
            e.Underlying = trade.TradeId.Underlying;
            e.Detail = correction;
        }

        return Refusal.None;
    }

    public static void ForgetOld(Market market)
    {
        foreach (var id in market.Corrections.Keys)
        {
            if (market.Day.Date.DayNumber - id.Date.DayNumber > RememberedDays)
            {
                market.Corrections.Remove(id);
            }
        }
    }
}
