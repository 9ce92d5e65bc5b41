using System.Text.Json.Serialization;

namespace NomCloud.Rules;

/// <summary>
/// One exchange's knowledge of a market event. What it takes from partners only ever grows or is replaced by a higher
/// revision, so any order and any repetition of the same messages leave the same knowledge. Each method returns the
/// same record if there is nothing to change.
/// </summary>
public sealed record MarketEvent(MarketEventId Id, DateTimeOffset OpenedAt, string OpenedBy, EventPosition Own)
{
    // No honest partner is this far ahead, and one that was could put its proposal beyond outranking.
    private const int LongestLead = 100;
    private const int MostMinutes = 1000;

    public IReadOnlyList<HeardPosition> Heard { get; init; } = [];

    /// <summary>The one that leads, first; then each exchange's latest, and any that may yet be settled on.</summary>
    public IReadOnlyList<EventProposal> Proposals { get; init; } = [];

    /// <summary>The proposal that took the lead because partners had determined on it.</summary>
    public ProposalId? Followed { get; init; }

    /// <summary>Since when partners have had the present question: the opening, or the leading proposal.</summary>
    public DateTimeOffset AskedAt { get; init; }

    /// <summary>
    /// The proposal that our Official last accepted. Partners hear once our statistics under it are settled.
    /// </summary>
    public ProposalId? Consent { get; init; }

    public string? ConsentBy { get; init; }

    public Measurement? Measured { get; init; }

    /// <summary>Counts the deliveries of trades that came after their period may have been measured.</summary>
    public int LateDeliveries { get; init; }

    public IReadOnlyList<string> LateClasses { get; init; } = [];

    public Correspondence Sent { get; init; } = new();

    public EventDetermination? Determination { get; init; }

    /// <summary>The event that is decided in this one's place. <see cref="MarketDay"/> derives it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MarketEventId? MergedInto { get; init; }

    /// <summary>
    /// What the partners call it. <see cref="Id"/> is this exchange's own, and may have another number.
    /// </summary>
    [JsonIgnore]
    public EventName Name => Own.Name;

    /// <summary>It is neither determined nor part of another.</summary>
    [JsonIgnore]
    public bool IsOpen => Determination is null && MergedInto is null;

    /// <summary>When every trade had its ruling, and its parties their notices.</summary>
    public DateTimeOffset? RuledAt { get; init; }

    public IReadOnlyList<Minute> Record { get; init; } = [];

    /// <summary>The proposal that was agreed, or else the one that leads.</summary>
    [JsonIgnore]
    public EventProposal? OnTheTable =>
        Determination is { } made ? Proposal(made.Proposal) : Proposals is [var first, ..] ? first : null;

    [JsonIgnore]
    public bool AwaitsConsent => IsOpen && OnTheTable is { } proposal && proposal.Id != Consent;

    /// <summary>The proposal that our Official has accepted, while partners have yet to be told.</summary>
    [JsonIgnore]
    public EventProposal? Accepting =>
        Consent is null || AcceptanceBy(Own.From, Consent) is not null ? null : Proposal(Consent);

    [JsonIgnore]
    public int HighestNumber => Proposals.Select(proposal => proposal.Number).DefaultIfEmpty().Max();

    [JsonIgnore]
    public IEnumerable<EventPosition> Positions => Heard.Select(heard => heard.Position).Prepend(Own);

    public static MarketEvent Open(
        MarketEventId id, string exchange, EventScope scope, string by, DateTimeOffset now) =>
        new(id, now, by, new EventPosition(id, Revision: 1, scope.Joined(scope)) { From = exchange }) { AskedAt = now };

    /// <summary>Why its scope and terms can no longer be changed, or null while they can.</summary>
    public Reason? BarToChange() =>
        Determination is not null ? new("§6(e)(5)", $"{Id} has been determined, and that is final.")
        : MergedInto is { } other ? new("§6(e)(2)", $"{Id} has become part of {other}.")
        : null;

