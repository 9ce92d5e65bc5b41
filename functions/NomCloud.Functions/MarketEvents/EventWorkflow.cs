using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.MarketEvents;

/// <summary>§6(e), from a suspicion through the consultation to the last ruling.</summary>
internal sealed class EventWorkflow(
    Sitting sitting,
    Docket docket,
    Clerk clerk,
    EventStore events,
    EventTrades eventTrades,
    TradeStore trades,
    Consultation consultation,
    EventRulings rulings,
    TimeProvider clock)
{
    private const char Supplement = '.';

    /// <summary>The event that a case belongs to, if any.</summary>
    public static MarketEventId? EventOf(string caseId) =>
        MarketEventId.TryParse(caseId.Split(Supplement)[0], out var id) ? id : null;

    /// <summary>Names the case for trades that were stored only after their event was determined.</summary>
    public static string SupplementFor(MarketEventId id, IEnumerable<TradeId> late) =>
        $"{id}{Supplement}{RowKey.Digest(late.Select(trade => trade.ToString()))}";

    [Function(nameof(AttendMarketEvent))]
    public static Task AttendMarketEvent([OrchestrationTrigger] TaskOrchestrationContext context, string caseId) =>
        context.AttendAsync(nameof(AdvanceMarketEvent), caseId);

    [Function(nameof(AdvanceMarketEvent))]
    public Task<NextTurn> AdvanceMarketEvent(
        [ActivityTrigger] string caseId, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        sitting.HoldAsync(caseId, async open =>
        {
            if (await events.FindAsync(EventOf(caseId)!.Value, ct) is not { } market)
            {
                // Its opening was cut short, and whoever opens it again recalls this case.
                return new CaseProgress { WaitingFor = WaitingFor.MarketEvent };
            }

            var progress = caseId.Contains(Supplement)
                ? await SupplementAsync(open, market, durable, ct)
                : await AdvanceAsync(open, market, durable, ct);
            if (progress.WaitingFor == WaitingFor.Nothing)
            {
                await ReleaseClaimsAsync(durable, ct);
            }

            return progress;
        }, ct);

    private async Task<CaseProgress> AdvanceAsync(
        Case open, MarketEvent market, DurableTaskClient durable, CancellationToken ct)
    {
        market = await consultation.AdvanceAsync(market, ct);
        if (market.Determination is not { Test.Significant: true })
        {
            return market.Determination is null
                ? await consultation.ProgressAsync(market, ct)
                : new CaseProgress { WaitingFor = WaitingFor.Nothing };
        }

        // The agreed terms may leave out trades that were suspected.
        await ReleaseClaimsAsync(durable, ct);
        var rounds = eventTrades.InRoundsAsync(market.OnTheTable!.Terms, market.LateClasses, ct);
        var progress = await rulings.RuleAsync(open, market, rounds, market.Measured!.Trades, durable, ct);
        if (progress.WaitingFor == WaitingFor.Nothing)
        {
            var now = clock.GetUtcNow();
            await events.ChangeAsync(market.Id, latest => latest.RuledAt is not null
                ? latest
                : (latest with { RuledAt = now })
                    .Noted(now, Ruling.Automatic, $"Ruled on {progress.Tally.Trades:N0} trades."), ct);
        }

        return progress;
    }

    private async Task<CaseProgress> SupplementAsync(
        Case open, MarketEvent market, DurableTaskClient durable, CancellationToken ct)
    {
        var rows = await trades.LoadAsync(await docket.TradesAsync(open, ct), ct);
        var earlier = (await docket.FindAsync(market.Id.ToString(), ct))!.Prices;
        var priced = open with { Prices = [.. earlier.UnionBy(open.Prices, price => price.Entry.Target)] };
        return await rulings.RuleAsync(
            priced, market, AsyncEnumerable.Repeat(rows.ToList(), 1), rows.Count, durable, ct);
    }

    // Not only those that show as held: one may be in the middle of the turn that will hold it.
    private async Task ReleaseClaimsAsync(DurableTaskClient durable, CancellationToken ct)
    {
        var undecided = await docket.ListOpenAsync(ct)
            .Where(open => open.Claim is not null)
            .Where(claim => claim.Progress is { Tally.Pending: > 0 } or { WaitingFor: <= WaitingFor.Trades })
            .ToListAsync(ct);
        await Concurrently.ForEachAsync(undecided, claim => clerk.RecallAsync(claim.Id, durable, ct), ct);
    }
}
