namespace NomCloud.Contracts.Api;

/// <param name="Total">
/// The sum of the exchanges' latest statistics, or once determined, of those that were agreed.
/// </param>
/// <param name="Proposal">The one that was agreed, or else the one that leads.</param>
/// <param name="ToAccept">The proposal waits for an Official here.</param>
/// <param name="Tally">Of this exchange's trades.</param>
public sealed record MarketEventView(
    string Id,
    EventStage Stage,
    DateTimeOffset OpenedAt,
    string OpenedBy,
    EventScope Suspected,
    IReadOnlyList<ExchangeView> Exchanges,
    EventStatistics Total,
    Significance Significance,
    EventStatistics Thresholds,
    ProposalView? Proposal,
    bool ToAccept,
    DateTimeOffset? DeterminedAt,
    DateTimeOffset? RuledAt,
    Tally Tally,
    IReadOnlyList<PriceRequest> PriceRequests,
    IReadOnlyList<Minute> Record)
{
    /// <summary>What the partners call it, such as "E-20260302-1 of BX".</summary>
    public string KnownAs { get; init; } = "";

    /// <summary>The event that it has become part of.</summary>
    public string? MergedInto { get; init; }

    /// <summary>The determinations of other exchanges that differ from ours.</summary>
    public IReadOnlyList<DifferenceView> Differences { get; init; } = [];
}

/// <param name="Exchanges">Those that have determined on the other proposal.</param>
/// <param name="Proposal">Null until it has arrived.</param>
/// <param name="Significance">Null until all of its acceptances have arrived.</param>
/// <param name="Points">Each way in which it differs, in words.</param>
public sealed record DifferenceView(
    IReadOnlyList<string> Exchanges,
    ProposalId DeterminedOn,
    ProposalView? Proposal,
    Significance? Significance,
    IReadOnlyList<string> Points);

public enum EventStage
{
    Suspected,
    Ruling,
    Ruled,
    NotSignificant,

    /// <summary>It has become part of another event, which is decided in its place.</summary>
    Merged,
}

/// <param name="Significance">What its statistics would come to alone.</param>
public sealed record ExchangeView(
    string Name,
    bool Own,
    ExchangeState State,
    EventStatistics? Statistics,
    Significance? Significance,
    DateTimeOffset? HeardAt);

public enum ExchangeState
{
    Awaited,
    Reported,
    Accepted,
    Silent,
    LeftOut,
}

public sealed record ProposalView(
    ProposalId Id, EventTerms Terms, IReadOnlyList<string> Exchanges, IReadOnlyList<string> Without, string? Note);

/// <summary>A line of an event's record.</summary>
/// <param name="By">An Official here, another exchange, or the platform.</param>
public sealed record Minute(DateTimeOffset At, string By, string Text);

/// <summary>
/// The test of §6(e)(1). It is exact; the percentages shown are capped at 100 and cut, never rounded up.
/// </summary>
public sealed record Significance(
    bool Significant,
    decimal PenaltyPercent,
    decimal ContractsPercent,
    decimal NotionalPercent,
    decimal TransactionsPercent,
    decimal SumPercent,
    Reason Reason);

/// <param name="Scope">The period and classes of the potentially erroneous trades. Null if there are none.</param>
public sealed record WatchView(
    EventScope? Scope, EventStatistics Statistics, Significance Significance, EventStatistics Thresholds);
