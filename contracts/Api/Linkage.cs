namespace NomCloud.Contracts.Api;

/// <param name="Grounds">The executing exchange reads these.</param>
public sealed record LinkageAppealRequest(IReadOnlyList<TradeId> TradeIds, string Grounds);

/// <summary>Give the price that now holds there, which may be the original, or nullify: true.</summary>
/// <param name="Note">Who said so, and how. The participant reads it.</param>
public sealed record AwayRulingRequest(TradeId TradeId, string Note, Price? Price = null, bool Nullify = false)
{
    /// <summary>The last instant to appeal it there. By default, 30 minutes from now.</summary>
    public DateTimeOffset? AppealBy { get; init; }

    /// <summary>It cannot be appealed.</summary>
    public bool Final { get; init; }
}

/// <summary>What the executing exchange has said of a linkage trade, other than a ruling.</summary>
/// <param name="Note">Who said so, and how. The participant reads that of a refusal.</param>
public sealed record AwayAnswerRequest(TradeId TradeId, AwayAnswer Answer, string Note);

public enum AwayAnswer
{
    /// <summary>It has a filing or an appeal on the trade, and has yet to decide.</summary>
    Pending,

    /// <summary>It will not hear the filing or appeal that was passed on.</summary>
    Refused,

    /// <summary>Its latest ruling is final.</summary>
    Final,
}
