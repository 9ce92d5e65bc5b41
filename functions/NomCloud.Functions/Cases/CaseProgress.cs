using NomCloud.Functions.Rulings;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Cases;

/// <summary>What a case or one of its trades waits for. A case shows the first that applies.</summary>
internal enum WaitingFor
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
internal sealed record Tally(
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
internal sealed record PriceRequest(
    OptionSeries Series,
    Side? Side,
    int Trades,
    TradeId FirstTradeId,
    DateTimeOffset From,
    DateTimeOffset To,
    string? Why);

internal sealed record CaseProgress
{
    /// <summary>
    /// How long after a deadline it takes effect: what was received at its last instant is still on its way to storage.
    /// </summary>
    public static readonly TimeSpan InFlight = TimeSpan.FromSeconds(2);

    private const int MostPriceRequests = 2000;

    public WaitingFor WaitingFor { get; init; }

    /// <summary>The deadline that the wait runs against, if there is one.</summary>
    public DateTimeOffset? Until { get; init; }

    /// <summary>When time alone next changes something.</summary>
    public DateTimeOffset? Next { get; init; }

    /// <summary>Since when the case has waited for an Official.</summary>
    public DateTimeOffset? WithOfficialsSince { get; init; }

    public Tally Tally { get; init; } = new();

    /// <summary>The earliest requests. More appear as these are answered.</summary>
    public IReadOnlyList<PriceRequest> PriceRequests { get; init; } = [];

    /// <summary>How many of the named trades are not, or not yet, known as the filer's.</summary>
    public int Unmatched { get; init; }

    internal bool NeedsOfficial => WaitingFor is WaitingFor.OfficialPrice or WaitingFor.Confirmation
        or WaitingFor.Panel or WaitingFor.Council or WaitingFor.EventTerms;

    /// <summary>Reads a case's progress off its trades.</summary>
    public static CaseProgress Of(string caseId, IReadOnlyCollection<TradeRecord> records)
    {
        var rulings = records.Select(record => (Record: record, Ruling: record.RulingIn(caseId))).ToList();
        int Count(RulingOutcome? outcome) => rulings.Count(each => each.Ruling?.Outcome == outcome);
        var tally = new Tally(
            records.Count,
            Pending: Count(null),
            Unconfirmed: records.Count(record => record.WaitIn(caseId).For == WaitingFor.Confirmation),
            Count(RulingOutcome.Stands),
            Count(RulingOutcome.Adjusted),
            Count(RulingOutcome.Nullified),
            Count(RulingOutcome.Untimely),
            Count(RulingOutcome.Barred),
            Flagged: rulings.Count(each => each.Ruling is { } ruling && each.Record.IsFlagged(ruling)),
            Final: rulings.Count(each => each.Ruling is { } ruling && each.Record.IsFinal(ruling)));

        var progress = new CaseProgress
        {
            WaitingFor = WaitingFor.Nothing,
            Tally = tally,
            PriceRequests = PriceRequestsOf(caseId, records),
        };
        return records.Select(record => record.WaitIn(caseId)).Distinct().Aggregate(
            progress, (all, wait) => all.AlsoWaiting(wait.For, wait.Until));
    }

    /// <param name="until">When the wait ends by itself. The case is looked at again then.</param>
    public CaseProgress AlsoWaiting(WaitingFor waitingFor, DateTimeOffset? until) => this with
    {
        WaitingFor = waitingFor < WaitingFor ? waitingFor : WaitingFor,
        Until = waitingFor < WaitingFor ? until : waitingFor == WaitingFor ? Earlier(Until, until) : Until,
        Next = Earlier(Next, until + InFlight),
    };

    public CaseProgress LookingAgainAt(DateTimeOffset at) => this with { Next = Earlier(Next, at) };

    public static DateTimeOffset? Earlier(DateTimeOffset? one, DateTimeOffset? other) =>
        one is null || other < one ? other : one;

    private static List<PriceRequest> PriceRequestsOf(string caseId, IEnumerable<TradeRecord> records) =>
    [
        .. records
            .Where(record => record.WaitIn(caseId).For == WaitingFor.OfficialPrice)
            .OrderBy(record => record.Trade.Position)
            .GroupBy(record => (record.Trade.Series, record.Latest(StepKind.Waiting, caseId)!.Side))
            .Take(MostPriceRequests)
            .Select(group => new PriceRequest(
                group.Key.Series,
                group.Key.Side,
                group.Count(),
                group.First().Trade.TradeId,
                group.First().Trade.At,
                group.Last().Trade.At,
                group.First().Latest(StepKind.Waiting, caseId)!.Note)),
    ];
}
