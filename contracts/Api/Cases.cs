namespace NomCloud.Contracts.Api;

/// <summary>A case as one caller may see it. Who opened it, and what they wrote, is for them and for staff.</summary>
/// <param name="Deadline">
/// What the case is running against: a cutoff, the end of the time to appeal, or its escalation.
/// </param>
/// <param name="Unmatched">How many of the named trades are not, or not yet, known as the filer's.</param>
public sealed record CaseView(
    string Id,
    CaseKind Kind,
    DateTimeOffset ReceivedAt,
    string? By,
    string? Note,
    WaitingFor WaitingFor,
    DateTimeOffset? Deadline,
    bool Escalated,
    DateTimeOffset? ClosedAt,
    Tally Tally,
    int Unmatched,
    ClaimTerms? Claim,
    AgreementTerms? Agreement,
    AppealTerms? Appeal,
    IReadOnlyList<PriceRequest> PriceRequests,
    IReadOnlyList<OfficialPrice> Prices,
    IReadOnlyList<Act> Acts,
    string? Fault,
    string? Revives)
{
    /// <summary>An executing exchange that has not answered, and that an Official must get in touch with.</summary>
    public string? ToChase { get; init; }
}

/// <summary>A kind's orchestrator is named Attend and the kind, and its activity Advance and the kind.</summary>
public enum CaseKind
{
    Filing,
    OwnMotion,
    Agreement,
    Halt,
    Appeal,
    MarketEvent,
    Linkage,
}

/// <summary>What a case or one of its trades waits for. A case shows the first that applies.</summary>
public enum WaitingFor
{
    /// <summary>The platform is working on it.</summary>
    Review,
    OfficialPrice,
    Confirmation,
    Panel,
    Council,
    EventTerms,
    Counterparty,
    MarketEvent,
    ExecutingExchange,
    UnderlyingNotice,
    Tape,
    Trades,
    Appeal,
    AppealWindow,
    Nothing,
}

/// <summary>How many of a case's trades have come to what.</summary>
/// <param name="Unconfirmed">Those of the pending ones that only lack an Official's confirmation.</param>
public sealed record Tally(
    int Trades = 0,
    int Pending = 0,
    int Unconfirmed = 0,
    int Stands = 0,
    int Adjusted = 0,
    int Nullified = 0,
    int Untimely = 0,
    int Barred = 0,
    int Flagged = 0,
    int Final = 0);

/// <summary>Trades in one series, claimed from one side, that wait for an Official's Theoretical Price.</summary>
public sealed record PriceRequest(
    OptionSeries Series,
    Side? Side,
    int Trades,
    TradeId FirstTradeId,
    DateTimeOffset From,
    DateTimeOffset To,
    string? Why);

/// <summary>Something that a person did in a case.</summary>
public sealed record Act(ActKind Kind, DateTimeOffset At, string By, string? Note = null);

public enum ActKind
{
    Priced,
    Confirmed,
    ReplacedFlagged,
    Declined,
    SeatedPanel,
    Decided,
}

public sealed record ActRequest(string? Note = null);

/// <param name="Trade">Null if the trade is not, or not yet, known as the caller's.</param>
public sealed record CaseTrade(TradeId TradeId, TradeView? Trade);
