namespace NomCloud.Contracts;

/// <summary>What a ruling changed about a trade: for clearing, and for the engine to pass to its gateways.</summary>
/// <param name="Revision">Counts the trade's corrections from 1. The highest holds.</param>
/// <param name="PreviousPrice">Null if the trade stood nullified until now.</param>
/// <param name="Price">Null if the trade is now nullified.</param>
public sealed record TradeCorrection(Trade Trade, int Revision, DateTimeOffset At, Price? PreviousPrice, Price? Price);

/// <summary>The body of a message on an engine's corrections queue. Delivery is at least once, in any order.</summary>
public sealed record TradeCorrections(IReadOnlyList<TradeCorrection> Corrections)
{
    public const int CurrentSchemaVersion = 1;

    public int SchemaVersion { get; init; } = CurrentSchemaVersion;
}
