namespace NomCloud.Rules;

/// <summary>A filing or an own motion as it is put to the rule.</summary>
/// <param name="Officer">Who took the trades up on their own motion. Null for a party's filing.</param>
public sealed record ClaimPapers(string CaseId, DateTimeOffset ReceivedAt, ClaimTerms Terms, string? Officer)
{
    /// <summary>The name of the exchange that hears it.</summary>
    public string? Exchange { get; init; }

    public OfficialPrices Prices { get; init; } = new([]);

    /// <summary>The Officials' confirmations. Null where a ruling needs none.</summary>
    public IReadOnlyList<Act>? Confirmations { get; init; }

    /// <summary>When an Official last asked for the flagged rulings to be made again.</summary>
    public Act? Replacement { get; init; }

    /// <summary>The other exchanges whose quotes in a series the filer has identified as its own.</summary>
    public IReadOnlyList<string> OwnQuotesOn(OptionSeries series) =>
        [.. (Terms.OwnQuotes ?? []).Where(quote => quote.Series == series).Select(quote => quote.Exchange)];
}

/// <summary>What the exchange has gathered for a claim on one trade.</summary>
/// <param name="Sides">The sides that the claim can be for.</param>
/// <param name="Quotes">Null until the tape covers all that the hearing reads.</param>
public sealed record ClaimEvidence(IReadOnlyList<Side> Sides, QuoteHistory? Quotes, ReviewFacts Facts)
{
    /// <summary>When the quotes that the hearing reads will all have been published, if they have not yet.</summary>
    public DateTimeOffset? SampledUntil { get; init; }

    /// <summary>A market event is suspected, or being ruled on, in the trade's class and period.</summary>
    public bool InMarketEvent { get; init; }
}

/// <summary>Hears a claim on one trade by itself: what it comes to, or what it must first wait for.</summary>
public static class ClaimFindings
{
    // A filer can hear of a nullified print before the exchange's own feed brings it.
    private static readonly TimeSpan NoticeMayLag = TimeSpan.FromMinutes(15);

    // Between two exchanges, one of which may stamp whole seconds.
    private static readonly TimeSpan ClocksMayDiffer = TimeSpan.FromSeconds(2);

    /// <summary>Whether the case has yet to hear the trade, or an Official has asked it to hear it again.</summary>
    public static bool IsToBeHeard(this TradeRecord record, ClaimPapers papers, DateTimeOffset now) =>
        record.FactIn<Finding>(papers.CaseId) switch
        {
            _ when record.RulingIn(papers.CaseId) is { } ruling => record.IsFlagged(ruling, now)
                && record.Latest(StepKind.Flagged, ruling)!.At <= papers.Replacement?.At,
            var finding => finding is not { WaitingFor: null },
        };

    /// <summary>
    /// The finding on a claim as things stand. Nothing that other matters have decided comes into it.
    /// </summary>
    /// <param name="now">No later than when the papers were read, since a price may have been set since.</param>
    public static Finding Hear(
        this Section6 rules, ClaimPapers papers, TradeRecord record, ClaimEvidence evidence, DateTimeOffset now)
    {
        var earlier = record.FactIn<Finding>(papers.CaseId);
        var amongTwoHundred = evidence.Facts.AmongTwoHundred || earlier?.AmongTwoHundred == true;
        evidence = evidence with { Facts = evidence.Facts with { AmongTwoHundred = amongTwoHundred } };
        var finding = rules.For(record).Priced(papers, record.AsExecuted(), evidence) with
        {
            Matter = record.MatterOf(papers.CaseId),
            AmongTwoHundred = amongTwoHundred,
            EitherSide = papers.Officer is not null && papers.Terms.Side is null,
        };
        finding = Waiting(finding, papers, record, evidence, now);
        if (earlier is { WaitingFor: null } && record.RulingIn(papers.CaseId) is not null)
        {
            // A ruling made again keeps its place among the others.
            return finding with { At = earlier.At, Author = papers.Replacement?.By };
        }

        // A claim that a market event held up is heard after it.
        var eventAt = record.Facts.OfType<Finding>()
            .Where(other => other.Determination.Kind == ReviewKind.SignificantMarketEvent)
            .Max(other => (DateTimeOffset?)other.At.AddTicks(1));
        finding = eventAt > finding.At ? finding with { At = eventAt.Value } : finding;
        return finding.WaitingFor is null ? Confirmed(finding, papers, record) : finding;
    }

    /// <summary>A claim as the Review Council hears it again, with its findings among the facts.</summary>
    public static Determination Rehear(
        this Section6 rules, ClaimPapers papers, TradeRecord record, ClaimEvidence evidence) =>
        rules.For(record).Priced(papers, record.Trade, evidence).Determination;

    /// <summary>The claim as one side makes it, with the longer deadline if it is a linkage filing.</summary>
    public static Claim ClaimOn(
        this Section6 rules, ClaimPapers papers, Trade trade, Side side, IReadOnlyList<PrintNullification> notices)
    {
        var terms = papers.Terms;
        var timelyOriginal = terms.Linkage?.OriginalReceivedAt is not { } original
            || (trade.At - ClocksMayDiffer <= original && original <= papers.ReceivedAt + ClocksMayDiffer
                && rules.Deadlines.For(trade, new(side, original, terms.Kind ?? ReviewKind.Obvious), notices).Timely);

        // §6(c)(2)(C) needs another exchange, and where the order named the one that routed it, no other will do.
        var routed = terms.Linkage is { } linkage && !IsSame(linkage.Exchange, papers.Exchange)
            && (trade.On(side).RoutedFrom is not { } router || IsSame(linkage.Exchange ?? router, router));
        return new Claim(side, papers.ReceivedAt, terms.Kind)
        {
            Linkage = !routed ? LinkageFiling.None
                : timelyOriginal ? LinkageFiling.WithTimelyOriginal
                : LinkageFiling.WithoutTimelyOriginal,
        };
    }

