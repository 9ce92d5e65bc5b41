using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.MarketEvents;

/// <summary>
/// Brings in the trades that an outage kept from storage while their event went on. Before the determination they are
/// counted; after it they get a case of their own, on the agreed terms. Prompt trades cost the intake nothing here.
/// </summary>
internal sealed class LateTrades(EventStore events, Clerk clerk, TimeProvider clock) : IMarketListener
{
    public async Task HearAsync(
        string underlying, IReadOnlyList<MarketMessage> messages, DurableTaskClient durable, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        var executed = messages.OfType<TradeExecuted>().Select(message => message.Trade);

        // Half the allowance, because the cursor that lists a class moves only after this.
        foreach (var day in executed.Where(trade => now - trade.At > Measurement.TradesMayLag / 2)
            .GroupBy(trade => trade.TradeId.Date))
        {
            foreach (var found in (await events.ListAsync(day.Key, ct)).Where(market => day.Any(market.Concerns)))
            {
                var market = found.Determination is not null
                    ? found
                    : await events.RecordAsync(found.Id, latest => latest!.DeliveredLate(underlying), durable, ct);
                if (market.Determination is not null
                    && day.Where(market.Concerns).Select(trade => trade.TradeId).ToList() is [_, ..] late)
                {
                    var supplement = new Case
                    {
                        Id = EventWorkflow.SupplementFor(market.Id, late),
                        Kind = CaseKind.MarketEvent,
                        ReceivedAt = now,
                    };
                    await clerk.OpenAsync(supplement, late, durable);
                }
            }
        }
    }
}
