namespace NomCloud.Rules;

/// <summary>
/// One exchange's market events of a day, and how they bear on each other. Each is agreed by itself. Those that overlap
/// become one: the first takes in the scope of the rest, which rest until it is determined. That ends them only if its
/// proposal names them, or if it has had all their trades ruled on. Immutable.
/// </summary>
/// <param name="Exchange">Our own name.</param>
public sealed record MarketDay(string Exchange, IReadOnlyList<MarketEvent> Events)
{
    public MarketEvent this[MarketEventId id] => Events.First(market => market.Id == id);

    /// <summary>The event that a partner's message is about, if it is known here.</summary>
    public MarketEvent? About(EventMessage message) => Events.FirstOrDefault(market => market.Name == message.Name)
        // A partner that does not keep events separate drops the opener's name.
        ?? (message.OpenedBy is not null || message.Speaks?.Contains(ProtocolFeatures.SeparateEvents) == true
            ? null
            : Events.FirstOrDefault(market => market.Name.EventId == message.EventId));

    /// <summary>The open event that a new suspicion would be added to.</summary>
    public MarketEvent? Overlapping(EventScope scope) =>
        InRank(Events).FirstOrDefault(market => market.IsOpen && market.Own.Suspected.Overlaps(scope));

    /// <summary>Whether an event that has become part of another is over, because that one is determined.</summary>
    public bool IsEnded(MarketEvent market) => market.MergedInto is { } other && this[other].Determination is not null;

    /// <summary>What answers a reminder: all that we have to say of the event, and of one that it is part of.</summary>
    public IEnumerable<EventMessage> AnswerTo(MarketEvent market) =>
        market.OwnMessages().Concat(market.MergedInto is { } other ? this[other].OwnMessages() : []);

    /// <summary>Adds a suspicion to the open event that it overlaps, or else opens one.</summary>
    /// <param name="separate">
    /// Every partner keeps events separate, so a new one is named by its opener as well as by its id.
    /// </param>
    /// <exception cref="InvalidDataException">The day has no number left.</exception>
    public (MarketDay Day, MarketEventId Id) Suspecting(
        EventScope scope, string by, string? note, bool separate, DateTimeOffset now)
    {
        if (Overlapping(scope) is { } known)
        {
            return (With(known.Widened(scope).Noted(now, by, $"Added a suspicion. {note}".TrimEnd()), now), known.Id);
        }

        var id = Unused(scope.Day, Events.SelectMany(market => new[] { market.Id, market.Name.EventId }));
        var opened = Opened(id, new(id, separate ? Exchange : null), scope, by, now);
        return (With(opened.Noted(now, by, $"Opened the event. {note}".TrimEnd()), now), id);
    }

    /// <summary>Takes in a partner's position or proposal. One that names an unknown event opens it.</summary>
    /// <exception cref="InvalidDataException">The message cannot be used.</exception>
    public MarketDay Hearing(EventMessage message, DateTimeOffset now)
    {
        var market = About(message);
        if (market is null)
        {
            var taken = Events.Select(each => each.Id).ToList();
            var id = taken.Contains(message.EventId) ? Unused(message.EventId.Day, taken) : message.EventId;
            market = Opened(id, message.Name, ScopeOf(message), message.From, now)
                .Noted(now, message.From, "Opened the event.");
        }

        return With(
            (message with { Speaks = null }) switch
            {
                EventPosition position => market.With(position, now),
                var proposal => market.With((EventProposal)proposal, message.From, now),
            },
            now);
    }

    /// <summary>
    /// What a message suspects beyond all that was known when its event was determined, or null. The determination
    /// has not settled that.
    /// </summary>
    public EventScope? Unsettled(EventMessage message) =>
        About(message) is { Determination: not null } && ScopeOf(message) is var scope
        && !Events.Any(market => market.Own.Suspected.Holds(scope))
            ? scope.Joined(scope)
            : null;

    /// <summary>
    /// The event that holds what a message suspects, if that was determined without the sender and its statistics. Null
    /// if an open event holds it, or if the sender has determined otherwise, which is a <see cref="Difference"/>.
    /// </summary>
    public MarketEvent? DeterminedWithoutSender(EventMessage message)
    {
        var (named, scope) = (About(message), ScopeOf(message));
        var holding = Events.Where(market => market.Own.Suspected.Holds(scope)).OrderBy(market => market != named);
        return named is not null && (named.Determination is not null || IsEnded(named))
            && !holding.Any(market => market.IsOpen)
            && holding.FirstOrDefault(market => market.Determination is not null) is { OnTheTable: { } agreed } made
            && !agreed.Exchanges.Contains(message.From)
            && (made.PositionOf(message.From)?.Determined ?? agreed.Id) == agreed.Id
                ? made
                : null;
    }

