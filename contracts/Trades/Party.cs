using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>One side of a trade, and the order or quote behind it.</summary>
public sealed record Party
{
    public required string Participant { get; init; }

    /// <summary>The member firm that the participant belongs to, where the engine was told it.</summary>
    public string? Firm { get; init; }

    public required Capacity Capacity { get; init; }

    /// <summary>The participant's own id for the order. A quote has none.</summary>
    public string? OrderId { get; init; }

    /// <summary>A market order has none.</summary>
    public Price? Limit { get; init; }

    /// <summary>When the exchange received the order or quote.</summary>
    public required TapePosition Received { get; init; }

    /// <summary>The exchange that routed the order here through a routing broker, §6(c)(2)(C).</summary>
    public string? RoutedFrom { get; init; }

    /// <summary>The firm that the order named to clear the trade (FIX tag 439).</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ClearingFirm { get; init; }

    /// <summary>The account that the order named at its clearing firm (FIX tag 440).</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ClearingAccount { get; init; }

    /// <summary>Free text that the order carried for clearing (FIX tag 58).</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ClearingText { get; init; }
}
