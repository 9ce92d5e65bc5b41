using NomCloud.Functions.Cases;
using NomCloud.Functions.Evidence;
using NomCloud.Functions.Trades;
using NomCloud.Functions.Underlyings;

namespace NomCloud.Functions.Filings;

/// <summary>What the rule makes of a claim on one trade as things stand.</summary>
/// <param name="Determination">Provisional while there is something to wait for.</param>
/// <param name="PricedBy">The Official whose Theoretical Price it rests on.</param>
internal sealed record Finding(
    Determination Determination, WaitingFor? WaitingFor = null, DateTimeOffset? Until = null, string? PricedBy = null);

/// <summary>Gathers the evidence for a filing or an own motion, and puts it to the rule. It stores nothing.</summary>
internal sealed class ClaimHearing(
    Section6 rules, QuoteEvidence evidence, UnderlyingNews underlyings, TimeProvider clock)
{
    // A filer can hear of a nullified print before the exchange's own feed brings it.
    private static readonly TimeSpan NoticeMayLag = TimeSpan.FromMinutes(15);

    public Claim ClaimOn(Case filing, Trade trade, Side side, IReadOnlyList<PrintNullification> nullifications)
    {
        var terms = filing.Claim!;
        var timelyOriginal = terms.Linkage?.OriginalReceivedAt is not { } original
            || rules.Deadlines.For(
                trade, new Claim(side, original, terms.Kind ?? ReviewKind.Obvious), nullifications).Timely;
        return new Claim(side, filing.ReceivedAt, terms.Kind)
        {
            Linkage = terms.Linkage is null
                ? LinkageFiling.None
                : timelyOriginal ? LinkageFiling.WithTimelyOriginal : LinkageFiling.WithoutTimelyOriginal,
        };
    }

    /// <param name="facts">
    /// What the caller knows of a trade besides: the 200-transaction rule, or a panel's findings.
    /// </param>
    public async Task<Dictionary<TradeId, Finding>> HearAsync(
        Case claim, IReadOnlyList<TradeRecord> records, Func<Trade, ReviewFacts> facts, CancellationToken ct)
    {
        var trades = records.Select(record => record.Trade).ToList();
        var sides = records.ToDictionary(
            record => record.Trade.TradeId, record => ClaimedTrades.SidesIn(claim, record));
        var news = claim.Claim!.Kind == ReviewKind.ErroneousPrint ? await underlyings.FindAsync(trades, ct) : [];
        var samples = claim.Claim.Kind == ReviewKind.ErroneousQuote ? await SampleAsync(trades, ct) : null;
        var prices = new OfficialPrices(claim);

        Finding Hear(Trade trade, QuoteHistory quotes)
        {
            var known = facts(trade) with
            {
                PrintNullifications = news.GetValueOrDefault(trade.TradeId.Underlying, News.None).Nullifications,
                UnderlyingQuotes = samples?.GetValueOrDefault(trade.TradeId).Quotes ?? [],
            };
            Determination Screen(Func<Side, ReviewFacts> with) => sides[trade.TradeId] is [var only]
                ? Review(claim, trade, only, quotes, with(only))
                : BothSides.Screen(trade, side => Review(claim, trade, side, quotes, with(side)));

            var heard = Screen(_ => known);
            if (heard.Outcome != Outcome.NeedsTheoreticalPrice)
            {
                return new Finding(heard);
            }

            // An officer must have acted by the cutoff, and the price is part of the act.
            var cutoff = claim.Kind == CaseKind.OwnMotion ? heard.Deadline : null;
            OfficialPrice? PriceFor(Side? side) =>
                prices.For(trade, side) is { } price && !(price.At > cutoff) ? price : null;
            heard = Screen(side => known with { OfficialPrice = PriceFor(side)?.Entry.TheoreticalPrice });
            return heard.Outcome == Outcome.NeedsTheoreticalPrice
                ? new Finding(heard, WaitingFor.OfficialPrice, cutoff)
                : new Finding(heard, PricedBy: PriceFor(heard.Side)?.By);
        }

        // A late claim needs no quotes, and so does not wait for the tape.
        var findings = trades.ToDictionary(trade => trade.TradeId, trade => Hear(trade, QuoteHistory.Empty));
        var timely = trades.Where(trade => findings[trade.TradeId].Determination.Outcome != Outcome.Untimely).ToList();
        var onEvidence = await evidence.HearAsync(timely, rules.SpanFor, Hear, ct);
        foreach (var id in timely.Select(trade => trade.TradeId))
        {
            var sample = samples?.GetValueOrDefault(id);
            findings[id] = onEvidence.TryGetValue(id, out var finding) && sample is not { Quotes: null }
                ? AwaitingNotice(claim, finding)
                : new Finding(findings[id].Determination, WaitingFor.Tape, sample?.Until);
        }

        return findings;
    }

    private Determination Review(Case claim, Trade trade, Side side, QuoteHistory quotes, ReviewFacts facts) =>
        claim.Kind == CaseKind.OwnMotion
            ? rules.ReviewOnOwnMotion(trade, claim.ReceivedAt, quotes, facts, side)
            : rules.Review(trade, ClaimOn(claim, trade, side, facts.PrintNullifications), quotes, facts);

    private Finding AwaitingNotice(Case claim, Finding finding) =>
        finding.Determination is { Kind: ReviewKind.ErroneousPrint, Deadline: null }
            && clock.GetUtcNow() <= claim.ReceivedAt + NoticeMayLag
            ? finding with { WaitingFor = WaitingFor.UnderlyingNotice, Until = claim.ReceivedAt + NoticeMayLag }
            : finding;

    // §6(h) samples the two minutes after a wide quote, so it may have to wait for them to pass.
    private async Task<Dictionary<TradeId, Sample>> SampleAsync(List<Trade> trades, CancellationToken ct)
    {
        var atTrade = await evidence.UnderlyingQuotesAsync(trades, trade => new TapeSpan(trade.At, trade.At), ct);
        var spans = trades
            .Where(trade => atTrade.ContainsKey(trade.TradeId))
            .ToDictionary(trade => trade.TradeId, trade => ErroneousQuote.SpanToSample(trade, atTrade[trade.TradeId]));
        var around = await evidence.UnderlyingQuotesAsync(
            trades.Where(trade => spans.GetValueOrDefault(trade.TradeId) is not null),
            trade => spans[trade.TradeId]!.Value is var span && span.To < trade.At ? span with { To = trade.At } : span,
            ct);
        var now = clock.GetUtcNow();
        return spans.ToDictionary(each => each.Key, each => each.Value is { } span
            ? new Sample(around.GetValueOrDefault(each.Key), span.To > now ? span.To : null)
            : new Sample(atTrade[each.Key], Until: null));
    }

    /// <param name="Quotes">Null until the tape has all of them.</param>
    private readonly record struct Sample(IReadOnlyList<UnderlyingQuote>? Quotes, DateTimeOffset? Until);
}
