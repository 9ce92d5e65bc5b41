using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.MarketEvents;
using NomCloud.Functions.Records.Tape;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.MarketEvents;

internal sealed class MarketEventActivities(
    CaseSteps steps,
    CaseStore cases,
    CaseLauncher launcher,
    EventStore events,
    EventRecorder recorder,
    EventTrades eventTrades,
    TradeStore trades,
    Consultation consultation,
    QuoteEvidence tape,
    RulingWriter writer,
    Rulebook rulebook,
    TimeProvider clock)
{
    /// <summary>
    /// Counts our trades, tells the partners, reminds the silent, and determines once all accept the same terms.
    /// </summary>
    [Function(nameof(ConsultPartners))]
    public Task<CaseState> ConsultPartners([ActivityTrigger] CaseRun run, CancellationToken ct) =>
        steps.RunAsync<MarketEventCase>(run, async open =>
        {
            if (await events.FindAsync(open.EventId, ct) is not { } market)
            {
                // Its opening was cut short, and whoever opens it again wakes this case.
                return await steps.SaveAsync(open, open.Revision, new() { WaitingFor = WaitingFor.MarketEvent }, ct);
            }

            var day = open.IsSupplement ? null : await consultation.AdvanceAsync(market, ct);
            return day?[market.Id] is { Determination: null } undetermined
                ? await steps.SaveAsync(
                    open, open.Revision, await consultation.ProgressAsync(undetermined, day, ct), ct)
                : steps.GoOn() with { IsDetermined = true };
        }, ct);

    /// <summary>
    /// Cuts the trades of a Significant Market Event into batches. Any other event has nothing to rule on.
    /// </summary>
    [Function(nameof(PlanEventRulings))]
    public Task<CaseState> PlanEventRulings(
        [ActivityTrigger] CaseRun run, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        steps.RunAsync<MarketEventCase>(run, async open =>
        {
            var day = await events.DayAsync(open.EventId.Day, ct);
            var market = day[open.EventId];
            await recorder.WakeAsync(day, CaseEvent.RecordChanged, durable, ct);

            // The agreed terms may leave out trades that were suspected. A ruling wakes the claims on its own trade.
            await Concurrently.ForEachAsync(
                await cases.HeldByEventsAsync(ct),
                claim => launcher.WakeAsync(claim, CaseEvent.RecordChanged, durable, ct),
                ct);
            if (!market.Determination!.Test.Significant)
            {
                return await steps.SaveAsync(open, open.Revision, CaseProgress.Done, ct);
            }

            var ids = open.IsSupplement ? await cases.TradesAsync(open, ct) : null;
            var batches = ids is null
                ? await eventTrades.BatchesAsync(market.OnTheTable!.Terms, market.LateClasses, ct)
                : TradeBatch.Of(ids);
            return steps.GoOn() with
            {
                FanOut = new(open.Revision, ids?.Count ?? market.Measured!.Trades, batches, CaseProgress.Done),
            };
        }, ct);

    [Function(nameof(RuleOnEventBatch))]
    public Task<CaseProgress> RuleOnEventBatch(
        [ActivityTrigger] BatchRun batch, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        steps.RunAsync<MarketEventCase>(batch, async open =>
        {
            var market = (await events.FindAsync(open.EventId, ct))!;
            var earlier = open.IsSupplement ? ((PricedCase)(await cases.FindAsync($"{market.Id}", ct))!).Prices : [];
            var prices = new OfficialPrices(earlier.UnionBy(open.Prices, price => price.Entry.Target));
            var rounds = open.IsSupplement
                ? AsyncEnumerable.Repeat(
                    await trades.LoadAsync(batch.Batch.From(await cases.TradesAsync(open, ct)), ct), 1)
                : eventTrades.InRoundsAsync(batch.Batch, market.OnTheTable!.Terms, ct);
            var progress = CaseProgress.Done;
            await foreach (var round in rounds)
            {
                progress = progress.Plus(await RuleAsync(open, market, prices, round, durable, ct));
            }

            return progress;
        }, ct);

    [Function(nameof(ConcludeEventRulings))]
    public Task<CaseState> ConcludeEventRulings([ActivityTrigger] BatchResults results, CancellationToken ct) =>
        steps.RunAsync<MarketEventCase>(results.Run, async open =>
        {
            if (results.Progress.WaitingFor == WaitingFor.Nothing && !open.IsSupplement)
            {
                var (now, text) = (clock.GetUtcNow(), $"Ruled on {results.Progress.Tally.Trades:N0} trades.");
                await events.ChangeAsync(
                    open.EventId,
                    latest => latest.RuledAt is null
                        ? (latest with { RuledAt = now }).Noted(now, Ruling.Automatic, text)
                        : latest,
                    ct);
            }

            return await steps.SaveAsync(open, results.Revision, results.Progress, ct);
        }, ct);

    // A trade that came late can be in two cases of one event. It belongs to the first that hears it.
    private static bool IsOwn(MarketEventCase open, TradeRecord record) =>
        record.Facts.FirstOrDefault(fact => MarketEventCase.EventOf(fact.Matter) == open.EventId) is not { } first
        || record.FactIn<Fact>(open.Id) is not null
            && (first.Matter != record.MatterOf(open.Id) || record.CaseOf(first.Matter) == open.Id);

    private async Task<CaseProgress> RuleAsync(
        MarketEventCase open,
        MarketEvent market,
        OfficialPrices prices,
        IReadOnlyList<Stored<TradeRecord>> rows,
        DurableTaskClient durable,
        CancellationToken ct)
    {
        var terms = new TermsBySeries(market.OnTheTable!.Terms);
        var rules = rows.ToDictionary(row => row.Value.Trade.TradeId, row => rulebook.MarketEvents.For(row.Value));
        bool IsToBeHeard(TradeRecord record) => IsOwn(open, record) && record.RulingIn(open.Id) is null
            && record.FactIn<Finding>(open.Id) is not { WaitingFor: null };
        Finding Hear(Trade trade, QuoteHistory? quotes) =>
            rules[trade.TradeId].Hear(open.Id, market, terms.For(trade), trade, quotes, prices);
        var findings = await tape.WithQuotesAsync(
            rows.Where(row => IsToBeHeard(row.Value)).Select(row => row.Value.Trade),
            trade => rules[trade.TradeId].SpanFor(trade, terms.For(trade)),
            Hear,
            ct);
        var written = await writer.WriteAsync(open.Id, rows, (record, _) =>
        {
            if (!IsToBeHeard(record))
            {
                return record;
            }

            var matter = record.MatterOf(open.Id);
            var finding =
                (findings.GetValueOrDefault(record.Trade.TradeId) ?? Hear(record.Trade, null)) with { Matter = matter };
            return (finding.WaitingFor == WaitingFor.OfficialPrice
                ? record.With(new ClaimFiled(matter, open.ReceivedAt, null))
                : record)
                .Heard(finding);
        }, durable, ct);
        await cases.AddTradesAsync(
            open, [.. written.Records.Where(record => IsOwn(open, record)).Select(record => record.Trade.TradeId)], ct);
        return written.Progress(record => IsOwn(open, record));
    }
}