    /// <summary>
    /// What a message that has yet to be taken in adds to an event that another's terms have ended by name, or null.
    /// Such an event does not go on again, however it grows.
    /// </summary>
    public EventScope? AddedToEnded(EventMessage message) =>
        About(message) is { } market && IsEnded(market) && this[market.MergedInto!.Value] is var ending
        && ending.OnTheTable!.Merged?.Contains(market.Name) == true && ScopeOf(message) is var scope
        && !market.Own.Suspected.Holds(scope) && !ending.Own.Suspected.Holds(scope)
            ? scope.Joined(scope)
            : null;

    /// <summary>The day with one event changed or added, and the others as that leaves them.</summary>
    public MarketDay With(MarketEvent changed, DateTimeOffset now) =>
        Events.Any(market => ReferenceEquals(market, changed))
            ? this
            : this with { Events = Merged([.. Events.Where(market => market.Id != changed.Id), changed], now) };

    private static EventScope ScopeOf(EventMessage message) =>
        message is EventProposal proposal ? proposal.Terms : ((EventPosition)message).Suspected;

    private static MarketEventId Unused(DateOnly day, IEnumerable<MarketEventId> taken) =>
        Enumerable.Range(1, MarketEventId.MostPerDay).Except(taken.Select(id => id.Number)).FirstOrDefault()
            is > 0 and var number
            ? new(day, number)
            : throw new InvalidDataException($"A day may have {MarketEventId.MostPerDay} market events.");

    // Every exchange must pick the same one to go on, so the order is by what all of them call the events.
    private static IOrderedEnumerable<MarketEvent> InRank(IEnumerable<MarketEvent> events) => events
        .OrderBy(market => (market.Name.OpenedBy is not null, market.Name.EventId.Number))
        .ThenBy(market => market.Name.OpenedBy, StringComparer.Ordinal);

    private static bool Ends(MarketEvent determined, MarketEvent other) => determined.Determination is { } made
        && (determined.OnTheTable!.Merged?.Contains(other.Name) == true
            || (made.Test.Significant && determined.OnTheTable.Terms.Holds(other.Own.Suspected)));

    private static List<MarketEvent> Merged(IEnumerable<MarketEvent> all, DateTimeOffset now)
    {
        var events = InRank(all).ToList();

        // A partner that names events by their ids alone knows nothing of merging, and would wait for ever.
        static bool MayMerge(MarketEvent market) => market is { Determination: null, Name.OpenedBy: not null };
        var into = events.ConvertAll(market => MayMerge(market) ? events.Find(other => Ends(other, market))?.Id : null);
        bool IsOpen(int place) => events[place].Determination is null && into[place] is null;
        var overlapping =
            from later in Enumerable.Range(0, events.Count)
            where IsOpen(later) && MayMerge(events[later]) && events[later].Followed is null
            from first in Enumerable.Range(0, later)
            where IsOpen(first) && events[first].Own.Suspected.Overlaps(events[later].Own.Suspected)
            select ((int, int)?)(first, later);
        while (overlapping.FirstOrDefault() is var (first, later))
        {
            events[first] = events[first].Widened(events[later].Own.Suspected);
            into = [.. into.Select((id, place) => place == later || id == events[later].Id ? events[first].Id : id)];
        }

        return [.. events.Zip(into, (market, id) => PartOf(market, id, now)).OrderBy(market => market.Id.Number)];
    }

    private static MarketEvent PartOf(MarketEvent market, MarketEventId? other, DateTimeOffset now) =>
        market.MergedInto == other ? market
        : market.Determination is not null ? market with { MergedInto = null }
        : (market with { MergedInto = other, AskedAt = now, Measured = null }).Noted(
            now,
            Ruling.Automatic,
            other is null ? $"{market.MergedInto} does not settle it, so it goes on." : $"Became part of {other}.");

    private MarketEvent Opened(MarketEventId id, EventName name, EventScope scope, string by, DateTimeOffset now)
    {
        var opened = MarketEvent.Open(name.EventId, Exchange, scope, by, now);
        return opened with { Id = id, Own = opened.Own with { OpenedBy = name.OpenedBy } };
    }
}
