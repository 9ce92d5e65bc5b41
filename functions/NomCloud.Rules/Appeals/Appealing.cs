namespace NomCloud.Rules;

/// <summary>Who may appeal what, and until when, §6(k). It is judged by when the appeal was received.</summary>
public static class Appealing
{
    /// <summary>The appeal as a fact for the record, or what bars it.</summary>
    /// <param name="sides">The appellant's sides of the trade.</param>
    /// <param name="ofCase">
    /// The case whose ruling is appealed. Null picks among those open to this appellant: the ruling that holds, or else
    /// the latest on its own claim, or else the latest.
    /// </param>
    public static (AppealLodged? Appeal, Reason? Bar) Lodge(
        this TradeRecord record, string caseId, DateTimeOffset receivedAt, IReadOnlyList<Side> sides, string? ofCase)
    {
        if (record.FactIn<AppealLodged>(caseId) is { } lodged)
        {
            return (lodged, null);
        }

        var issued = record.Rulings.Where(each => !each.Barred && each.At <= receivedAt
            && (ofCase is null || each.CaseId == ofCase || each.Matter == ofCase)).ToList();
        if (issued.Count == 0 || sides.Count == 0)
        {
            return (null, new("§6(k)", "There is no decision on it to appeal."));
        }

        Reason? BarTo(Ruling each) => each.AppealBar
            ?? record.Standing.BarToAppealOf(record.Standing.DecisionOn(each.Basis!))
            ?? TooLate(record, each, receivedAt);
        var open = issued.FindAll(each => !record.IsReplaced(each) && BarTo(each) is null);
        var ruling = open.Find(each => each == record.Operative)
            ?? open.FindLast(each => each.Determination.Side is { } side && sides.Contains(side))
            ?? open.LastOrDefault() ?? issued[^1];
        var bar = BarTo(ruling) ?? Repeated(record, ruling, sides);
        return bar is null ? (new(caseId, receivedAt, sides[0], ruling.Basis!), null) : (null, bar);
    }

    /// <summary>The ruling that an appeal is against, while it is for the Council to decide. Otherwise null.</summary>
    public static Ruling? BeforeTheCouncil(this TradeRecord record, string appealId) =>
        record.RulingIn(appealId) is null
        && record.Standing.Find(record.MatterOf(appealId)) is { IsOpen: true, Appeal: { } appeal }
            ? record.Appealed(appeal)
            : null;

    /// <summary>Why the executing exchange cannot be asked to hear an appeal on a linkage trade, or null.</summary>
    public static Reason? BarToAppealAway(this TradeRecord record) =>
        record.Facts.OfType<AwayRuled>().Any() && !record.Pending.Any()
            ? null
            : new("§6(j)", "The executing exchange has no ruling to appeal, or has yet to answer an earlier request.");

    /// <summary>
    /// Whether an appeal on a linkage trade is against a ruling of the executing exchange, and not one made here.
    /// </summary>
    public static bool IsForExecutingExchange(this TradeRecord record, string? ofCase) =>
        record.Rulings.LastOrDefault(each => !each.Barred && (ofCase is null || each.CaseId == ofCase))
            ?.Determination.Kind == ReviewKind.Linkage;

    /// <summary>The same as <see cref="BarToAppealAway(TradeRecord)"/>, and held to that exchange's time.</summary>
    public static Reason? BarToAppealAway(this TradeRecord record, DateTimeOffset receivedAt) =>
        record.BarToAppealAway() ?? record.AppealAwayBy() switch
        {
            null => new("§6(j)", $"{record.Trade.Linkage!.Exchange} has given no time to appeal its ruling."),
            { } until when receivedAt > until =>
                new("§6(j)",
                    $"An appeal had to reach {record.Trade.Linkage!.Exchange} by "
                    + $"{EasternTime.InWords(until, receivedAt)}."),
            _ => null,
        };

    private static Reason? TooLate(TradeRecord record, Ruling ruling, DateTimeOffset receivedAt) =>
        record.AppealBy(ruling) is { } until && receivedAt > until
            ? new("§6(k)", $"An appeal had to be received by {EasternTime.InWords(until, receivedAt)}, "
                + "30 minutes after the notice.")
            : null;

    private static Reason? Repeated(TradeRecord record, Ruling ruling, IReadOnlyList<Side> sides) =>
        record.PendingAppealsOf(ruling).FirstOrDefault(appeal => sides.Contains(appeal.Side)) is { } earlier
            ? new("§6(k)", $"You have appealed it already, in case {record.CaseOf(earlier.Matter)}.")
            : null;
}
