namespace NomCloud.Contracts.Api;

/// <summary>Word to a party or to the Officials. One to a party never names the other party.</summary>
public sealed record Notice(string Id, NoticeKind Kind, DateTimeOffset At, string? CaseId, string Message)
{
    /// <summary>Its number in the inbox, from 1 without gaps.</summary>
    public long Sequence { get; init; }

    /// <summary>Up to a hundred rulings of one case.</summary>
    public IReadOnlyList<NoticedRuling> Rulings { get; init; } = [];

    /// <summary>The Officials that an escalation is meant for.</summary>
    public IReadOnlyList<string> For { get; init; } = [];
}

public enum NoticeKind
{
    Ruling,
    Unmatched,
    AgreementProposed,
    AgreementEnded,
    AppealLodged,
    Charge,
    OfficialNeeded,
    Reminder,
    Escalation,
    Flagged,
    MarketEvent,
    Fault,
}

/// <summary>A ruling as one side of the trade is told of it.</summary>
/// <param name="Number">Its place among the trade's rulings.</param>
/// <param name="Appealable">For 30 minutes from this notice, §6(k).</param>
public sealed record NoticedRuling(
    TradeId TradeId,
    int Number,
    OptionSeries Series,
    Side Side,
    string? OrderId,
    int Quantity,
    Price OriginalPrice,
    ReviewKind Kind,
    RulingOutcome Outcome,
    Price? AdjustedPrice,
    Price? TheoreticalPrice,
    bool Appealable,
    IReadOnlyList<Reason> Reasons)
{
    /// <summary>
    /// What holds for the trade after this ruling, which may be another's doing. Null in a notice of the first release.
    /// </summary>
    public TradeStatus? Status { get; init; }

    /// <summary>The price that holds after this ruling. Null if the trade is nullified.</summary>
    public Price? ClearsAt { get; init; }

    /// <summary>Earlier rulings that may be appealed again, for 30 minutes from this notice.</summary>
    public IReadOnlyList<int> Restores { get; init; } = [];
}
