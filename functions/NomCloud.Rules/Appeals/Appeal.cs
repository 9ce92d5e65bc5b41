namespace NomCloud.Rules;

/// <summary>§6(k): what may be appealed, to whom, and at what cost.</summary>
public static class Appeal
{
    /// <summary>Why a determination cannot be appealed, or null if it can.</summary>
    internal static Reason? Bar(Determination determination) => determination switch
    {
        { Outcome: Outcome.NeedsTheoreticalPrice } => new("§6(k)", "No decision has been made yet."),
        { Kind: ReviewKind.SignificantMarketEvent } =>
            new("§6(e)(5)", "Rulings in a Significant Market Event cannot be appealed."),
        { Kind: ReviewKind.OwnMotion, Outcome: not (Outcome.Adjusted or Outcome.Nullified) } =>
            new("§6(c)(3)", "An officer's decision to leave a trade standing cannot be appealed."),
        { Kind: ReviewKind.MutualAgreement } => new("§6(k)", "The parties' own agreement is not a decision to appeal."),
        { Kind: ReviewKind.Linkage } =>
            new("§6(j)", "The executing exchange made this decision, and its rules govern an appeal."),
        _ => null,
    };

    /// <summary>The last instant to appeal a ruling of which notice was given at a time.</summary>
    internal static DateTimeOffset Deadline(Ruling ruling, DateTimeOffset notifiedAt) =>
        EasternTime.Of(notifiedAt + RuleEdition.Named(ruling.Determination.Edition).AppealWindow);

    /// <summary>
    /// What keeps a panel from sitting. Empty if it may. These name people, so they are not for the parties.
    /// </summary>
    /// <param name="interested">The parties, their firms, and whoever made the decision under appeal.</param>
    public static IReadOnlyList<Reason> PanelFaults(IReadOnlyList<PanelMember> panel, IEnumerable<string> interested)
    {
        var names = StringComparer.OrdinalIgnoreCase;
        var conflicts = interested.Select(name => name.Trim()).ToHashSet(names);
        var marketMakers = panel.Count(member => member.Seat == PanelSeat.MarketMaker);
        List<string> faults = [];
        if (marketMakers < 1)
        {
            faults.Add("The panel needs a representative of a member engaged in Market Making.");
        }

        if (panel.Count(member => member.Seat == PanelSeat.Industry) < 2)
        {
            faults.Add("The panel needs two industry representatives not engaged in Market Making.");
        }

        if (marketMakers * 2 > panel.Count)
        {
            faults.Add("No more than half of the panel may be engaged in Market Making.");
        }

        faults.AddRange(panel
            .CountBy(member => member.Name.Trim(), names)
            .Where(seats => seats.Value > 1)
            .Select(seats => $"{seats.Key} is named more than once."));
        faults.AddRange(panel
            .Where(member => conflicts.Contains(member.Name.Trim()) || conflicts.Contains(member.Firm.Trim()))
            .Select(member => $"{member.Name} has an interest in the trade or in the decision under appeal."));
        return [.. faults.Select(fault => new Reason("§6(k)(1)", fault))];
    }
}
