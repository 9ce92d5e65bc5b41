namespace NomCloud.Functions.Agreements;

/// <param name="Price">Null nullifies the trade.</param>
/// <param name="Cutoff">The other party must confirm before this instant.</param>
internal sealed record AgreementTerms(TradeId TradeId, Price? Price, DateTimeOffset Cutoff)
{
    internal string InWords => Price is { } price ? $"adjust trade {TradeId} to {price}" : $"nullify trade {TradeId}";
}
