using System.Globalization;
using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>
/// The body of a message on the engine's Service Bus topic. Its session is the underlying, and its id is
/// <see cref="MessageId"/>. Delivery is at least once.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(TradeExecuted), "trade")]
[JsonDerivedType(typeof(HaltReported), "halt")]
[JsonDerivedType(typeof(PrintsNullified), "printsNullified")]
[JsonDerivedType(typeof(RouteRequested), "routeRequested")]
[JsonDerivedType(typeof(ClosureDeclared), "specialClosure")]
public abstract record MarketMessage
{
    public const int CurrentSchemaVersion = 1;

    public int SchemaVersion { get; init; } = CurrentSchemaVersion;

    public required string Engine { get; init; }

    public required string Underlying { get; init; }

    /// <summary>Counts this engine's messages for the underlying from 1, without gaps, across days.</summary>
    public required long Sequence { get; init; }

    public required DateTimeOffset At { get; init; }

    [JsonIgnore]
    public string MessageId => string.Create(CultureInfo.InvariantCulture, $"{Engine}:{Underlying}:{Sequence}");
}

public sealed record TradeExecuted : MarketMessage
{
    public required Trade Trade { get; init; }
}

/// <summary>
/// Sent when the engine learns that a halt began, and again with any news of its end. Of one halt's reports, the one
/// with the highest sequence holds. A halt that ends at its own start is withdrawn, as when its start is corrected.
/// </summary>
public sealed record HaltReported : MarketMessage
{
    public required Halt Halt { get; init; }
}

/// <summary>A market nullified its executions in the underlying, §6(g).</summary>
public sealed record PrintsNullified : MarketMessage
{
    public required PrintNullification Nullification { get; init; }
}

/// <summary>An immediate-or-cancel sweep for an away exchange. Its fill or return comes back as a command.</summary>
public sealed record RouteRequested : MarketMessage
{
    public required string RouteId { get; init; }

    public required string Exchange { get; init; }

    public required OptionSeries Series { get; init; }

    public required Side Side { get; init; }

    public required Price Price { get; init; }

    public required int Quantity { get; init; }

    public required Capacity Capacity { get; init; }
}

/// <summary>The exchange is closed on a day that the calendar cannot know of.</summary>
public sealed record ClosureDeclared : MarketMessage
{
    /// <summary>A closure belongs to no class, so this stands for its underlying. No class can have the name.</summary>
    public const string Session = "NOM.CALENDAR";

    public required DateOnly Date { get; init; }
}
