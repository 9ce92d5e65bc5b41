using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Trades;
using NomCloud.Functions.Underlyings;

namespace NomCloud.Functions.Halts;

/// <summary>
/// Finds the trades that §6(f) nullifies without a filing, whether the halt's news or the trade comes first. News of
/// a halt's end can be late too, and then gives back the trades that were taken to lie within it.
/// </summary>
internal sealed class HaltWatch(TradeStore trades, Clerk clerk, TimeProvider clock)
{
    /// <summary>Whether a trade's record disagrees with what is known of the halts.</summary>
    public static bool NeedsRuling(TradeRecord record, IEnumerable<HaltPeriod> periods)
    {
        var halted = record.Trade.Linkage is null && periods.Any(period => period.Covers(record.Trade));

        // The Review Council's word on a halt is final, whichever way it went.
        return LastRuling(record) is var last && last?.OnAppeal is null
            && halted != (last?.Outcome == RulingOutcome.Nullified);
    }

    public static Ruling? LastRuling(TradeRecord record) =>
        record.Standing.LastOrDefault(ruling => ruling is { Barred: false, Determination.Kind: ReviewKind.Halt });

    public async Task CheckAsync(
        string underlying,
        News news,
        IReadOnlyList<MarketMessage> messages,
        DurableTaskClient durable,
        CancellationToken ct)
    {
        if (news.Halts.Count == 0)
        {
            return;
        }

        var periods = HaltPeriod.AllOf(news.Halts);
        var affected = messages.OfType<TradeExecuted>()
            .Select(message => new TradeRecord(message.Trade))
            .Where(record => NeedsRuling(record, periods))
            .Select(record => record.Trade.TradeId)
            .ToHashSet();
        if (messages.OfType<HaltReported>().Min(message => (DateTimeOffset?)message.Halt.From) is { } from)
        {
            // Through the present, for a message that was held up may be older than trades that are stored.
            affected.UnionWith(await trades.ListAsync(underlying, from, clock.GetUtcNow() + ClaimedTrades.ClockSkew, ct)
                .Where(row => NeedsRuling(row.Value, periods))
                .Select(row => row.Value.Trade.TradeId)
                .ToListAsync(ct));
        }

        foreach (var some in affected.OrderBy(id => (id.Date, id.Number)).Chunk(ClaimRequest.MostTrades))
        {
            var id = Docket.IdFor(CaseKind.Halt, [messages[^1].MessageId, .. some.Select(trade => trade.ToString())]);
            await clerk.OpenAsync(
                new Case { Id = id, Kind = CaseKind.Halt, ReceivedAt = clock.GetUtcNow() }, some, durable);
        }
    }
}
