namespace NomCloud.Rules.Tests.Records;

/// <summary>
/// One trade's proceedings in memory, taken through the same calls as the Function App makes. Each act is received a
/// minute after the last, and is ruled on and notified at once.
/// </summary>
internal sealed class Proceedings(Trade trade, QuoteHistory quotes)
{
    private readonly List<Fact> received = [];
    private readonly Dictionary<string, (ClaimPapers Papers, ClaimEvidence Evidence)> claims = [];
    private int names;

    public TradeRecord Record { get; private set; } = new(trade);

    public DateTimeOffset Now { get; private set; } = trade.At;

    /// <summary>Every fact that was added, earlier revisions included.</summary>
    public IReadOnlyList<Fact> Received => received;

    public double? Price => (double?)Record.PriceToClear?.Dollars;

    public IEnumerable<string> Outcomes => Record.Rulings.Select(ruling => $"{ruling.Outcome}");

    /// <summary>Issues what the facts give, and notifies it.</summary>
    public static TradeRecord Issued(TradeRecord record, DateTimeOffset now)
    {
        var batch = $"b{record.Rulings.Count}.{record.Steps.Count}";
        record = record.Issued(new Issue("test", batch, now, matter => $"{matter}/{batch}"));
        return record.Rulings.Aggregate(record, (all, ruling) => all.Notified(ruling, now));
    }

    public void Wait(double minutes) => Now = Now.AddMinutes(minutes);

    public string File(Side side, ReviewKind? kind = null, bool amongTwoHundred = false, bool tapeIsLate = false)
    {
        var papers = new ClaimPapers(Name("F"), Now, new ClaimTerms(null, kind, side, null), Officer: null);
        var notice = new PrintNullification("NYSE", trade.At, trade.At, trade.At);
        var facts = new ReviewFacts { AmongTwoHundred = amongTwoHundred, PrintNullifications = [notice] };
        return Open(papers, side, new ClaimEvidence([side], tapeIsLate ? null : quotes, facts));
    }

    public string TakeUp() => Open(
        new ClaimPapers(Name("O"), Now, new ClaimTerms(null, null, null, null), "An officer"),
        side: null,
        new ClaimEvidence([Side.Buy, Side.Sell], quotes, ReviewFacts.None));

    /// <summary>The tape catches up, and every open claim is heard.</summary>
    public void HearOpenClaims()
    {
        while (Record.Pending.FirstOrDefault(open => claims.ContainsKey(Record.MatterOf(open.CaseId))
            && Record.FactIn<Finding>(open.CaseId)!.WaitingFor is WaitingFor.Tape or WaitingFor.Review) is { } open)
        {
            Hear(open.CaseId, prices: []);
        }
    }

    public void SetPrice(double price)
    {
        Wait(1);
        if (Record.Pending.FirstOrDefault(open => open.WaitingFor == WaitingFor.OfficialPrice) is { } open)
        {
            Hear(open.CaseId, [new(new(Dollars(price), trade.TradeId), "An Official", Now)]);
        }
    }

    /// <summary>The filer's later filings bring the 200-transaction rule into play.</summary>
    public void ReachTwoHundred(string caseId) => Record = Record.Flagged(caseId, Now);

    public void Agree(double? price)
    {
        var (id, agreed) = (Name("G"), price is { } to ? Dollars(to) : (Price?)null);
        Add(Record.Heard(new Finding(id, Now, Rule.ByAgreement(trade, agreed, Now, quotes))));
    }

    public void Halt(bool covers)
    {
        var id = Name("H");
        HaltPeriod[] periods = covers ? [new(HaltKind.PrimaryMarket, trade.At, null)] : [];
        Add(Rule.NewsOfHalt(Record, periods, id, Now, names) is { } news ? Record.With(news) : Record);
    }

    public void RuleInEvent(double theoreticalPrice)
    {
        var (id, market) = (Name("E"), QuoteHistory.Empty);
        var heard =
            Rule.MarketEvents.Rule(trade, market, new EventTerms(trade.At, trade.At), Dollars(theoreticalPrice));
        Add(Record.Heard(new Finding(id, Now, heard)));
    }