    /// <summary>
    /// Makes the §6(g) claims that lacked a market's notice ready to be heard again, now that one covers the trade.
    /// </summary>
    /// <returns>The record, and the matters.</returns>
    public static (TradeRecord Record, IReadOnlyList<string> Matters) Noticed(
        this TradeRecord record, IEnumerable<PrintNullification> notices)
    {
        var lacking = ErroneousPrint.FirstNotice(record.Trade, notices) is null ? [] : record.Standing.Matters
            .Where(matter => !matter.IsOverruled && matter.Finding is { LacksNotice: true }
                or { WaitingFor: WaitingFor.UnderlyingNotice }
                or { WaitingFor: WaitingFor.Review, Determination.Kind: ReviewKind.ErroneousPrint })
            .ToList();
        return (
            lacking.Aggregate(record, (all, matter) =>
                all.Heard(matter.Finding! with { WaitingFor = WaitingFor.Review, Until = null })),
            lacking.ConvertAll(matter => matter.Id));
    }

    private static bool IsSame(string? exchange, string? other) =>
        exchange is not null && exchange.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static Finding Priced(this Section6 rules, ClaimPapers papers, Trade trade, ClaimEvidence evidence)
    {
        var quotes = evidence.Quotes ?? QuoteHistory.Empty;
        var facts = evidence.Facts with { OwnQuotesOn = papers.OwnQuotesOn(trade.Series) };
        Determination Review(Side side, ReviewFacts with) => papers.Officer is null
            ? rules.Review(trade, rules.ClaimOn(papers, trade, side, with.PrintNullifications), quotes, with)
            : rules.ReviewOnOwnMotion(trade, papers.ReceivedAt, quotes, with, side);
        Determination Screen(Func<Side, ReviewFacts> with) => evidence.Sides is [var only]
            ? Review(only, with(only))
            : BothSides.Screen(trade, side => Review(side, with(side)));

        var heard = Screen(_ => facts);
        var notified = heard.Evidence.PrintNullification?.NotifiedAt;
        var finding =
            new Finding(papers.CaseId, notified > papers.ReceivedAt ? notified.Value : papers.ReceivedAt, heard)
            {
                Author = papers.Officer,
            };
        if (heard.Outcome != Outcome.NeedsTheoreticalPrice || evidence.Quotes is null)
        {
            return finding;
        }

        // An officer must have acted by the cutoff, and the price is part of the act.
        var cutoff = papers.Officer is null ? null : heard.Deadline;
        OfficialPrice? PriceFor(Side? side) =>
            papers.Prices.For(trade, side) is { } price && !(price.At > cutoff) ? price : null;
        heard = Screen(side => facts.With(PriceFor(side)));
        finding = finding with { Determination = heard };
        return heard.Outcome == Outcome.NeedsTheoreticalPrice
            ? finding with { WaitingFor = WaitingFor.OfficialPrice, Until = cutoff }
            : PriceFor(heard.Side) is { } used
                ? finding with { Author = papers.Officer ?? used.By, At = used.At > finding.At ? used.At : finding.At }
                : finding;
    }

    private static Finding Waiting(
        Finding finding, ClaimPapers papers, TradeRecord record, ClaimEvidence evidence, DateTimeOffset now)
    {
        Finding Wait(WaitingFor what, DateTimeOffset? until = null) =>
            finding with { WaitingFor = what, Until = until };
        var heard = finding.Determination;
        return finding switch
        {
            _ when heard.Outcome == Outcome.Untimely => finding,
            _ when record.Trade.Linkage is not null => Wait(WaitingFor.ExecutingExchange),
            _ when evidence.InMarketEvent => Wait(WaitingFor.MarketEvent),
            _ when evidence.Quotes is null => Wait(WaitingFor.Tape, evidence.SampledUntil),
            { LacksNotice: true } when now <= papers.ReceivedAt + NoticeMayLag =>
                Wait(WaitingFor.UnderlyingNotice, papers.ReceivedAt + NoticeMayLag),
            { WaitingFor: WaitingFor.OfficialPrice, Until: { } cutoff } when now > cutoff + Finality.InFlight =>
                new Finding(finding.Matter, cutoff, heard.Restated(Outcome.Untimely, new Reason(
                    "§6(c)(3)", $"No Theoretical Price was set by the cutoff of {EasternTime.InWords(cutoff)}."))),
            _ => finding,
        };
    }

    // A confirmation covers only the rulings that were there to be seen when it was given. A price is its own.
    private static Finding Confirmed(Finding finding, ClaimPapers papers, TradeRecord record)
    {
        if (papers.Confirmations is null || finding.Author is not null || papers.Officer is not null)
        {
            return finding;
        }

        var shown = record.Steps.LastOrDefault(step => step.Kind == StepKind.Waiting && step.CaseId == papers.CaseId);
        return shown?.WaitingFor == WaitingFor.Confirmation
            && papers.Confirmations.FirstOrDefault(act => act.At >= shown.At) is { } confirmation
            ? finding with { Author = confirmation.By, At = confirmation.At }
            : finding with { WaitingFor = WaitingFor.Confirmation };
    }
}
