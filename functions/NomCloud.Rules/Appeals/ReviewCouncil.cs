namespace NomCloud.Rules;

/// <summary>§6(k)(2) and (3): what the Review Council may find, and what its findings bind.</summary>
public static class ReviewCouncil
{
    public static Reason NoPanel { get; } = new("§6(k)(1)", "Seat the panel first.");

    public static Reason HasDecided { get; } =
        new("§6(k)(3)", "The Review Council has decided this appeal, and its decision is final.");

    /// <summary>What makes a finding unusable on any trade, or null.</summary>
    public static string? FaultIn(PanelFinding finding) => finding switch
    {
        { Decision: AppealDecision.Affirm } when SuppliesFacts(finding) || StatesResult(finding) =>
            "To affirm takes no price, kind or other finding.",
        _ when StatesResult(finding)
            && (SuppliesFacts(finding) || finding is { Nullify: true, AdjustedPrice: not null }) =>
            "Give one of: adjustedPrice; nullify; or the findings to hear the claim again with.",
        { AdjustedPrice.TenThousandths: 0 } => "adjustedPrice must be above zero.",
        { Kind: { } kind } when !Claim.MayName(kind) => "kind must be one that a party can file.",
        _ => null,
    };

    /// <summary>
    /// The facts with which the claim must be heard again: the panel's own, and those of the first hearing. Null if the
    /// finding settles the trade by itself, as reversing relief does.
    /// </summary>
    public static ReviewFacts? Rehearing(TradeRecord record, Ruling appealed, PanelFinding finding) =>
        finding.Decision == AppealDecision.Affirm || StatesResult(finding) || !appealed.Determination.Kind.IsClaim()
        || (!SuppliesFacts(finding) && finding.Decision == AppealDecision.Reverse && appealed.GivesRelief)
            ? null
            : new ReviewFacts
            {
                AmongTwoHundred = IsAmongTwoHundred(record, appealed),
                PanelPrice = finding.TheoreticalPrice ?? (record.Trade.Linkage is null ? null : record.Trade.Price),
                PanelFindsTimely = finding.Timely ?? (appealed.Outcome == RulingOutcome.Untimely ? true : null),
            };

    /// <summary>What a finding makes of the trade, or why the Council cannot make it.</summary>
    /// <param name="reheard">The claim as heard with <see cref="Rehearing"/>, if that asked for it.</param>
    public static (Determination? Result, Reason? Bar) Decide(
        TradeRecord record, Ruling appealed, PanelFinding finding, string reasons, Determination? reheard)
    {
        var (trade, first) = (record.Trade, appealed.Determination);
        var verb = finding.Decision switch
        {
            AppealDecision.Affirm => "affirms",
            AppealDecision.Modify => "modifies",
            _ => "reverses",
        };
        var word = new Reason("§6(k)(2)", $"The Review Council {verb} ruling {appealed.Number}: {reasons}");
        if (finding.Decision == AppealDecision.Affirm)
        {
            return (first with { Reasons = [word] }, null);
        }

        if (BeyondItsPowers(record, first, finding) is { } beyond)
        {
            return (null, beyond);
        }

        reheard = reheard is null ? null
            : trade.Linkage is { } away && reheard.Outcome != Outcome.Untimely ? PassedOn(reheard, away)
            : Bound(record.Standing, trade, reheard, IsAmongTwoHundred(record, appealed))?.Determination ?? reheard;
        var result = reheard is not null ? reheard with { Reasons = [word, .. reheard.Reasons] }
            : finding.AdjustedPrice is { } price ? first.Restated(Outcome.Adjusted, word) with { AdjustedPrice = price }
            : first.Restated(finding.Nullify ? Outcome.Nullified : Outcome.Stands, word);
        return result.Outcome == Outcome.NeedsTheoreticalPrice
            ? (null, new("§6(b)", $"Trade {trade.TradeId} needs the panel's theoreticalPrice."))
            : (result.Outcome, result.AdjustedPrice) == (first.Outcome, first.AdjustedPrice)
                && (reheard is null || result.TheoreticalPrice == first.TheoreticalPrice)
            ? (null, new(
                "§6(k)(2)",
                $"That leaves the ruling on trade {trade.TradeId} as it was. Affirm it, or say what changes."))
            : (result, null);
    }

    /// <summary>Whether a ruling of the Council leaves a claim on a linkage trade to the executing exchange.</summary>
    public static bool PassesOn(Trade trade, Ruling ruling) =>
        trade.Linkage is not null
            && ruling is { OnAppeal: not (null or AppealDecision.Affirm), Outcome: RulingOutcome.Stands };

    /// <summary>§6(k)(4): one fee an appeal, and none if the appellant prevailed on any trade.</summary>
    public static Price Fee(IEnumerable<Ruling> rulings) => rulings.Where(ruling => ruling.OnAppeal is not null)
        .Select(ruling => ruling.OnAppeal == AppealDecision.Affirm
            ? RuleEdition.Named(ruling.Determination.Edition).AppealFee
            : Price.Zero)
        .DefaultIfEmpty().Min();

