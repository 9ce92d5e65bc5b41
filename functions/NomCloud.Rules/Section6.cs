namespace NomCloud.Rules;

/// <summary>
/// Chapter V, Section 6 under the edition of each trade: facts in, a determination with its reasons out.
/// It has no clock, storage or memory of earlier rulings, and is safe to share between threads.
/// </summary>
/// <param name="limitStatesBarFilings">Whether the pilot of Section 3(d)(iv) is in effect.</param>
public sealed class Section6(EditionSchedule editions, ExchangeCalendar calendar, bool limitStatesBarFilings = true)
{
    public Section6(RuleEdition edition, ExchangeCalendar calendar)
        : this(EditionSchedule.Always(edition), calendar)
    {
    }

    public static Reason OwnMotionIsForOfficers { get; } =
        new("§6(c)(3)", "Only an Exchange officer may review on their own motion.");

    public Deadlines Deadlines { get; } = new(editions, calendar);

    public MarketEventRules MarketEvents { get; } = new(editions);

    /// <inheritdoc cref="EditionSchedule.KeptFor"/>
    public Section6 For(TradeRecord record) => editions.KeptFor(record) is var kept && ReferenceEquals(kept, editions)
        ? this
        : new(kept, calendar, limitStatesBarFilings);

    /// <summary>The stretch of the series' quotes that a trade's review reads.</summary>
    public TapeSpan SpanFor(Trade trade) => editions.For(trade).SpanFor(trade, ValidQuotes.MomentOf(trade));

    /// <summary>A party's claim under §6(c), (d), (g) or (h), at first instance or before an appeal panel.</summary>
    public Determination Review(Trade trade, Claim claim, QuoteHistory quotes, ReviewFacts? facts = null)
    {
        facts ??= ReviewFacts.None;
        var window = Deadlines.For(trade, claim, facts.PrintNullifications);
        var hearing = Open(trade, window.Kind, claim.Side, window.Deadline);
        hearing.Note(window.Reason.Paragraph, window.Reason.Text);
        if (!IsTimely(hearing, window.Timely, facts))
        {
            return hearing.Untimely();
        }

        var valid = new ValidQuotes(quotes, trade)
        {
            OwnQuotesOn = hearing.Edition.MostSeriesWithOwnQuotes > 0 ? facts.OwnQuotesOn : [],
        };
        switch (window.Kind)
        {
            case ReviewKind.Obvious or ReviewKind.Catastrophic when limitStatesBarFilings && trade.LimitOrStraddleState:
                hearing.Note("§3(d)(iv)", "The underlying was in a Limit or Straddle State, "
                    + "so the trade is not subject to review as an Obvious or Catastrophic Error.");
                return hearing.NotHeard();
            case ReviewKind.Obvious or ReviewKind.Catastrophic:
                return AsPricedError(hearing, valid, facts);
            case ReviewKind.ErroneousPrint:
                // A market's notice may yet come, so a claim without one has not been decided on its merits.
                return ErroneousPrint.Resulted(hearing, facts.PrintNullifications)
                    ? AsErrorInUnderlying(hearing, valid, facts)
                    : hearing.NotHeard();
            default:
                return ErroneousQuote.Resulted(hearing, facts.UnderlyingQuotes)
                    ? AsErrorInUnderlying(hearing, valid, facts)
                    : hearing.Stands();
        }
    }

    /// <summary>§6(c)(3).</summary>
    /// <param name="side">Null looks at both.</param>
    public Determination ReviewOnOwnMotion(
        Trade trade, DateTimeOffset actedAt, QuoteHistory quotes, ReviewFacts? facts = null, Side? side = null)
    {
        if (side is null)
        {
            return BothSides.Screen(trade, each => ReviewOnOwnMotion(trade, actedAt, quotes, facts, each));
        }

        facts ??= ReviewFacts.None;
        var cutoff = Deadlines.OwnMotion(trade);
        var timely = actedAt <= cutoff;
        var hearing = Open(trade, ReviewKind.OwnMotion, side, cutoff);
        hearing.Note("§6(c)(3)", $"An officer took up the trade on their own motion at {trade.When(actedAt, cutoff)}, "
            + $"{(timely ? "within" : "after")} the cutoff of {trade.When(cutoff)}.");
        return IsTimely(hearing, timely, facts)
            ? AsPricedError(hearing, new ValidQuotes(quotes, trade), facts)
            : hearing.Untimely();
    }

