using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Notices;

/// <summary>Word to a party or to the Officials. One to a party never names the other party.</summary>
internal sealed record Notice(string Id, NoticeKind Kind, DateTimeOffset At, string? CaseId, string Message)
    : ILogbookEntry
{
    /// <summary>Its number in the inbox, from 1 without gaps.</summary>
    public long Sequence { get; init; }

    /// <summary>Up to a hundred rulings of one case.</summary>
    public IReadOnlyList<NoticedRuling> Rulings { get; init; } = [];

    /// <summary>The Officials that an escalation is meant for.</summary>
    public IReadOnlyList<string> For { get; init; } = [];
}

internal enum NoticeKind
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
/// <param name="Number">
/// Its place among the trade's rulings. After an outage, notices may come in another order.
/// </param>
/// <param name="Appealable">For 30 minutes from this notice, §6(k).</param>
internal sealed record NoticedRuling(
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
    IReadOnlyList<Reason> Reasons);
