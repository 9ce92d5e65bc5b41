namespace NomCloud.Contracts.Api;

/// <param name="Grounds">The executing exchange reads these.</param>
public sealed record LinkageAppealRequest(IReadOnlyList<TradeId> TradeIds, string Grounds);

/// <summary>Give the price that now holds there, which may be the original, or nullify: true.</summary>
/// <param name="Note">Who said so, and how. The participant reads it.</param>
public sealed record AwayRulingRequest(TradeId TradeId, string Note, Price? Price = null, bool Nullify = false);
