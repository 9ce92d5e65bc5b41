namespace NomCloud.Rules;

/// <summary>A determination of other exchanges that is not ours, on the same event or on the same trades.</summary>
/// <param name="Event">What they call the event that they determined.</param>
/// <param name="Proposal">Null until it has arrived.</param>
/// <param name="Test">Null until all of its acceptances have arrived.</param>
/// <param name="Points">Each way in which it differs, in words.</param>
public sealed record Difference(
    IReadOnlyList<string> Exchanges,
    EventName Event,
    ProposalId DeterminedOn,
    EventProposal? Proposal,
    Significance? Test,
    IReadOnlyList<string> Points);

/// <summary>
/// §6(e)(2) asks for one outcome, but groups that went on without each other can reach two. Neither can be undone,
/// §6(e)(5), so each group's Officials are shown the other's.
/// </summary>
public static class Differences
{
    private const int MostNamed = 20;

    public static IReadOnlyList<Difference> DifferencesFrom(
        this MarketDay day, MarketEvent ours, MarketEventRules rules) => ours.Determination is not { } made ? [] :
    [
        .. from market in day.Events
           from heard in market.Heard
           where heard.Position.Determined is { } id && (market.Id == ours.Id
               ? id != made.Proposal
               : WentOnApart(ours, heard.Position.From, market.Proposal(id)))
           orderby heard.Position.From
           group heard.Position.From by (market.Id, Proposal: heard.Position.Determined!) into same
           select Between(ours, day[same.Key.Id], same.Key.Proposal, [.. same], rules),
    ];

    /// <summary>A scope as Officials read it.</summary>
    public static string InWords(this EventScope scope) => $"{Period(scope)} in {Classes(scope.Underlyings)}";

    private static bool WentOnApart(MarketEvent ours, string partner, EventProposal? theirs) =>
        theirs is not null && theirs.Terms.Overlaps(ours.OnTheTable!.Terms)
        && !theirs.Exchanges.Contains(ours.Own.From) && !ours.OnTheTable.Exchanges.Contains(partner);

    private static Difference Between(
        MarketEvent ours, MarketEvent theirs, ProposalId id, List<string> exchanges, MarketEventRules rules)
    {
        var proposal = theirs.Proposal(id);
        var test = proposal is not null && theirs.TotalUnder(proposal) is { } total ? rules.Test(total) : null;
        var points = proposal is null ? [] : Points(ours.OnTheTable!, ours.Determination!.Test, proposal, test);
        return new(exchanges, theirs.Name, id, proposal, test, [.. points]);
    }

    private static IEnumerable<string> Points(
        EventProposal ours, Significance here, EventProposal theirs, Significance? there)
    {
        static string Verdict(Significance test) => test.Significant ? "significant" : "not significant";
        (string What, Func<EventProposal, string> Say, bool Same)[] parts =
        [
            ("Review period", it => Period(it.Terms),
                (ours.Terms.From, ours.Terms.To) == (theirs.Terms.From, theirs.Terms.To)),
            ("Classes", it => Classes(it.Terms.Underlyings), Alike(ours.Terms.Underlyings, theirs.Terms.Underlyings)),
            ("Reference times", it => Few(it.Terms.ReferenceTimes.Select(InWords), "none"),
                Alike(ours.Terms.ReferenceTimes, theirs.Terms.ReferenceTimes)),
            ("Nullified", it => Few(it.Terms.Nullify.Select(InWords), "nothing"),
                Alike(ours.Terms.Nullify.Select(InWords), theirs.Terms.Nullify.Select(InWords))),
            ("Exchanges counted", it => string.Join(", ", it.Exchanges), Alike(ours.Exchanges, theirs.Exchanges)),
        ];
        var terms = parts.Where(part => !part.Same)
            .Select(part => $"{part.What}: here {part.Say(ours)}; there {part.Say(theirs)}.");
        return there is null || there.Significant == here.Significant
            ? terms
            : terms.Prepend($"The event: here {Verdict(here)}; there {Verdict(there)}.");
    }

    private static bool Alike<T>(IEnumerable<T> one, IEnumerable<T> other) => one.ToHashSet().SetEquals(other);

    private static string Time(DateTimeOffset at) => Wording.Exactly(at);

    private static string Period(EventScope scope) => $"{Time(scope.From)} through {Time(scope.To)}";

    private static string Classes(IReadOnlyList<string> underlyings) => Few(underlyings, "every class");

    private static string Few(IEnumerable<string> items, string none) => items.ToList() switch
    {
        [] => none,
        { Count: > MostNamed } all =>
            $"{string.Join(", ", all.Take(MostNamed))} and {all.Count - MostNamed} more",
        var all => string.Join(", ", all),
    };

    private static string InWords(ReferenceTime time) =>
        $"{Time(time.At)} for {time.Series?.ToString() ?? time.Underlying ?? "every class"}";

    private static string InWords(NullificationCriterion criterion) =>
        (criterion.Side is { } side ? $"erroneous {(side == Side.Buy ? "buys" : "sells")}" : "all trades")
        + $" in {Classes(criterion.Underlyings)}"
        + (criterion.From is { } from ? $" from {Time(from)}" : "")
        + (criterion.To is { } to ? $" through {Time(to)}" : "");
}