    /// <summary>
    /// A later hearing under §6(c) or §6(d), as the Council's Theoretical Price, or its finding that there was no
    /// error, leaves it. Null if nothing binds it. A finding on timeliness binds only its own claim.
    /// </summary>
    internal static (Determination Determination, Decision By)? Bound(
        Standing standing, Trade trade, Determination heard, bool amongTwoHundred)
    {
        var reachedThePrice = heard.OnTheMerits || heard.Outcome == Outcome.NeedsTheoreticalPrice;
        if (!reachedThePrice || trade.Linkage is not null
            || Binding(standing, heard.Kind, heard.Side) is not { } council)
        {
            return null;
        }

        var timeliness = heard.Reasons[0];
        if (council.Determination.TheoreticalPrice is not { } price)
        {
            var noError = new Reason(
                "§6(k)(3)", "The Review Council has found no error on this side of the trade, so the trade stands.");
            return (heard.Restated(Outcome.Stands, timeliness, noError), council);
        }

        var hearing = new Hearing(RuleEdition.Named(heard.Edition), trade, heard.Kind, heard.Side)
        {
            Deadline = heard.Deadline,
            TheoreticalPrice = price,
        };
        hearing.Note(timeliness.Paragraph, timeliness.Text);
        hearing.Note(
            "§6(k)(3)", $"The Review Council has found the Theoretical Price to be {price}, and that is final.");
        return (Section6.AtPrice(hearing, price, amongTwoHundred), council);
    }

    /// <summary>The last guard of §6(j) and Commentary .02, whatever was recorded as the Council's decision.</summary>
    internal static Determination WithinItsPowers(Trade trade, Determination result) =>
        (trade.Linkage is { } away && result.GivesRelief() ? Bars.ForExecutingExchange(away)
            : NoBetter(trade, result.Side, result.AdjustedPrice)) is { } bar
            ? result.Restated(Outcome.Stands, [.. result.Reasons, bar])
            : result;

    // No Official can replace a flagged ruling that is under appeal, so the rule must reach it in the rehearing.
    private static bool IsAmongTwoHundred(TradeRecord record, Ruling appealed) =>
        appealed.AmongTwoHundred || record.Latest(StepKind.Flagged, appealed) is not null;

    private static Decision? Binding(Standing standing, ReviewKind kind, Side? side) => !kind.IsPricedError()
        ? null
        : standing.Decisions.FirstOrDefault(decision =>
            decision is { OnAppeal: not null, Determination: { OnTheMerits: true } found } && found.Side == side
            && (found.TheoreticalPrice is not null || (found.Outcome == Outcome.Stands && found.Kind.IsPricedError())));

    private static Reason? BeyondItsPowers(TradeRecord record, Determination first, PanelFinding finding)
    {
        var earlier = Binding(record.Standing, finding.Kind ?? first.Kind, first.Side)?.Determination;
        return finding switch
        {
            _ when record.Trade.Linkage is { } away
                && (StatesResult(finding) || finding.TheoreticalPrice is not null) =>
                new("§6(j)", $"{Bars.ForExecutingExchange(away).Text} The Council may find only that the claim was "
                    + "timely, and it is then passed on."),
            _ when first.Kind == ReviewKind.Halt && (SuppliesFacts(finding) || finding.AdjustedPrice is not null) =>
                new("§6(f)",
                    "A halt's ruling has no claim to hear again, and no price. The trade is nullified or it stands."),
            { TheoreticalPrice: { } price } when earlier is not null && earlier.TheoreticalPrice != price =>
                FoundAlready(),
            _ when earlier is { TheoreticalPrice: null } && StatesResult(finding) => FoundAlready(),
            _ => NoBetter(record.Trade, first.Side, finding.AdjustedPrice),
        };

        static Reason FoundAlready() =>
            new("§6(k)(3)", "The Review Council has already decided that question on this trade, and finally.");
    }

    private static Reason? NoBetter(Trade trade, Side? side, Price? adjusted) =>
        side is { } erroneous && adjusted is { } price && ErrorTest.Miss(trade, erroneous, price) <= Price.Zero
            ? new("§6 Commentary .02", $"An adjustment to {price} would be no better for the "
                + $"{(erroneous == Side.Buy ? "buyer" : "seller")} than {trade.Price}, so trade {trade.TradeId} cannot "
                + "be adjusted to it.")
            : null;

    private static Determination PassedOn(Determination timely, LinkageFill away) => timely.NotHeard(
        new Reason(
            "§6(j)", $"The claim was timely. {away.Exchange} executed the trade, so the claim is passed on to it."));

    private static bool SuppliesFacts(PanelFinding finding) =>
        finding.TheoreticalPrice is not null || finding.Timely is not null || finding.Kind is not null;

    private static bool StatesResult(PanelFinding finding) => finding.AdjustedPrice is not null || finding.Nullify;
}
