using NomCloud.Functions.Cases;

namespace NomCloud.Functions.Filings;

/// <summary>A Theoretical Price that an Official set under §6(b), for one trade or for a series in the case.</summary>
/// <param name="Side">Limits a series' price to erroneous buys, or to erroneous sells.</param>
internal sealed record PriceEntry(
    Price TheoreticalPrice, TradeId? TradeId = null, OptionSeries? Series = null, Side? Side = null)
{
    internal (TradeId?, OptionSeries?, Side?) Target => (TradeId, Series, Side);
}

internal sealed record OfficialPrice(PriceEntry Entry, string By, DateTimeOffset At);

/// <summary>A case's prices by what they are for. The most particular one applies.</summary>
internal sealed class OfficialPrices(Case priced)
{
    private readonly Dictionary<(TradeId?, OptionSeries?, Side?), OfficialPrice> prices = priced.Prices.ToDictionary(
        price => price.Entry.Target);

    public OfficialPrice? For(Trade trade, Side? side) =>
        prices.GetValueOrDefault((trade.TradeId, null, null))
        ?? prices.GetValueOrDefault((null, trade.Series, side))
        ?? prices.GetValueOrDefault((null, trade.Series, null));
}
