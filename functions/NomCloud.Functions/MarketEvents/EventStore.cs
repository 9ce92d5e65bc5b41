using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.MarketEvents;

/// <summary>
/// A row for each market event, in a partition for its day. Its case, of the same id, does the waiting.
/// </summary>
internal sealed class EventStore(StorageAccount account, Docket docket, Clerk clerk)
{
    private readonly Table table = new(account, "marketevents");

    public async Task<MarketEvent?> FindAsync(MarketEventId id, CancellationToken ct) =>
        (await table.FindAsync<MarketEvent>(At(id), ct))?.Value;

    /// <summary>In the order of their numbers.</summary>
    public ValueTask<List<MarketEvent>> ListAsync(DateOnly day, CancellationToken ct) =>
        table.ListAsync<MarketEvent>(RowKey.Day(day), ct).Select(row => row.Value).ToListAsync(ct);

    /// <summary>See <see cref="Table.ChangeAsync"/>.</summary>
    public async Task<MarketEvent> ChangeAsync(
        MarketEventId id, Func<MarketEvent, MarketEvent> change, CancellationToken ct) =>
        (await table.ChangeAsync<MarketEvent>(At(id), stored => change(stored!), ct))!;

    /// <summary>Changes an event, or opens it, and has its case take the change in.</summary>
    public async Task<MarketEvent> RecordAsync(
        MarketEventId id, Func<MarketEvent?, MarketEvent> change, DurableTaskClient durable, CancellationToken ct)
    {
        // The case goes first: an event without one would hold claims, and nothing would ever look at it again.
        if (await FindAsync(id, ct) is null)
        {
            var opening =
                new Case { Id = id.ToString(), Kind = CaseKind.MarketEvent, ReceivedAt = change(null).OpenedAt };
            await docket.OpenAsync(opening, [], ct);
        }

        var changed = (await table.ChangeAsync(At(id), change, ct))!;
        if (changed.Determination is null)
        {
            await clerk.RecallAsync(id.ToString(), durable, ct);
        }

        return changed;
    }

    private static RowKey At(MarketEventId id) => new(RowKey.Day(id.Day), RowKey.Number(id.Number));
}
