using NomCloud.Functions.Settings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.MarketEvents;

/// <param name="Partners">Those at the determination. One that is added later has no part in the event.</param>
internal sealed record Unconfirmed(MarketEventId Id, IReadOnlyList<string> Partners);

/// <summary>A row for each market event, in a partition for its day. Its case has the same id.</summary>
internal sealed class EventStore(StorageAccount account, PostTradeSettings settings)
{
    private const string FollowUps = "followUp";

    private readonly Table table = new(account, TableNames.MarketEvents);

    public async Task<MarketEvent?> FindAsync(MarketEventId id, CancellationToken ct) =>
        (await table.FindAsync<MarketEvent>(At(id), ct))?.Value;

    /// <summary>In the order of their numbers.</summary>
    public ValueTask<List<MarketEvent>> ListAsync(DateOnly day, CancellationToken ct) =>
        table.ListAsync<MarketEvent>(RowKey.Day(day), ct).Select(row => row.Value).ToListAsync(ct);

    /// <summary>See <see cref="Table.ChangeAsync"/>.</summary>
    public async Task<MarketEvent> ChangeAsync(
        MarketEventId id, Func<MarketEvent, MarketEvent> change, CancellationToken ct) =>
        (await table.ChangeAsync<MarketEvent>(At(id), stored => change(stored!), ct))!;

    public async Task<MarketDay> DayAsync(DateOnly day, CancellationToken ct) =>
        new(settings.Exchange, await ListAsync(day, ct));

    /// <summary>
    /// Changes a day's events in one transaction. The change runs again if another writer came first.
    /// </summary>
    /// <param name="beforeAdding">Runs for each new event before it is stored.</param>
    public async Task<MarketDay> ChangeAsync(
        DateOnly day, Func<MarketDay, MarketDay> change, Func<MarketEvent, Task>? beforeAdding, CancellationToken ct)
    {
        MarketDay? result = null;
        await Contention.RetryAsync(async () =>
        {
            var rows = await table.ListAsync<MarketEvent>(RowKey.Day(day), ct).ToListAsync(ct);
            var read = rows.ToDictionary(row => row.Value.Id);
            result = change(new(settings.Exchange, rows.ConvertAll(row => row.Value)));
            var changed = result.Events
                .Where(market => !ReferenceEquals(market, read.GetValueOrDefault(market.Id)?.Value)).ToList();
            foreach (var added in changed.Where(market => !read.ContainsKey(market.Id)))
            {
                await (beforeAdding?.Invoke(added) ?? Task.CompletedTask);
            }

            // An event that another becomes part of is written too, so that it cannot be determined unawares meanwhile.
            var written = changed.Select(market => market.Id)
                .Union(changed.Select(market => market.MergedInto).OfType<MarketEventId>());
            return changed.Count == 0 || await table.TryWriteAsync(
                [.. written.Select(id => Table.Replacing(At(id), read.GetValueOrDefault(id), result[id]))], ct);
        }, ct);
        return result!;
    }

    /// <summary>Lists a determined event as one whose outcome the partners have yet to confirm.</summary>
    public Task FollowUpAsync(Unconfirmed market, CancellationToken ct) =>
        table.PutAsync(FollowUp(market.Id), market, ct);

    public ValueTask<List<Unconfirmed>> FollowUpsAsync(CancellationToken ct) =>
        table.ListAsync<Unconfirmed>(FollowUps, ct).Select(row => row.Value).ToListAsync(ct);

    public Task EndFollowUpAsync(MarketEventId id, CancellationToken ct) => table.DeleteAsync(FollowUp(id), ct);

    private static RowKey FollowUp(MarketEventId id) => new(FollowUps, $"{id}");

    private static RowKey At(MarketEventId id) => new(RowKey.Day(id.Day), RowKey.Number(id.Number));
}