    /// <summary>
    /// The terms that all parties agreed. A price that would have traded through is flagged, not refused.
    /// </summary>
    /// <param name="price">Null nullifies.</param>
    /// <param name="conveyedAt">When the last party's confirmation was received.</param>
    public Determination ByAgreement(Trade trade, Price? price, DateTimeOffset conveyedAt, QuoteHistory quotes)
    {
        var hearing = Open(trade, ReviewKind.MutualAgreement, deadline: Deadlines.MutualAgreement(trade));
        return MutualAgreement.Hear(hearing, price, conveyedAt, new ValidQuotes(quotes, trade));
    }

    /// <summary>§6(f). Null if no halt covers the trade.</summary>
    public Determination? DuringHalt(Trade trade, IEnumerable<HaltPeriod> periods) =>
        periods.FirstOrDefault(period => period.Covers(trade))?.Nullify(Open(trade, ReviewKind.Halt));

    /// <summary>
    /// What the known halts mean for a trade, where that is not what its record already says. Otherwise null.
    /// </summary>
    /// <param name="revision">Rises with each piece of news about the underlying's halts.</param>
    public HaltNews? NewsOfHalt(
        TradeRecord record, IEnumerable<HaltPeriod> periods, string caseId, DateTimeOffset at, long revision)
    {
        var known = record.FactIn<HaltNews>(HaltNews.OfHalts);
        var nullified = record.Trade.Linkage is null ? For(record).DuringHalt(record.Trade, periods) : null;
        var councilLetItStand = record.Standing.Decisions.Any(decision =>
            decision is { Overrules: HaltNews.OfHalts, Determination.Outcome: Outcome.Stands });
        if (councilLetItStand || (nullified is not null) == (known?.Determination.Outcome == Outcome.Nullified))
        {
            return null;
        }

        var withdrawn = new Reason(
            "§6(f)", "Later news shows that the trade was not made during a halt, so its nullification is withdrawn.");
        return new HaltNews(caseId, at, nullified ?? known!.Determination.NotHeard(withdrawn)) { Revision = revision };
    }

    /// <summary>Why the parties to a trade cannot make an agreement that is received at a time, or null.</summary>
    public Reason? BarToAgreement(TradeRecord record, DateTimeOffset receivedAt) =>
        record.Standing.BarTo(ByAgreement(record.Trade, price: null, receivedAt, QuoteHistory.Empty), record.Trade)
        ?? TooLateToAgree(record.Trade, receivedAt);

    public Reason? TooLateToAgree(Trade trade, DateTimeOffset receivedAt) =>
        Deadlines.MutualAgreement(trade) is var cutoff && receivedAt >= cutoff
            ? new("§6", $"An agreement on this trade had to reach the exchange before {EasternTime.InWords(cutoff)}.")
            : null;

    /// <summary>§6(j): an executing exchange's ruling, with its own reasons.</summary>
    public Determination ByExecutingExchange(Trade trade, AwayRuling ruling)
    {
        var exchange = trade.Linkage!.Exchange;
        var heard = ByExecutingExchange(trade, exchange, ruling.Price);
        var told = ruling.Reasons.Select(text => $"{exchange}, {text}")
            .Concat(!ruling.Appealable ? [] : ["Its ruling may be appealed through this exchange, "
                + (ruling.AppealBy is { } until ? $"until {trade.When(until)}." : "within 30 minutes.")]);
        return heard with { Reasons = [.. heard.Reasons, .. told.Select(text => new Reason("§6(j)", text))] };
    }

