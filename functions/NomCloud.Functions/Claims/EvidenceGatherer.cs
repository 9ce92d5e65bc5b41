using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.MarketEvents;
using NomCloud.Functions.Records.Tape;
using NomCloud.Functions.Records.Underlyings;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Claims;

/// <summary>
/// Gathers what a claim's hearing reads: the tape, the underlying's news and any market event. It stores nothing.
/// </summary>
internal sealed class EvidenceGatherer(
    Rulebook rulebook,
    QuoteEvidence tape,
    NewsStore news,
    EventStore events,
    PostTradeSettings settings,
    TimeProvider clock)
{
    public ClaimPapers PapersOf(ClaimCase claim) =>
        new(claim.Id, claim.ReceivedAt, claim.Claim, claim is OwnMotionCase ? claim.By!.Name : null)
        {
            Exchange = settings.Exchange,
            Prices = new(claim.Prices),
            Confirmations = settings.ConfirmRulings
                ? [.. claim.Acts.Where(act => act.Kind == ActKind.Confirmed)]
                : null,
            Replacement = claim.Latest(ActKind.ReplacedFlagged),
        };

    /// <summary>
    /// While an event is suspected, claims on its trades wait: until it rules, or proves not to concern them.
    /// </summary>
    public static bool IsHeld(TradeRecord record, IEnumerable<MarketEvent> markets) => markets.Any(market =>
        market.Concerns(record.Trade)
            && !record.Rulings.Any(ruling => MarketEventCase.EventOf(ruling.CaseId) == market.Id));

    public async Task<List<MarketEvent>> EventsAsync(IEnumerable<TradeRecord> records, CancellationToken ct) =>
        await records.Select(record => record.Trade.TradeId.Date).Distinct().ToAsyncEnumerable()
            .SelectMany(async (day, token) => (await events.ListAsync(day, token)).AsEnumerable())
            .ToListAsync(ct);

    public Task<NoticesOn> NoticesAsync(ClaimCase claim, IEnumerable<TradeRecord> records, CancellationToken ct) =>
        news.NoticesAsync(claim.Claim.Kind, records.Select(record => record.Trade), ct);

    /// <param name="facts">
    /// What the caller knows of a trade besides: the 200-transaction rule, or a panel's findings.
    /// </param>
    public async Task<Dictionary<TradeId, ClaimEvidence>> GatherAsync(
        ClaimCase claim,
        IReadOnlyList<TradeRecord> records,
        NoticesOn notices,
        Func<Trade, ReviewFacts> facts,
        CancellationToken ct)
    {
        var (rules, papers) = (await rulebook.CurrentAsync(ct), PapersOf(claim));
        var trades = records.Select(record => record.Trade).ToList();
        var gathered = records.ToDictionary(record => record.Trade.TradeId, record => new ClaimEvidence(
            ClaimedTrades.SidesIn(claim, record),
            Quotes: null,
            facts(record.Trade) with { PrintNullifications = notices(record.Trade) }));

        // A late claim needs no quotes, and so does not wait for the tape.
        var spans = records
            .Where(record => rules.Rehear(papers, record, gathered[record.Trade.TradeId]).Outcome != Outcome.Untimely)
            .ToDictionary(record => record.Trade.TradeId, record => rules.For(record).SpanFor(record.Trade));
        var timely = trades.FindAll(trade => spans.ContainsKey(trade.TradeId));
        var samples = claim.Claim.Kind == ReviewKind.ErroneousQuote ? await SampleAsync(timely, ct) : null;
        var read = await tape.WithQuotesAsync(timely, trade => spans[trade.TradeId], (_, quotes) => quotes, ct);
        foreach (var (id, quotes) in read)
        {
            var sample = samples is null ? new Sample([], null) : samples.GetValueOrDefault(id);
            gathered[id] = sample.Quotes is null
                ? gathered[id] with { SampledUntil = sample.Until }
                : gathered[id] with
                {
                    Quotes = quotes,
                    Facts = gathered[id].Facts with { UnderlyingQuotes = sample.Quotes },
                };
        }

        return gathered;
    }

    // §6(h) samples the two minutes after a wide quote, so it may have to wait for them to pass.
    private async Task<Dictionary<TradeId, Sample>> SampleAsync(List<Trade> trades, CancellationToken ct)
    {
        var before = await ThroughTheTradeAsync(trades, ct);
        var spans = trades.Where(trade => before.ContainsKey(trade.TradeId))
            .ToDictionary(trade => trade.TradeId, trade => ErroneousQuote.SpanToSample(trade, before[trade.TradeId]));
        var around = await tape.UnderlyingQuotesAsync(
            trades.Where(trade => spans.GetValueOrDefault(trade.TradeId) is not null),
            trade => spans[trade.TradeId]!.Value is var span && span.To < trade.At ? span with { To = trade.At } : span,
            ct);
        var now = clock.GetUtcNow();
        return spans.ToDictionary(each => each.Key, each => each.Value is { } span
            ? new Sample(around.GetValueOrDefault(each.Key), span.To > now ? span.To : null)
            : new Sample(before[each.Key], Until: null));
    }

    // A wide quote may be a repeat, so the tape is read further back until it shows where the quote began.
    private async Task<Dictionary<TradeId, IReadOnlyList<UnderlyingQuote>>> ThroughTheTradeAsync(
        List<Trade> trades, CancellationToken ct)
    {
        var from = trades.ToDictionary(trade => trade.TradeId, trade => trade.At);
        Dictionary<TradeId, IReadOnlyList<UnderlyingQuote>> found = [];
        while (trades.Count > 0)
        {
            var read = await tape.UnderlyingQuotesAsync(trades, trade => new(from[trade.TradeId], trade.At), ct);
            List<Trade> further = [];
            foreach (var trade in trades.Where(trade => read.ContainsKey(trade.TradeId)))
            {
                found[trade.TradeId] = read[trade.TradeId];
                if (ErroneousQuote.SpanToSample(trade, read[trade.TradeId]) is { } span && span.From
                    < from[trade.TradeId])
                {
                    from[trade.TradeId] = span.From;
                    further.Add(trade);
                }
            }

            trades = further;
        }

        return found;
    }

    /// <param name="Quotes">Null until the tape has all of them.</param>
    private readonly record struct Sample(IReadOnlyList<UnderlyingQuote>? Quotes, DateTimeOffset? Until);
}
