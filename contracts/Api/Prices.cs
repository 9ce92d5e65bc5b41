using System.Text.Json.Serialization;

namespace NomCloud.Contracts.Api;

/// <param name="Note">How the prices were arrived at, for the record.</param>
public sealed record PricingRequest(IReadOnlyList<PriceEntry>? Prices = null, string? Note = null);

/// <summary>A Theoretical Price that an Official set under §6(b), for one trade or for a series in the case.</summary>
/// <param name="Side">Limits a series' price to erroneous buys, or to erroneous sells.</param>
public sealed record PriceEntry(
    Price TheoreticalPrice, TradeId? TradeId = null, OptionSeries? Series = null, Side? Side = null)
{
    [JsonIgnore]
    public (TradeId?, OptionSeries?, Side?) Target => (TradeId, Series, Side);
}

public sealed record OfficialPrice(PriceEntry Entry, string By, DateTimeOffset At);