    public void RuleAway(int number, double? price, bool appealable = false, bool saysWhenFinal = false)
    {
        var (id, revision) = (Name("L"), AwayRuled.RevisionOf(number));
        if (trade.Linkage is not null && !Record.Facts.OfType<AwayRuled>().Any(known => known.Revision == revision))
        {
            var ruling = new AwayRuling("T1", number, price is { } to ? Dollars(to) : null);
            Add(Record.With(new AwayRuled(id, Now, Rule.ByExecutingExchange(trade, ruling), "BX")
            {
                Revision = revision,
                AppealBy = appealable ? Now.AddMinutes(30) : null,
                AwaitsFinality = saysWhenFinal,
            }));
        }
    }

    /// <summary>The executing exchange says where the trade stands after a ruling, and when it was executed.</summary>
    public void HearStatus(AwayState state, int number, double? price)
    {
        Wait(1);
        var word =
            new AwayStanding(Now, state, number, price is { } at ? Dollars(at) : null) { Revision = Now.UtcTicks };
        Add(trade.Linkage is null ? Record : Record.With(word).With(new AwayExecuted(trade.At)));
    }

    public (string CaseId, Reason? Bar) Appeal(Side side, string? ofCase = null)
    {
        var id = Name("A");
        var (appeal, bar) = Record.Lodge(id, Now, [side], ofCase);
        Add(appeal is null ? Record : Record.With(appeal));
        return (id, bar);
    }

    /// <summary>The Council decides an appeal, by default the first that is before it.</summary>
    /// <returns>Why it may not find so, or null.</returns>
    public Reason? Decide(PanelFinding finding, string? appeal = null)
    {
        Wait(1);
        appeal ??= Record.Pending.FirstOrDefault(open => Record.BeforeTheCouncil(open.CaseId) is not null)?.CaseId;
        if (appeal is null || Record.BeforeTheCouncil(appeal) is not { } appealed)
        {
            return new("", "No appeal is before it.");
        }

        Determination? reheard = null;
        if (ReviewCouncil.Rehearing(Record, appealed, finding) is { } facts)
        {
            var (papers, evidence) = claims[appealed.Matter];
            var first = appealed.Determination;
            evidence = new(
                [first.Side!.Value], quotes, facts with { PrintNullifications = evidence.Facts.PrintNullifications });
            reheard = Rule.Rehear(
                papers with { Terms = papers.Terms with { Kind = finding.Kind ?? first.Kind } }, Record, evidence);
        }

        var (result, bar) = ReviewCouncil.Decide(Record, appealed, finding, "As found.", reheard);
        Add(result is null
            ? Record
            : Record.With(new CouncilDecided(Record.MatterOf(appeal), Now, finding.Decision, result)));
        return bar;
    }

    public static Price Dollars(double price) => Contracts.Price.FromDollars((decimal)price);

    private string Open(ClaimPapers papers, Side? side, ClaimEvidence evidence)
    {
        claims[papers.CaseId] = (papers, evidence);
        var filed = Record.With(new ClaimFiled(papers.CaseId, papers.ReceivedAt, side));
        Add(filed.Heard(Rule.Hear(papers, filed, evidence, Now)));
        return papers.CaseId;
    }

    private void Hear(string caseId, OfficialPrice[] prices)
    {
        var (papers, evidence) = claims[Record.MatterOf(caseId)];
        papers = papers with { CaseId = caseId, Prices = new(prices) };
        Add(Record.Heard(Rule.Hear(papers, Record, evidence with { Quotes = quotes }, Now)));
    }

    private void Add(TradeRecord changed)
    {
        received.AddRange(changed.Facts.Except(Record.Facts));
        Record = Issued(changed, Now);
    }

    private string Name(string kind)
    {
        Wait(1);
        return $"{kind}{++names}";
    }
}
