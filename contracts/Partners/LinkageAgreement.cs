using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>
/// How far a mutual agreement between parties on two exchanges has come. Each such message carries the whole proposal.
/// </summary>
/// <param name="ProposedBy">The exchange of the party that proposed it.</param>
/// <param name="ProposalId">That exchange's name for the proposal.</param>
/// <param name="ExecutedBy">The exchange that executed the trade, and whose id for it is given.</param>
/// <param name="Price">Null nullifies the trade.</param>
public sealed record LinkageAgreement(
    string ProposedBy, string ProposalId, string ExecutedBy, string TradeId, Price? Price, AgreementState State)
    : LinkageMessage
{
    /// <summary>Why it has ended.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Cause { get; init; }

    internal override string Feature => ProtocolFeatures.Agreements;

    internal override string? Fault() => FaultInId(ProposalId, "proposalId") ?? FaultInId(TradeId, "tradeId")
        ?? FaultInText(Cause, "cause")
        ?? (!ExchangeName.IsValid(ProposedBy) || !ExchangeName.IsValid(ExecutedBy)
                ? $"An exchange's name is {ExchangeName.Form}."
            : Price == Contracts.Price.Zero ? "price must be above zero, or null to nullify the trade."
            : null);
}

public enum AgreementState
{
    Proposed,

    /// <summary>The routing exchange's party confirms the other's proposal.</summary>
    Confirmed,

    /// <summary>The executing exchange has ruled as the parties agreed.</summary>
    Settled,

    /// <summary>It was declined, withdrawn or refused, or has lapsed.</summary>
    Ended,
}
