using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.MarketEvents;

namespace NomCloud.Functions.Workflows.MarketEvents;

/// <summary>Changes a day's events, or opens one, and has their cases take the change in.</summary>
internal sealed class EventRecorder(
    EventStore events,
    CaseStore cases,
    CaseLauncher launcher,
    PartnerDirectory partners,
    PartnerContacts contacts,
    Rulebook rulebook,
    TimeProvider clock)
{
    public async Task<MarketEvent> RecordAsync(
        MarketEventId id,
        Func<MarketEvent, MarketDay, MarketEvent> change,
        CaseEvent cause,
        DurableTaskClient durable,
        CancellationToken ct) =>
        (await RecordAsync(id.Day, day => day.With(change(day[id], day), clock.GetUtcNow()), cause, durable, ct))[id];

    public async Task<MarketDay> RecordAsync(
        DateOnly date,
        Func<MarketDay, MarketDay> change,
        CaseEvent cause,
        DurableTaskClient durable,
        CancellationToken ct)
    {
        // The case goes first: an event without one would hold claims, and nothing would ever look at it again.
        var day = await events.ChangeAsync(
            date,
            change,
            async added => _ = await cases.FindAsync($"{added.Id}", ct) ?? await cases.AddAsync(CaseOf(added), [], ct),
            ct);
        await WakeAsync(day, cause, durable, ct);
        return day;
    }

    /// <summary>Adds a suspicion to the open event that it overlaps, or else opens one.</summary>
    /// <exception cref="InvalidDataException">The day has no number left.</exception>
    public async Task<MarketEvent> SuspectAsync(
        EventScope scope, string by, string? note, DurableTaskClient durable, CancellationToken ct)
    {
        var separate = await (await partners.ListAsync(ct)).ToAsyncEnumerable().AllAsync(
            async (partner, token) => await contacts.SpeaksAsync(partner.Name, ProtocolFeatures.SeparateEvents, token),
            ct);
        var id = default(MarketEventId);
        var changed = await RecordAsync(scope.Day, day =>
        {
            (day, id) = day.Suspecting(scope, by, note, separate, clock.GetUtcNow());
            return day;
        }, CaseEvent.OfficialActed, durable, ct);
        return changed[id];
    }

    /// <summary>Has every undetermined event look again, since a change to one can join or part the others.</summary>
    public async Task WakeAsync(MarketDay day, CaseEvent cause, DurableTaskClient durable, CancellationToken ct)
    {
        foreach (var market in day.Events.Where(market => market.Determination is null))
        {
            // One that ended as part of another goes on after all if it has grown, or if its own terms were agreed.
            if (!await launcher.WakeAsync($"{market.Id}", cause, durable, ct)
                && (!day.IsEnded(market) || market.Determined(rulebook.MarketEvents, default).Determination is not null)
                && await cases.FindAsync($"{market.Id}", ct) is { ClosedAt: not null } closed
                && await events.FindAsync(market.Id, ct) is { Determination: null })
            {
                await cases.ArchiveAsync(closed, ct);
                await launcher.RestartAsync(await cases.AddAsync(CaseOf(market), [], ct), durable, ct);
            }
        }
    }

    private static MarketEventCase CaseOf(MarketEvent market) =>
        new() { Id = $"{market.Id}", ReceivedAt = market.OpenedAt };
}
