namespace NomCloud.Contracts.Api;

/// <summary>A ruling, and where it stands now.</summary>
/// <param name="Operative">It is the adjustment or nullification in effect.</param>
/// <param name="AppealBy">The last instant to appeal it. Null if it cannot be appealed.</param>
public sealed record RulingView(
    int Number,
    string CaseId,
    DateTimeOffset At,
    string Author,
    ReviewKind Kind,
    Side? Side,
    RulingOutcome Outcome,
    Price? TheoreticalPrice,
    Price? AdjustedPrice,
    DateTimeOffset? Deadline,
    IReadOnlyList<Reason> Reasons,
    Evidence Evidence,
    string Edition,
    AppealDecision? OnAppeal,
    int? Supersedes,
    bool Operative,
    bool Flagged,
    DateTimeOffset? AppealBy,
    bool Final);

public enum RulingOutcome
{
    Stands,
    Adjusted,
    Nullified,
    Untimely,
    Barred,
}
