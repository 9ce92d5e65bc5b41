namespace NomCloud.Rules;

/// <summary>
/// What a trade's facts come to: the decision on each matter, the one adjustment or nullification that holds, and
/// what is still open. The facts are taken in their order of receipt, and after each, every matter that nothing bars
/// and that lacks nothing is decided. A withdrawn halt has left no fact that bars anything, so nothing is undone.
/// </summary>
internal sealed class Standing
{
    private readonly Trade trade;
    private readonly Dictionary<string, Matter> matters = [];
    private readonly List<Decision> decisions = [];
    private readonly HashSet<string> ruled;
    private long highestAwayRevision;

    /// <param name="ruled">The matters that have been ruled on, which wait for no earlier claim.</param>
    public Standing(Trade trade, IEnumerable<Fact> facts, IEnumerable<string> ruled)
    {
        (this.trade, this.ruled) = (trade, [.. ruled]);
        var inOrder = facts.Where(fact => fact is not (AwayExecuted or AwayStanding or AwayFollowed))
            .OrderBy(fact => fact.At).ThenBy(fact => fact.Matter, StringComparer.Ordinal)
            .ThenBy(fact => fact is not (ClaimFiled or AppealLodged)).ToList();
        inOrder.ForEach(Register);
        foreach (var fact in inOrder)
        {
            Take(fact);
            while (Received(fact.At).Any(matter => matter.Decision is null && TryDecide(matter, fact.At)))
            {
                // One decision can bar a matter or clear its way, so each is looked at again.
            }
        }
    }

    /// <summary>In the order of their receipt.</summary>
    public IEnumerable<Matter> Matters => matters.Values;

    /// <summary>The decisions that the Council has not overruled, in the order that they were reached.</summary>
    public IReadOnlyList<Decision> Decisions => decisions;

    /// <summary>The adjustments and nullifications. Each supersedes those before it, so the last holds.</summary>
    public List<Decision> Relief { get; } = [];

    public Decision? Operative => Relief.LastOrDefault();

    public Matter? Find(string matter) => matters.GetValueOrDefault(matter);

    /// <summary>The decision with a basis, whether or not it has been overruled.</summary>
    public Decision? DecisionOn(string basis) =>
        matters.Values.Select(matter => matter.Decision).FirstOrDefault(decision => decision?.Basis == basis);

    // A halt, an agreement and an event outrank an appeal, and an appeal outranks a claim.
    private IEnumerable<Matter> Received(DateTimeOffset by) => matters.Values
        .Where(matter => matter.ReceivedAt <= by)
        .OrderBy(
            matter => matter.Appeal is not null ? 1 : matter.Finding?.Determination.Kind.IsClaim() != false ? 2 : 0)
        .ThenBy(matter => matter.Finding?.At ?? matter.ReceivedAt);

    private void Register(Fact fact)
    {
        matters.TryAdd(fact.Matter, new Matter(fact.Matter, fact.At));
        var matter = matters[fact.Matter];
        matter.Filed ??= fact as ClaimFiled;
        matter.Finding ??= fact as Finding;
        matter.Appeal ??= fact as AppealLodged;
        matter.HasPanel |= fact is PanelSeated;
    }

    private void Take(Fact fact)
    {
        var matter = matters[fact.Matter];
        switch (fact)
        {
            case Finding:
                matter.IsRipe = true;
                break;
            case CouncilDecided decided:
                matter.Council = decided;
                break;
            case AwayRefused refused:
                matter.Refusal = refused;
                break;
            case HaltNews news when trade.Linkage is null:
                Decide(matter, new Decision(matter.Id, Decision.BasisOf(news), news.At, news.Determination));
                break;
            case AwayRuled away when trade.Linkage is not null:
                var decision = new Decision(matter.Id, Decision.BasisOf(away), away.At, away.Determination)
                {
                    Author = away.Author,
                };
                var highest = away.Revision > highestAwayRevision;
                highestAwayRevision = Math.Max(highestAwayRevision, away.Revision);
                Relief.RemoveAll(_ => highest);
                Decide(matter, decision, takesEffect: highest);
                break;
        }
    }

