using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Rulings;

/// <summary>Which rulings may follow which. A trade has at most one operative adjustment or nullification.</summary>
internal static class Precedence
{
    /// <summary>Why the record leaves no room for a matter to be heard, or null if it does.</summary>
    public static Reason? Bar(this TradeRecord record, ReviewKind kind, Side? side) =>
        (kind, record.Operative?.Determination.Kind) switch
        {
            (ReviewKind.Halt or ReviewKind.Linkage, _) => null,
            (ReviewKind.MutualAgreement, not ReviewKind.Halt) => null,
            (ReviewKind.SignificantMarketEvent,
                not (ReviewKind.Halt or ReviewKind.MutualAgreement or ReviewKind.Linkage)) => null,
            (_, not null) => AlreadySettled(record.Operative!),
            (ReviewKind.OwnMotion, _) when Decided(record).Any(earlier => earlier.Kind != ReviewKind.OwnMotion) =>
                new("§6(c)(3)", "A determination was made under another provision, so no relief may be granted on an "
                    + "officer's own motion."),
            (ReviewKind.OwnMotion, _) => null,
            (ReviewKind.Obvious or ReviewKind.Catastrophic, _) when Decided(record)
                .Any(earlier => earlier.Kind == ReviewKind.SignificantMarketEvent) =>
                new("§6(e)(5)", "The trade was ruled on in a Significant Market Event, and that ruling is final."),
            _ when Decided(record).Any(earlier => earlier.Kind == kind && earlier.Side == side) =>
                new("§6(k)(3)", "This claim was already decided, and only an appeal reopens it."),
            _ => null,
        };

    /// <summary>
    /// Why there is no longer anything for the Review Council to decide about a ruling, or null if there is.
    /// </summary>
    public static Reason? Mootness(this TradeRecord record, Ruling appealed) =>
        record.IsReplaced(appealed) ? new("§6(k)", "A later ruling has taken the place of the one appealed.")
        : record.Operative is { } later && later.Number > appealed.Number && (appealed.GivesRelief || Overrides(later))
            ? AlreadySettled(later)
        : null;

    /// <summary>Issues a ruling, or in its place one that says why it is barred.</summary>
    public static TradeRecord Ruled(this TradeRecord record, Ruling ruling)
    {
        var bar = record.Operative?.AgreedAt > ruling.AgreedAt
            ? AlreadySettled(record.Operative)
            : record.Bar(ruling.Determination.Kind, ruling.Determination.Side);
        return record.With(bar is null ? ruling : ruling.BarredBy(bar));
    }

    public static Ruling BarredBy(this Ruling ruling, Reason bar) => new()
    {
        CaseId = ruling.CaseId,
        At = ruling.At,
        Barred = true,
        Determination = ruling.Determination.Restated(Outcome.Stands, bar) with { OnTheMerits = false },
    };

    /// <summary>The same matter with another outcome, for one reason alone.</summary>
    public static Determination Restated(this Determination heard, Outcome outcome, Reason reason) => new()
    {
        Kind = heard.Kind,
        Side = heard.Side,
        Deadline = heard.Deadline,
        Edition = heard.Edition,
        Outcome = outcome,
        OnTheMerits = outcome != Outcome.Untimely,
        Reasons = [reason],
        Evidence = Rules.Evidence.None,
    };

    private static bool Overrides(Ruling ruling) =>
        !Claim.MayName(ruling.Determination.Kind) && ruling.Determination.Kind != ReviewKind.OwnMotion;

    private static IEnumerable<Determination> Decided(TradeRecord record) =>
        record.Standing.Select(ruling => ruling.Determination).Where(determination => determination.OnTheMerits);

    private static Reason AlreadySettled(Ruling operative) => new(
        "§6",
        $"Ruling {operative.Number} has already "
            + $"{(operative.Outcome == RulingOutcome.Adjusted ? "adjusted" : "nullified")} the trade, and it holds.");
}
