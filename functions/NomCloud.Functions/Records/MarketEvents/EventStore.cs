using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.MarketEvents;

/// <summary>A row for each market event, in a partition for its day. Its case has the same id.</summary>
internal sealed class EventStore(StorageAccount account)
{
    private readonly Table table = new(account, TableNames.MarketEvents);

    public async Task<MarketEvent?> FindAsync(MarketEventId id, CancellationToken ct) =>
        (await table.FindAsync<MarketEvent>(At(id), ct))?.Value;

    /// <summary>In the order of their numbers.</summary>
    public ValueTask<List<MarketEvent>> ListAsync(DateOnly day, CancellationToken ct) =>
        table.ListAsync<MarketEvent>(RowKey.Day(day), ct).Select(row => row.Value).ToListAsync(ct);

    /// <summary>See <see cref="Table.ChangeAsync"/>.</summary>
    public async Task<MarketEvent> ChangeAsync(
        MarketEventId id, Func<MarketEvent, MarketEvent> change, CancellationToken ct) =>
        await AddOrChangeAsync(id, stored => change(stored!), ct);

    public async Task<MarketEvent> AddOrChangeAsync(
        MarketEventId id, Func<MarketEvent?, MarketEvent> change, CancellationToken ct) =>
        (await table.ChangeAsync(At(id), change, ct))!;

    private static RowKey At(MarketEventId id) => new(RowKey.Day(id.Day), RowKey.Number(id.Number));
}
