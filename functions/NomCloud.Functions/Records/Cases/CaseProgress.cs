using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Records.Cases;

/// <summary>What a case, or a batch of its trades, has come to and waits for.</summary>
internal sealed record CaseProgress
{
    private const int MostPriceRequests = 2000;

    public static CaseProgress Done { get; } = new() { WaitingFor = WaitingFor.Nothing };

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

    /// <summary>More of its trades may still be on their way from an engine.</summary>
    public bool MoreMayCome { get; init; }

    /// <summary>Some of its trades wait for a market event, whatever else it waits for.</summary>
    public bool HeldByEvent { get; init; }

    /// <summary>When the executing exchange was last sent what the case waits for it to answer.</summary>
    public DateTimeOffset? AskedAwayAt { get; init; }

    /// <summary>An executing exchange that has not answered, and that an Official must get in touch with.</summary>
    public string? ToChase { get; init; }

    /// <summary>When to escalate at the latest, so that an Official can still meet that exchange's deadline.</summary>
    public DateTimeOffset? EscalateBy { get; init; }

    internal bool NeedsOfficial => IsForOfficial(WaitingFor) || ToChase is not null;

    public DateTimeOffset? Escalation(PostTradeSettings settings) => WithOfficialsSince is { } since
        ? Earlier(since + settings.EscalateAfter, EscalateBy < since ? since : EscalateBy)
        : null;

    /// <summary>Some trade has yet to get its ruling.</summary>
    public static bool IsUndecided(WaitingFor wait) => wait < WaitingFor.Appeal;

    public static bool IsForOfficial(WaitingFor wait) => wait is WaitingFor.OfficialPrice or WaitingFor.Confirmation
        or WaitingFor.Panel or WaitingFor.Council or WaitingFor.EventTerms;

    /// <summary>Reads a case's progress off its trades.</summary>
    public static CaseProgress Of(string caseId, IReadOnlyCollection<TradeRecord> records, DateTimeOffset now)
    {
        var all = records
            .Select(record => (Record: record, Ruling: record.RulingIn(caseId), Wait: record.WaitIn(caseId, now)))
            .ToList();
        int Count(RulingOutcome? outcome) => all.Count(each => each.Ruling?.Outcome == outcome);
        var tally = new Tally(
            records.Count,
            Pending: Count(null),
            Unconfirmed: all.Count(each => each.Wait.For == WaitingFor.Confirmation),
            Count(RulingOutcome.Stands),
            Count(RulingOutcome.Adjusted),
            Count(RulingOutcome.Nullified),
            Count(RulingOutcome.Untimely),
            Count(RulingOutcome.Barred),
            Flagged: all.Count(each => each.Ruling is { } ruling && each.Record.IsFlagged(ruling, now)),
            Final: all.Count(each => each.Wait.For == WaitingFor.Nothing));
        var unpriced = all.Where(each => each.Wait.For == WaitingFor.OfficialPrice);
        var progress = Done with
        {
            Tally = tally,
            PriceRequests = Merged(unpriced.Select(each => RequestFor(caseId, each.Record)).OfType<PriceRequest>()),
            HeldByEvent = all.Exists(each => each.Wait.For == WaitingFor.MarketEvent),
        };
        progress = all.Select(each => each.Wait).Distinct()
            .Aggregate(progress, (sum, wait) => sum.AlsoWaiting(wait.For, wait.Until));

        // Nothing tells a case that the tape has caught up, or that another case has finished a step.
        var since = all.Where(each => each.Wait is (WaitingFor.Tape or WaitingFor.Review, null))
            .Max(each => each.Ruling?.At ?? each.Record.Steps.LastOrDefault(step => step.CaseId == caseId)?.At
                ?? each.Record.FactIn<Fact>(caseId)?.At ?? (DateTimeOffset?)now);
        return since is null ? progress : progress.PollingSince(since.Value, now);
    }

    public static DateTimeOffset? Earlier(DateTimeOffset? one, DateTimeOffset? other) =>
        one is null || other < one ? other : one;

    /// <param name="until">When the wait ends by itself. The case is looked at again then.</param>
    public CaseProgress AlsoWaiting(WaitingFor waitingFor, DateTimeOffset? until = null) => this with
    {
        WaitingFor = waitingFor < WaitingFor ? waitingFor : WaitingFor,
        Until = waitingFor < WaitingFor ? until : waitingFor == WaitingFor ? Earlier(Until, until) : Until,
        Next = Earlier(Next, until + Finality.InFlight),
    };

    public CaseProgress LookingAgainAt(DateTimeOffset? at) => this with { Next = Earlier(Next, at) };

    /// <summary>
    /// Backs off from something that should have happened by now: it is left a quarter as long again.
    /// </summary>
    public CaseProgress PollingSince(DateTimeOffset since, DateTimeOffset now) =>
        LookingAgainAt(now + TimeSpan.FromSeconds(Math.Clamp((now - since).TotalSeconds / 4, 0.25, 300)));

    /// <summary>Adds the progress of another batch of the same case's trades.</summary>
    public CaseProgress Plus(CaseProgress other) =>
        AlsoWaiting(other.WaitingFor, other.Until).LookingAgainAt(other.Next) with
        {
            Tally = new(
                Tally.Trades + other.Tally.Trades,
                Tally.Pending + other.Tally.Pending,
                Tally.Unconfirmed + other.Tally.Unconfirmed,
                Tally.Stands + other.Tally.Stands,
                Tally.Adjusted + other.Tally.Adjusted,
                Tally.Nullified + other.Tally.Nullified,
                Tally.Untimely + other.Tally.Untimely,
                Tally.Barred + other.Tally.Barred,
                Tally.Flagged + other.Tally.Flagged,
                Tally.Final + other.Tally.Final),
            PriceRequests = Merged(PriceRequests.Concat(other.PriceRequests)),
            Unmatched = Unmatched + other.Unmatched,
            MoreMayCome = MoreMayCome || other.MoreMayCome,
            HeldByEvent = HeldByEvent || other.HeldByEvent,
            AskedAwayAt = Earlier(AskedAwayAt, other.AskedAwayAt),
            ToChase = ToChase ?? other.ToChase,
            EscalateBy = Earlier(EscalateBy, other.EscalateBy),
        };

    private static PriceRequest? RequestFor(string caseId, TradeRecord record) =>
        record.FactIn<Finding>(caseId) is { Determination: var heard } finding && record.Trade is var trade
            ? new(trade.Series, finding.EitherSide
                ? null
                : heard.Side, 1, trade.TradeId, trade.At, trade.At, $"{heard.Reasons[^1]}")
            : null;

    private static List<PriceRequest> Merged(IEnumerable<PriceRequest> requests) =>
    [
        .. requests.OrderBy(request => (request.From, request.FirstTradeId.Number))
            .GroupBy(request => (request.Series, request.Side))
            .Take(MostPriceRequests)
            .Select(
                same => same.First() with { Trades = same.Sum(each => each.Trades), To = same.Max(each => each.To) }),
    ];
}
