using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Rulings;

/// <summary>A ruling, and where it stands now.</summary>
/// <param name="Operative">It is the adjustment or nullification in effect.</param>
/// <param name="AppealBy">The last instant to appeal it. Null if it cannot be appealed.</param>
internal sealed record RulingView(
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
    Rules.Evidence Evidence,
    string Edition,
    AppealDecision? OnAppeal,
    int? Supersedes,
    bool Operative,
    bool Flagged,
    DateTimeOffset? AppealBy,
    bool Final)
{
    public static RulingView Of(Ruling ruling, TradeRecord record)
    {
        var heard = ruling.Determination;
        return new RulingView(
            ruling.Number,
            ruling.CaseId,
            ruling.At,
            ruling.Author,
            heard.Kind,
            heard.Side,
            ruling.Outcome,
            heard.TheoreticalPrice,
            heard.AdjustedPrice,
            heard.Deadline,
            heard.Reasons,
            heard.Evidence,
            heard.Edition,
            ruling.OnAppeal,
            ruling.Replaces ?? ruling.Supersedes,
            ruling.Number == record.Operative?.Number,
            record.IsFlagged(ruling),
            record.Latest(StepKind.Notified, ruling)?.Until,
            record.IsFinal(ruling));
    }
}
