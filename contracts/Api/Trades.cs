namespace NomCloud.Contracts.Api;

/// <summary>
/// A trade as one caller may see it. A party gets its own side only, and so never learns who the other is.
/// </summary>
/// <param name="Price">The price that holds. For a nullified trade it is the original.</param>
/// <param name="Final">It has been ruled on, and nothing is pending or still open to appeal.</param>
/// <param name="FileBy">
/// The caller's last instant to file an Obvious Error. Staff get the later of the two sides'.
/// </param>
/// <param name="CatastrophicFileBy">The same for a Catastrophic Error.</param>
public sealed record TradeView(
    TradeId TradeId,
    DateTimeOffset At,
    OptionSeries Series,
    int Quantity,
    Price Price,
    Price OriginalPrice,
    TradeStatus Status,
    bool Final,
    bool Opening,
    PartyView? Buyer,
    PartyView? Seller,
    LinkageFill? Linkage,
    DateTimeOffset FileBy,
    DateTimeOffset CatastrophicFileBy,
    IReadOnlyList<PendingClaim> Pending,
    IReadOnlyList<RulingView> Rulings)
{
    /// <summary>When a linkage trade was executed, if its exchange has said. The time to file runs from then.</summary>
    public DateTimeOffset? ExecutedAt { get; init; }

    /// <summary>Where a linkage trade stands at its exchange, as that exchange last said.</summary>
    public AwayState? AwayState { get; init; }
}

public enum TradeStatus
{
    Executed,
    UnderReview,
    Adjusted,
    Nullified,
}

public sealed record PartyView(
    string Participant,
    Capacity Capacity,
    string? OrderId,
    Price? Limit,
    DateTimeOffset ReceivedAt,
    string? RoutedFrom)
{
    /// <summary>FIX tag 439, if the order had one.</summary>
    public string? ClearingFirm { get; init; }

    /// <summary>FIX tag 440, if the order had one.</summary>
    public string? ClearingAccount { get; init; }
}

/// <summary>A filing or appeal that awaits its ruling.</summary>
public sealed record PendingClaim(string CaseId, Side? Side, DateTimeOffset ReceivedAt, WaitingFor WaitingFor);

/// <param name="Event">
/// executed, filed, waiting, ruled, corrected, notified, flagged, appealed, reported or final.
/// </param>
public sealed record AuditEntry(DateTimeOffset At, string Event, string? CaseId, int? Ruling, string Text);