    private bool TryDecide(Matter matter, DateTimeOffset now)
    {
        var decision = matter switch
        {
            { Appeal: { } appeal } => OnAppeal(matter, appeal, now),
            { Finding: { } finding } => OnFinding(matter, finding, now),
            _ => null,
        };
        if (decision is not null)
        {
            Decide(matter, decision, takesEffect: decision.OnAppeal is null || decision.Overrules is not null);
        }

        return decision is not null;
    }

    private Decision? OnFinding(Matter matter, Finding finding, DateTimeOffset now)
    {
        var heard = finding.AsIssued
            ? null
            : ReviewCouncil.Bound(this, trade, finding.Determination, finding.AmongTwoHundred);
        var priced = heard is not null && finding.WaitingFor == WaitingFor.OfficialPrice;
        matter.IsBehindAnother = (finding.WaitingFor is null || priced) && finding.Determination.Kind.IsClaim()
            && !ruled.Contains(matter.Id) && matters.Values.TakeWhile(other => other != matter).Any(IsHeldUpHere);
        matter.Bar = matter.IsBehindAnother || IsHeldUpHere(matter) || IsBeyondBars(finding) ? null
            : matter.Refusal is { } refusal ? Bars.Refused(refusal)
            : trade.Linkage is { } away && finding.WaitingFor is null && finding.Determination.GivesRelief()
                ? Bars.ForExecutingExchange(away)
            : this.BarTo(finding.Determination, trade);
        if (matter.Bar is not null || matter.IsBehindAnother || !matter.IsRipe
            || (finding.WaitingFor is not null && !priced))
        {
            return null;
        }

        var basis = Decision.BasisOf(finding) + (heard is null ? "" : $"+{heard.Value.By.Basis}");
        return new Decision(matter.Id, basis, now, heard?.Determination ?? finding.Determination)
        {
            Author = finding.Author ?? Ruling.Automatic,
            AmongTwoHundred = finding.AmongTwoHundred,
            AsIssued = finding.AsIssued,
        };
    }

    // Only relief that the first release did not know of, though received earlier, can bar one of its rulings.
    private bool IsBeyondBars(Fact? fact) => fact is { AsIssued: true } && Operative?.AsIssued != false;

    // The first relief bars the rest, so the exchange's own delay must not change which claim is first. Such a claim is
    // heard before it is barred, and later ones wait. One that waits for a person or a market's notice holds up nobody.
    private static bool IsHeldUpHere(Matter matter) =>
        matter is
        {
            Filed: not null, Decision: null,
            Finding: null or { WaitingFor: WaitingFor.Tape or WaitingFor.MarketEvent }
        };

    private Decision? OnAppeal(Matter matter, AppealLodged appeal, DateTimeOffset now)
    {
        var appealed = DecisionOn(appeal.Against);
        if (appealed is not null
            && decisions.Find(each => each.Overrules == appealed.Matter) is { AsIssued: false } together)
        {
            // Appeals by both parties are heard together, so the Council's one decision ends both.
            return together with { Matter = matter.Id, Basis = $"{together.Basis}/{matter.Id}", Overrules = null };
        }

        matter.Bar = appealed is not null && IsBeyondBars(matter.Council) ? null : this.BarToAppealOf(appealed);
        if (matter.Bar is not null || matter.Council is not { } council)
        {
            return null;
        }

        var result =
            council.AsIssued ? council.Determination : ReviewCouncil.WithinItsPowers(trade, council.Determination);
        return new Decision(matter.Id, Decision.BasisOf(council), now, result)
        {
            Author = "the Review Council",
            OnAppeal = council.Decision,
            Overrules = appealed!.Matter,
            AmongTwoHundred = appealed.AmongTwoHundred,
            AsIssued = council.AsIssued,
        };
    }

    private void Decide(Matter matter, Decision decision, bool takesEffect = true)
    {
        (matter.Decision, matter.Bar) = (decision, null);
        if (decision.Overrules is { } overruled)
        {
            matters[overruled].IsOverruled = true;
            decisions.RemoveAll(each => each.Matter == overruled);
            Relief.RemoveAll(each => each.Matter == overruled);
        }

        decisions.Add(decision);
        if (takesEffect && decision.Determination.GivesRelief())
        {
            Relief.Add(decision);
        }
    }
}