    /// <summary>Our next proposal, which also settles the events that have become part of this one.</summary>
    public EventProposal Draft(EventTerms terms, IReadOnlyList<string> exchanges, MarketDay day) =>
        new(Name.EventId, HighestNumber + 1, terms, exchanges)
        {
            From = Own.From,
            OpenedBy = Name.OpenedBy,
            Merged = day.Events.Where(other => other.MergedInto == Id).Select(other => other.Name).ToList()
                is [_, ..] merged ? merged : null,
        };

    /// <summary>All that we have to say, for a partner that may have lost it.</summary>
    public IEnumerable<EventMessage> OwnMessages() =>
        Proposals.Where(proposal => proposal.From == Own.From).Append<EventMessage>(Own);

    public EventReminder Reminder() =>
        new(Name.EventId, Sent.Reminders + 1) { From = Own.From, OpenedBy = Name.OpenedBy };

    /// <summary>Why the exchanges cannot go on without some partners, or null if all of those are silent.</summary>
    public Reason? BarToLeavingOut(IEnumerable<string> partners, IEnumerable<string> silent)
    {
        // One that was left out already has not been waited for since, and is silent if it has still said nothing new.
        var leftOut = OnTheTable?.Without.Where(name => AcceptanceBy(name, OnTheTable.Id) is null) ?? [];
        return partners.Except(silent).Except(leftOut).FirstOrDefault() is { } heard
            ? new("§6(e)(2)", $"{heard} is not a silent partner, so the exchanges cannot go on without it.")
            : null;
    }

    public EventProposal? Proposal(ProposalId id) => Proposals.FirstOrDefault(proposal => proposal.Id == id);

    public EventPosition? PositionOf(string exchange) =>
        Positions.FirstOrDefault(position => position.From == exchange);

    public Acceptance? AcceptanceBy(string exchange, ProposalId? proposal) =>
        PositionOf(exchange)?.Accepted.FirstOrDefault(acceptance => acceptance.Proposal == proposal);

    /// <summary>Whether a trade is, or may yet prove to be, part of a Significant Market Event.</summary>
    public bool Concerns(Trade trade) => trade.Linkage is null && (Determination is { } made
        ? made.Test.Significant && OnTheTable!.Terms.Covers(trade)
        : MergedInto is null && Own.Suspected.Covers(trade));

    public MarketEvent Noted(DateTimeOffset at, string by, string text) =>
        Record.Count >= MostMinutes ? this : this with { Record = [.. Record, new Minute(at, by, text)] };

    public MarketEvent DeliveredLate(string underlying) =>
        this with { LateDeliveries = LateDeliveries + 1, LateClasses = [.. LateClasses.Union([underlying])] };

    public MarketEvent Widened(EventScope scope) => Determination is not null || Own.Suspected.Holds(scope)
        ? this
        : Saying(Own with { Suspected = Own.Suspected.Joined(scope) });

    public MarketEvent With(EventPosition position, DateTimeOffset now)
    {
        if (PositionOf(position.From)?.Revision >= position.Revision)
        {
            return this;
        }

        var heard = Widened(position.Suspected) with
        {
            Heard = [.. Heard.Where(each => each.Position.From != position.From), new HeardPosition(position, now)],
        };
        return position.Accepted
            .Where(acceptance => AcceptanceBy(position.From, acceptance.Proposal) is null)
            .Aggregate(
                heard, (noted, acceptance) => noted.Noted(now, position.From, $"Accepted {acceptance.Proposal}."))
            .Following(now);
    }

    /// <exception cref="InvalidDataException">Its number is out of all reach.</exception>
    public MarketEvent With(EventProposal proposal, string by, DateTimeOffset now)
    {
        var widened = Widened(proposal.Terms);
        var outdated = Proposals.Any(each => each.From == proposal.From && each.Number > proposal.Number);
        if (Proposal(proposal.Id) is not null || (outdated && !IsSettledOn(proposal)))
        {
            return widened;
        }

        if (proposal.Number - LongestLead > HighestNumber)
        {
            throw new InvalidDataException($"Its number is more than {LongestLead} above any that is known here.");
        }

        var kept = Proposals.Where(each => outdated || each.From != proposal.From || each.Id == Consent
            || AcceptanceBy(Own.From, each.Id) is not null || IsSettledOn(each));
        var known = Proposals.All(each => proposal.Id.Outranks(each.Id))
            ? widened with { Proposals = [proposal, .. kept], AskedAt = now }
            : widened with { Proposals = [.. kept, proposal] };
        var without = proposal.Without.Count == 0 ? "" : $", to go on without {string.Join(" and ", proposal.Without)}";
        return known.Noted(now, by, $"Made {proposal.Id}{without}. {proposal.Note}".TrimEnd()).Following(now);
    }

