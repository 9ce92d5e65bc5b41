using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.MarketEvents;
using NomCloud.Functions.Records.Trades;

namespace NomCloud.Functions.Workflows.MarketEvents;

/// <summary>
/// Brings in the trades that an outage kept from storage while their event went on. Before the determination they are
/// counted; after it they get a case of their own, on the agreed terms. Prompt trades cost the intake nothing here.
/// </summary>
internal sealed class LateTrades(EventStore events, EventRecorder recorder, CaseLauncher launcher, TimeProvider clock)
    : IMarketListener
{
    public async Task ReceiveAsync(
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
                    : await recorder.RecordAsync(
                        found.Id,
                        (latest, _) => latest.DeliveredLate(underlying),
                        CaseEvent.RecordChanged,
                        durable,
                        ct);
                if (market.Determination is not null
                    && day.Where(market.Concerns).Select(trade => trade.TradeId).ToList() is [_, ..] late)
                {
                    var id = MarketEventCase.SupplementId(market.Id, late.Select(trade => $"{trade}"));
                    await launcher.OpenAsync(new MarketEventCase { Id = id, ReceivedAt = now }, late, durable);
                }
            }
        }
    }
}
