using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Records.Underlyings;

namespace NomCloud.Functions.Workflows.Halts;

/// <summary>
/// Finds the trades that §6(f) nullifies without a filing, whether the halt's news or the trade comes first. Later news
/// of a halt's start or end gives back the trades that were taken to lie within it.
/// </summary>
internal sealed class HaltTriggers(TradeStore trades, Rulebook rulebook, CaseLauncher launcher, TimeProvider clock)
{
    public async Task ReceiveAsync(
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

        var (periods, rules, now) = (HaltPeriods.AllOf(news.Halts), await rulebook.CurrentAsync(ct), clock.GetUtcNow());
        bool IsNews(TradeRecord record) => rules.NewsOfHalt(record, periods, "", now, news.Revision) is not null;
        var affected = messages.OfType<TradeExecuted>().Select(message => new TradeRecord(message.Trade))
            .Where(IsNews).Select(record => record.Trade.TradeId).ToHashSet();
        foreach (var halt in messages.OfType<HaltReported>().Select(message => message.Halt with { Until = null })
            .Distinct())
        {
            // One that lasts is read through the present, for its message may be older than trades that are stored.
            affected.UnionWith(
                await trades.ListAsync(underlying, halt.From, news.ReachOf(halt) ?? now + ClaimCase.ClockSkew, ct)
                .Where(row => IsNews(row.Value)).Select(row => row.Value.Trade.TradeId).ToListAsync(ct));
        }

        foreach (var some in affected.OrderBy(id => (id.Date, id.Number)).Chunk(ClaimRequest.MostTrades))
        {
            var id = CaseIds.Of(CaseKind.Halt, [messages[^1].MessageId, .. some.Select(trade => trade.ToString())]);
            await launcher.OpenAsync(new HaltCase { Id = id, ReceivedAt = now }, some, durable);
        }
    }
}
