using System.Text.Json.Serialization;

namespace NomCloud.Contracts.Api;

/// <param name="Note">How the prices were arrived at, for the record.</param>
/// <param name="AcceptSuggestions">
/// The series in which each waiting trade is to take its suggested price, if it has one and is given no other.
/// </param>
public sealed record PricingRequest(
    IReadOnlyList<PriceEntry>? Prices = null,
    string? Note = null,
    IReadOnlyList<ProviderPrice>? ProviderPrices = null,
    IReadOnlyList<OptionSeries>? AcceptSuggestions = null);

/// <summary>A Theoretical Price that an Official set under §6(b), for one trade or for a series in the case.</summary>
/// <param name="Side">Limits a series' price to erroneous buys, or to erroneous sells.</param>
public sealed record PriceEntry(
    Price TheoreticalPrice, TradeId? TradeId = null, OptionSeries? Series = null, Side? Side = null)
{
    [JsonIgnore]
    public (TradeId?, OptionSeries?, Side?) Target => (TradeId, Series, Side);
}

/// <summary>
/// An outside provider's market for one trade or a series. The bid prices an erroneous sell, and the offer a buy.
/// </summary>
/// <param name="Source">The provider's name. A file may leave it out, but a case takes no price without it.</param>
public sealed record ProviderPrice(
    Price Bid, Price Ask, string? Source = null, TradeId? TradeId = null, OptionSeries? Series = null);

public sealed record OfficialPrice(PriceEntry Entry, string By, DateTimeOffset At)
{
    /// <summary>Absent for a price of the Official's own.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PriceSource? Source { get; init; }
}

/// <summary>The bid and offer that an Official took a Theoretical Price from.</summary>
/// <param name="Provider">Who gave them. Null for a suggestion that the Official accepted.</param>
public sealed record PriceSource(PriceSourceKind Kind, Price Bid, Price Ask, string? Provider = null);

public enum PriceSourceKind
{
    Suggestion,
    Provider,
}
