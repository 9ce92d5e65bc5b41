using NomCloud.Functions.Cases;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.MarketEvents;

/// <summary>
/// While an event is suspected, claims on its trades wait: until it rules on them, or proves not to concern them.
/// </summary>
internal sealed class EventHold(EventStore events) : IClaimHold
{
    public async Task<IReadOnlyDictionary<TradeId, WaitingFor>> HoldAsync(
        Case claim, IReadOnlyList<TradeRecord> records, CancellationToken ct)
    {
        Dictionary<TradeId, WaitingFor> held = [];
        foreach (var day in records.GroupBy(record => record.Trade.TradeId.Date))
        {
            foreach (var market in await events.ListAsync(day.Key, ct))
            {
                foreach (var record in day.Where(
                    record => market.Concerns(record.Trade) && !EventRulings.HasRuled(market.Id, record)))
                {
                    held[record.Trade.TradeId] = WaitingFor.MarketEvent;
                }
            }
        }

        return held;
    }
}
