using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>A message about a market event. The first that names an event opens it.</summary>
public abstract record EventMessage([property: JsonPropertyOrder(-1)] MarketEventId EventId) : PartnerMessage
{
    public const int MostExchanges = 64;

    /// <summary>
    /// The exchange that opened the event and numbered it. Null for an event that is named by its id alone.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? OpenedBy { get; init; }

    [JsonIgnore]
    public EventName Name => new(EventId, OpenedBy);

    private protected string? FaultInScope(EventScope scope) =>
        Name.Fault() ?? scope.Fault()
            ?? (scope.Day == EventId.Day ? null : $"The period is not on the day of {EventId}.");
}

/// <summary>What all the exchanges call an event.</summary>
/// <param name="OpenedBy">See <see cref="EventMessage.OpenedBy"/>.</param>
public sealed record EventName(MarketEventId EventId, string? OpenedBy)
{
    public override string ToString() => OpenedBy is null ? $"{EventId}" : $"{EventId} of {OpenedBy}";

    internal string? Fault() =>
        OpenedBy is null || ExchangeName.IsValid(OpenedBy) ? null : $"openedBy is {ExchangeName.Form}.";
}

/// <summary>All that the sender has to say of itself. The highest revision replaces every other.</summary>
/// <param name="Suspected">All that the sender knows any exchange to suspect.</param>
public sealed record EventPosition(MarketEventId EventId, long Revision, EventScope Suspected) : EventMessage(EventId)
{
    public const int MostAcceptances = 20;

    /// <summary>Its figures so far, which are for Officials to watch and decide nothing.</summary>
    public EventStatistics? Statistics { get; init; }

    /// <summary>Every proposal that it has accepted, oldest first.</summary>
    public IReadOnlyList<Acceptance> Accepted { get; init; } = [];

    /// <summary>The proposal on which it has made its determination.</summary>
    public ProposalId? Determined { get; init; }

    internal override string? Fault() => FaultInScope(Suspected)
        ?? FaultInEach(Accepted, "accepted", MostAcceptances, each => each.Proposal.Fault() ?? FaultIn(each.Statistics))
        ?? FaultIn(Statistics ?? default)
        ?? (Revision < 1 ? "revision counts from 1." : Determined?.Fault());

    private static string? FaultIn(EventStatistics statistics) =>
        statistics.IsPlausible ? null : "Each statistic must be from 0 to 10^15.";
}

/// <summary>An exchange's word that it will rule on a proposal's terms, with its statistics under them.</summary>
public sealed record Acceptance(ProposalId Proposal, EventStatistics Statistics);

/// <summary>Terms for the other exchanges to accept, §6(e)(2). A proposal is never changed, only outranked.</summary>
/// <param name="Number">One more than the highest that the sender has seen in the event.</param>
/// <param name="Exchanges">Those that must accept it, and whose statistics are added up.</param>
public sealed record EventProposal(MarketEventId EventId, int Number, EventTerms Terms, IReadOnlyList<string> Exchanges)
    : EventMessage(EventId)
{
    /// <summary>The silent exchanges that the others go on without.</summary>
    public IReadOnlyList<string> Without { get; init; } = [];

    public string? Note { get; init; }

    /// <summary>The events that had become part of this one, and that these terms settle too.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<EventName>? Merged { get; init; }

    [JsonIgnore]
    public ProposalId Id => new(Number, From);

    internal override string? Fault() => FaultInScope(Terms) ?? Id.Fault() ?? FaultInText(Note, "note")
        ?? FaultInEach(Merged ?? [], "merged", MarketEventId.MostPerDay, name => name.Fault())
        ?? FaultInEach([.. Exchanges, .. Without], "exchanges", MostExchanges, name =>
            ExchangeName.IsValid(name) ? null : $"An exchange's name is {ExchangeName.Form}.")
        ?? (!Exchanges.Contains(From) ? "exchanges must include the proposer."
            : Exchanges.Union(Without).Count() < Exchanges.Count + Without.Count ? "An exchange is named twice."
            : null);
}

/// <summary>The sender is waiting for the receiver, which should call its Officials and say its part again.</summary>
/// <param name="Number">Counts the sender's reminders in the event.</param>
public sealed record EventReminder(MarketEventId EventId, int Number) : EventMessage(EventId)
{
    internal override string? Fault() => Number < 1 ? "number counts from 1." : Name.Fault();
}

public sealed record ProposalId(int Number, string By)
{
    /// <summary>The higher number leads, and of two made at once, that of the name which sorts first.</summary>
    public bool Outranks(ProposalId? other) =>
        other is null || Number > other.Number || (Number == other.Number && string.CompareOrdinal(By, other.By) < 0);

    public override string ToString() => $"proposal {Number} of {By}";

    internal string? Fault() => Number > 0 && ExchangeName.IsValid(By)
        ? null
        : $"A proposal has a number from 1, and is by a name of {ExchangeName.Form}.";
}
