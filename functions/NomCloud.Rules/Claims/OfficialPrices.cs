namespace NomCloud.Rules;

/// <summary>The Theoretical Prices that Officials have set in a case, §6(b). The most particular one applies.</summary>
public sealed class OfficialPrices(IEnumerable<OfficialPrice> set)
{
    private readonly Dictionary<(TradeId?, OptionSeries?, Side?), OfficialPrice> prices =
        set.ToDictionary(price => price.Entry.Target);

    public OfficialPrice? For(Trade trade, Side? side) =>
        prices.GetValueOrDefault((trade.TradeId, null, side))
        ?? prices.GetValueOrDefault((trade.TradeId, null, null))
        ?? prices.GetValueOrDefault((null, trade.Series, side))
        ?? prices.GetValueOrDefault((null, trade.Series, null));
}