    /// <summary>
    /// §6(j): an appeal against the executing exchange's ruling waits for that exchange, as does a claim that the
    /// Council has found timely.
    /// </summary>
    /// <param name="claim">The kind of that claim. Null for an appeal.</param>
    public Finding PassedOn(Trade trade, string caseId, DateTimeOffset receivedAt, ReviewKind? claim = null) =>
        new(caseId, receivedAt, Open(trade, claim ?? ReviewKind.Linkage).NotHeard())
        {
            WaitingFor = WaitingFor.ExecutingExchange,
        };

    /// <summary>
    /// The last instant for a request to reach the executing exchange: that of §6(c)(2)(C) for a filing, and the end
    /// of the time to appeal for an appeal. Null if it has none.
    /// </summary>
    public DateTimeOffset? DeadlineAway(TradeRecord record, string caseId) =>
        record.FactIn<Finding>(caseId)?.Determination switch
        {
            null => null,
            { Kind: ReviewKind.Linkage } => record.AppealAwayBy(),
            { Kind: ReviewKind.ErroneousPrint } heard =>
                heard.Deadline + RuleEdition.Named(heard.Edition).LinkageExtension,
            var heard => Deadlines.For(
                record.AsExecuted(),
                new Claim(
                    record.Trade.Linkage!.RoutedSide, record.Trade.At, Claim.MayName(heard.Kind) ? heard.Kind : null)
                {
                    Linkage = LinkageFiling.WithTimelyOriginal,
                }).Deadline,
        };

    /// <summary>§6(j): the word of the exchange that executed a routed order.</summary>
    /// <param name="price">
    /// The price that now holds there, which may be the original. Null if it nullified the trade.
    /// </param>
    public Determination ByExecutingExchange(Trade trade, string exchange, Price? price)
    {
        var hearing = Open(trade, ReviewKind.Linkage);
        var action = price is null ? "nullified it"
            : price == trade.Price ? "left it standing"
            : $"adjusted it to {price}";
        hearing.Note("§6(j)", $"{exchange} executed this linkage trade and has {action} under its own rules.");
        return price is not { } held ? hearing.Nullified()
            : held == trade.Price ? hearing.Stands()
            : hearing.Adjusted(held);
    }

    private Hearing Open(Trade trade, ReviewKind kind, Side? side = null, DateTimeOffset? deadline = null) =>
        new(editions.For(trade), trade, kind, side) { Deadline = deadline };

    private static bool IsTimely(Hearing hearing, bool byTheClock, ReviewFacts facts)
    {
        if (facts.PanelFindsTimely is { } found && found != byTheClock)
        {
            hearing.Note("§6(k)", $"The appeal panel nevertheless found it {(found ? "timely" : "untimely")}.");
        }

        return facts.PanelFindsTimely ?? byTheClock;
    }

    /// <summary>§6(c) or §6(d), once the Theoretical Price is known.</summary>
    internal static Determination AtPrice(Hearing hearing, Price price, bool amongTwoHundred) =>
        hearing.Kind == ReviewKind.Catastrophic
            ? ErrorTest.IsCatastrophic(hearing, price) ? Remedy.ForCatastrophicError(hearing, price) : hearing.Stands()
            : ErrorTest.IsObvious(hearing, price) ? Remedy.ForObviousError(hearing, amongTwoHundred) : hearing.Stands();

    private static Determination AsPricedError(Hearing hearing, ValidQuotes quotes, ReviewFacts facts) =>
        TheoreticalPrice.Determine(hearing, quotes, facts) is { } price
            ? AtPrice(hearing, price, facts.AmongTwoHundred)
            : hearing.NeedsTheoreticalPrice();

    // §6(g) and §6(h) borrow the remedy of §6(c)(4) without the Minimum Amounts of §6(c)(1).
    private static Determination AsErrorInUnderlying(Hearing hearing, ValidQuotes quotes, ReviewFacts facts)
    {
        if (!Remedy.Nullifies(hearing, facts.AmongTwoHundred))
        {
            TheoreticalPrice.Determine(hearing, quotes, facts);
        }

        return Remedy.ForObviousError(hearing, facts.AmongTwoHundred);
    }
}