    public MarketEvent ConsentedTo(ProposalId proposal, string official, string? note, DateTimeOffset now) =>
        Consent == proposal
            ? this
            : (this with { Consent = proposal, ConsentBy = official })
                .Noted(now, official, $"Accepted {proposal}. {note}".TrimEnd());

    /// <summary>Takes in our own statistics, and with settled ones gives our Official's acceptance.</summary>
    public MarketEvent With(Measurement measured)
    {
        var known = this with { Measured = measured };
        if (Determination is not null || measured.Statistics is not { } statistics)
        {
            return known;
        }

        var settled = measured.Settled && measured.LateDeliveries == LateDeliveries;
        if (settled && Accepting?.Id is { } id && id == measured.Proposal)
        {
            IReadOnlyList<Acceptance> accepted = [.. Own.Accepted, new(id, statistics)];
            return known.Saying(Own with { Statistics = statistics, Accepted = accepted });
        }

        return Own.Statistics == statistics ? known : known.Saying(Own with { Statistics = statistics });
    }

    /// <summary>
    /// Makes the determination if a proposal has every acceptance that it needs. It must be the last that we accepted,
    /// which keeps two exchanges from settling on different ones; or one that a partner has settled on, after which
    /// no later one can have that partner's acceptance.
    /// </summary>
    public MarketEvent Determined(MarketEventRules rules, DateTimeOffset now)
    {
        var agreed = Own.Accepted
            .Select(acceptance => Proposal(acceptance.Proposal)!)
            .Where(proposal => proposal.Id == Own.Accepted[^1].Proposal || IsSettledOn(proposal))
            .FirstOrDefault(IsAgreed);
        if (Determination is not null || agreed is null)
        {
            return this;
        }

        var total = TotalUnder(agreed)!.Value;
        var test = rules.Test(total);
        return (Saying(Own with { Determined = agreed.Id }) with { Determination = new(agreed.Id, total, test, now) })
            .Noted(now, Ruling.Automatic, $"Determined on {agreed.Id}. {test.Reason}");
    }

    /// <summary>The sum of the statistics in a proposal's acceptances. Null while one is missing.</summary>
    public EventStatistics? TotalUnder(EventProposal proposal) => IsAgreed(proposal)
        ? EventStatistics.Sum(proposal.Exchanges.Select(exchange => AcceptanceBy(exchange, proposal.Id)!.Statistics))
        : null;

    private bool IsAgreed(EventProposal proposal) =>
        proposal.Exchanges.All(exchange => AcceptanceBy(exchange, proposal.Id) is not null);

    private bool IsSettledOn(EventProposal proposal) =>
        proposal.Exchanges.Any(exchange => PositionOf(exchange)?.Determined == proposal.Id);

    // An exchange that was cut off may have made higher proposals meanwhile, which the others will never accept. What
    // they settled on is put before its Official, but only once, so that no partner can dictate the terms.
    private MarketEvent Following(DateTimeOffset now)
    {
        var settled = Proposals.FirstOrDefault(proposal => IsSettledOn(proposal) && IsAgreed(proposal));
        if (Determination is not null || Followed is not null || settled is null)
        {
            return this;
        }

        var following = this with { Followed = settled.Id, Proposals = [settled, .. Proposals.Except([settled])] };
        return following.Noted(now, Ruling.Automatic, $"Partners have determined on {settled.Id}.");
    }

    private MarketEvent Saying(EventPosition position) =>
        this with { Own = position with { Revision = Own.Revision + 1 } };
}
