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
    IReadOnlyList<Minute> Record);

public enum EventStage
{
    Suspected,
    Ruling,
    Ruled,
    NotSignificant,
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
