using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.MarketEvents;

namespace NomCloud.Functions.Workflows.MarketEvents;

/// <summary>Changes an event, or opens it, and has its case take the change in.</summary>
internal sealed class EventRecorder(EventStore events, CaseStore cases, CaseLauncher launcher)
{
    public async Task<MarketEvent> RecordAsync(
        MarketEventId id,
        Func<MarketEvent?, MarketEvent> change,
        CaseEvent cause,
        DurableTaskClient durable,
        CancellationToken ct)
    {
        // The case goes first: an event without one would hold claims, and nothing would ever look at it again.
        if (await events.FindAsync(id, ct) is null && await cases.FindAsync($"{id}", ct) is null)
        {
            await cases.AddAsync(new MarketEventCase { Id = $"{id}", ReceivedAt = change(null).OpenedAt }, [], ct);
        }

        var changed = await events.AddOrChangeAsync(id, change, ct);
        if (changed.Determination is null)
        {
            await launcher.WakeAsync($"{id}", cause, durable, ct);
        }

        return changed;
    }
}
