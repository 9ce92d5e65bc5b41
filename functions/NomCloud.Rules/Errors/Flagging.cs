namespace NomCloud.Rules;

/// <summary>
/// A nullification that is not yet final when the 200-transaction rule comes to apply is flagged, and an Official may
/// replace it. Filing in batches of 199 thus gains nothing.
/// </summary>
public static class Flagging
{
    /// <summary>Flags a case's ruling on a trade that is now among the 200, if the rule would change it.</summary>
    public static TradeRecord Flagged(this TradeRecord record, string caseId, DateTimeOffset now) =>
        record.RulingIn(caseId) is { Outcome: RulingOutcome.Nullified, AmongTwoHundred: false } ruling
        && ruling.Determination.Kind is not (ReviewKind.Catastrophic or ReviewKind.Linkage)
        && !Remedy.ProtectsCustomer(record.Trade, amongTwoHundred: true)
        && !record.IsFinal(ruling, now)
        && record.Latest(StepKind.Flagged, ruling) is null
            ? record.With(new TradeStep(StepKind.Flagged, caseId, now) { Ruling = ruling.Number })
            : record;

    /// <summary>Flagged, and still for an Official to replace.</summary>
    public static bool IsFlagged(this TradeRecord record, Ruling ruling, DateTimeOffset now) =>
        record.Latest(StepKind.Flagged, ruling) is not null && ruling.Number == record.Operative?.Number
            && !record.IsFinal(ruling, now) && !record.IsUnderAppeal(ruling);
}
