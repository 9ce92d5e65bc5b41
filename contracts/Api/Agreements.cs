namespace NomCloud.Contracts.Api;

/// <summary>Give a price, or nullify: true.</summary>
public sealed record AgreementRequest(
    TradeId TradeId, Price? Price = null, bool Nullify = false, string? Note = null);

/// <param name="Price">Null nullifies the trade.</param>
/// <param name="Cutoff">The other party must confirm before this instant.</param>
public sealed record AgreementTerms(TradeId TradeId, Price? Price, DateTimeOffset Cutoff);
