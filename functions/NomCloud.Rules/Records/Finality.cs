namespace NomCloud.Rules;

/// <summary>§6(k)(3): what is still open on a trade, and until when.</summary>
public static class Finality
{
    /// <summary>
    /// How long after a deadline it takes effect: what was received at its last instant is still on its way to storage.
    /// </summary>
    public static readonly TimeSpan InFlight = TimeSpan.FromSeconds(2);

    /// <summary>Notes that both parties have been told of a ruling, which starts their time to appeal it.</summary>
    public static TradeRecord Notified(this TradeRecord record, Ruling ruling, DateTimeOffset at) =>
        record.Latest(StepKind.Notified, ruling) is not null
            ? record
            : record.With(new TradeStep(StepKind.Notified, ruling.CaseId, at)
            {
                Ruling = ruling.Number,
                Until = ruling.AppealBar is null ? Appeal.Deadline(ruling, at) : null,
            });

    /// <summary>
    /// The last instant to appeal a ruling. Null if it cannot be appealed, or its time has not begun.
    /// </summary>
    public static DateTimeOffset? AppealBy(this TradeRecord record, Ruling ruling) =>
        record.IsLastWordAway(ruling) ? record.AppealAwayBy()
        : record.Rulings.LastOrDefault(later => later.Restores?.Contains(ruling.Number) == true) is { } restoring
            ? record.Latest(StepKind.Notified, restoring) is { } notice ? Appeal.Deadline(ruling, notice.At) : null
            : record.Latest(StepKind.Notified, ruling)?.Until;

    /// <summary>The trade has been ruled on, and nothing is pending or still open to appeal.</summary>
    public static bool IsFinal(this TradeRecord record, DateTimeOffset now) =>
        record.Rulings.Count > 0 && !record.Pending.Any() && record.Rulings.All(ruling => record.IsFinal(ruling, now))
        && record.WaitAway(now).For == WaitingFor.Nothing;

    public static bool IsFinal(this TradeRecord record, Ruling ruling, DateTimeOffset now) =>
        record.IsLastWordAway(ruling) ? record.WaitAway(now).For == WaitingFor.Nothing
        : ruling.AppealBar is not null || (!record.IsUnderAppeal(ruling)
            && (record.IsReplaced(ruling) || now > record.AppealBy(ruling) + InFlight));

    /// <summary>What a case waits for on the trade, and when that wait ends by itself.</summary>
    public static (WaitingFor For, DateTimeOffset? Until) WaitIn(
        this TradeRecord record, string caseId, DateTimeOffset now) => record.RulingIn(caseId) switch
        {
            null when record.CaseFollowingAway() == caseId => record.WaitAway(now),
            null => record.Standing.Find(record.MatterOf(caseId)) is { } matter
                ? record.WaitOf(matter)
                : (WaitingFor.Review, null),
            var ruling when record.IsLastWordAway(ruling) => record.WaitAway(now),
            var ruling when record.IsFinal(ruling, now) => (WaitingFor.Nothing, null),
            var ruling when record.IsUnderAppeal(ruling) => (WaitingFor.Appeal, null),
            var ruling => record.AppealBy(ruling) is { } until
                ? (WaitingFor.AppealWindow, until)
                : (WaitingFor.Review, null),
        };

    /// <summary>When a ruling became final because nobody appealed it. Null if it did not, or has not yet.</summary>
    public static DateTimeOffset? UnappealedAt(this TradeRecord record, Ruling ruling, DateTimeOffset now) =>
        record.AppealBy(ruling) is { } until && record.IsFinal(ruling, now)
        && !record.Rulings.Any(
            later => later.Replaces == ruling.Number && (later.OnAppeal is not null || later.At <= until))
            ? until
            : null;

    internal static bool IsUnderAppeal(this TradeRecord record, Ruling ruling) =>
        record.PendingAppealsOf(ruling).Any();

    internal static IEnumerable<AppealLodged> PendingAppealsOf(this TradeRecord record, Ruling ruling) =>
        record.Facts.OfType<AppealLodged>()
            .Where(appeal => appeal.Against == ruling.Basis && record.RulingIn(record.CaseOf(appeal.Matter)) is null);

    internal static bool IsDisplaced(this TradeRecord record, Ruling ruling) =>
        record.Rulings.Count(later => later.Displaces?.Contains(ruling.Number) == true)
            > record.Rulings.Count(later => later.Restores?.Contains(ruling.Number) == true);
}
