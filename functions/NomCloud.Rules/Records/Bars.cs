namespace NomCloud.Rules;

/// <summary>What may follow what. A trade has at most one operative adjustment or nullification.</summary>
internal static class Bars
{
    public static Reason Replaced { get; } = new("§6(k)", "A later ruling has taken the place of the one appealed.");

    public static Reason Withdrawn { get; } =
        new("§6", "What this ruling rested on no longer holds, so it is withdrawn and the claim will be heard again.");

    private static Reason EventIsFinal { get; } =
        new("§6(e)(5)", "The trade was ruled on in a Significant Market Event, and that ruling is final.");

    /// <summary>Why the decisions so far leave no room for a matter, or null if they do.</summary>
    public static Reason? BarTo(this Standing standing, Determination heard, Trade trade)
    {
        var (kind, operative) = (heard.Kind, standing.Operative);
        var decided = standing.Decisions.Select(decision => decision.Determination)
            .Where(earlier => earlier.OnTheMerits && earlier.Kind != ReviewKind.Halt);
        return (kind, operative?.Kind) switch
        {
            (ReviewKind.Linkage, _) => null,
            (ReviewKind.MutualAgreement or ReviewKind.SignificantMarketEvent, _) when trade.Linkage is { } away =>
                ForExecutingExchange(away),
            (ReviewKind.MutualAgreement, not ReviewKind.Halt) => null,
            (ReviewKind.SignificantMarketEvent, not (ReviewKind.Halt or ReviewKind.MutualAgreement)) =>
                standing.HasEventRuling() ? EventIsFinal
                : operative is not null && heard.Outcome == Outcome.Stands
                    ? new("§6(e)(3)", "The event gives the trade no relief, and leaves the earlier ruling as it is.")
                : null,
            (_, not null) => AlreadySettled(operative!),
            (ReviewKind.OwnMotion, _) => decided.Any(earlier => earlier.Kind != ReviewKind.OwnMotion)
                ? new("§6(c)(3)", "A determination was made under another provision, so no relief may be granted on "
                    + "an officer's own motion.")
                : null,
            _ when kind.IsPricedError() && standing.HasEventRuling() => EventIsFinal,
            _ when decided.Any(earlier => earlier.Kind == kind && earlier.Side == heard.Side) =>
                new("§6(k)(3)", "This claim was already decided, and only an appeal reopens it."),
            _ => null,
        };
    }

    /// <summary>Why the Review Council has nothing to decide about a decision, or null if it has.</summary>
    /// <param name="appealed">Null if the facts no longer give it.</param>
    public static Reason? BarToAppealOf(this Standing standing, Decision? appealed) => standing.Operative switch
    {
        _ when appealed is null || !standing.Decisions.Contains(appealed) => Replaced,
        { Kind: ReviewKind.SignificantMarketEvent } when appealed.Kind != ReviewKind.Halt => EventIsFinal,
        { } other when other != appealed
            && (appealed.Determination.GivesRelief() || (appealed.Kind.IsClaim() && !other.Kind.IsClaim())) =>
            AlreadySettled(other),
        _ => appealed.Kind.IsPricedError() && standing.HasEventRuling() ? EventIsFinal : null,
    };

    public static Reason ForExecutingExchange(LinkageFill away) =>
        new("§6(j)", $"The trade was made on {away.Exchange}, and only that exchange can adjust or nullify it.");

    public static Reason Refused(AwayRefused refusal) =>
        new("§6(j)", $"{refusal.Exchange} executed this trade, and will not hear it. {refusal.Cause}");

    private static bool HasEventRuling(this Standing standing) =>
        standing.Decisions.Any(decision => decision.Kind == ReviewKind.SignificantMarketEvent);

    private static Reason AlreadySettled(Decision operative) => new(
        "§6",
        operative.Determination.AdjustedPrice is { } price
            ? $"Another ruling has already adjusted the trade to {price}, and it holds."
            : "Another ruling has already nullified the trade, and it holds.");
}
