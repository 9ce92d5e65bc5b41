using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>An immediate-or-cancel intermarket sweep order, to be entered once and answered once.</summary>
/// <param name="RouteId">The sender never uses it for another order.</param>
/// <param name="ExpiresAt">It must not be entered later, because the sender will stop waiting for it.</param>
public sealed record RouteOrder(
    string RouteId,
    string Underlying,
    OptionSeries Series,
    Side Side,
    Price Price,
    int Quantity,
    Capacity Capacity,
    DateTimeOffset ExpiresAt) : PartnerMessage
{
    public const int LargestQuantity = 999_999;

    internal override string? Fault() => FaultInId(RouteId, "routeId")
        ?? (!UnderlyingSymbol.IsValid(Underlying) ? $"An underlying is {UnderlyingSymbol.Form}."
            : Quantity is < 1 or > LargestQuantity ? $"quantity must be from 1 to {LargestQuantity:N0}."
            : null);
}

/// <summary>All that came of a routed order. What its fills leave is returned.</summary>
public sealed record RouteAnswer(string RouteId, IReadOnlyList<AwayFill> Fills) : PartnerMessage
{
    private const int MostFills = 10_000;

    /// <summary>Why it was not entered, if it was not.</summary>
    public string? Cause { get; init; }

    internal override string? Fault() => FaultInId(RouteId, "routeId") ?? FaultInText(Cause, "cause")
        ?? FaultInEach(Fills, "fills", MostFills, fill => FaultInId(fill.TradeId, "tradeId")
            ?? (fill.Quantity > 0 && fill.Price > Price.Zero ? null : "A fill needs a price and a quantity."))
        ?? (Fills.DistinctBy(fill => fill.TradeId).Count() < Fills.Count ? "Two fills have one tradeId." : null);
}

/// <param name="TradeId">The executing exchange's own, by which every later message names the trade.</param>
public sealed record AwayFill(string TradeId, Price Price, int Quantity)
{
    /// <summary>When it was executed, which starts the time to file.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? ExecutedAt { get; init; }
}
