using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.MarketEvents;

/// <summary>The potentially erroneous trades of one class in one minute.</summary>
internal sealed record Sighting(DateTimeOffset First, DateTimeOffset Last, EventStatistics Statistics);

/// <summary>
/// How far the market watch has read in a class, and what it has seen there lately. The two share a row, so that what
/// was read and what was counted can never come apart.
/// </summary>
/// <param name="Sequence">The engine's message through which nothing is left to look at.</param>
/// <param name="Last">The last trade that was looked at.</param>
internal sealed record ClassWatch(string Underlying, long Sequence, TradeId? Last, IReadOnlyList<Sighting> Sightings)
{
    /// <summary>As long as a Customer has to file.</summary>
    public static readonly TimeSpan Window = TimeSpan.FromMinutes(30);

    /// <summary>Takes in new sightings, and lets go of those that have left the window.</summary>
    public ClassWatch With(IEnumerable<Sighting> seen, DateTimeOffset now) => this with
    {
        Sightings =
        [
            .. from sighting in Sightings.Concat(seen)
               where sighting.Last >= now - Window
               group sighting by sighting.First.UtcTicks / TimeSpan.TicksPerMinute into minute
               select new Sighting(
                   minute.Min(each => each.First),
                   minute.Max(each => each.Last),
                   EventStatistics.Sum(minute.Select(each => each.Statistics))),
        ],
    };
}

/// <summary>
/// A row for each class. The first release's one row is left unread: it held nothing but a count of the last 30
/// minutes, which the watch makes again from the trades.
/// </summary>
internal sealed class WatchStore(StorageAccount account)
{
    private const string Classes = "class";
    private static readonly RowKey Alerted = new("alerted", "alerted");

    private readonly Table table = new(account, TableNames.MarketWatch);

    public ValueTask<List<Stored<ClassWatch>>> ListAsync(CancellationToken ct) =>
        table.ListAsync<ClassWatch>(Classes, ct).ToListAsync(ct);

    /// <summary>The row as it is now stored, or null if another run has got there first.</summary>
    public async Task<Stored<ClassWatch>?> ReplaceAsync(
        Stored<ClassWatch>? read, ClassWatch watch, CancellationToken ct)
    {
        var key = new RowKey(Classes, RowKey.Of(watch.Underlying));
        return await table.WriteAsync([Table.Replacing(key, read, watch)], ct) is [var tag]
            ? new(key, watch, tag)
            : null;
    }

    /// <summary>The highest mark that the Officials have been told of, while the statistics stay above one.</summary>
    public async Task<int> AlertedAsync(CancellationToken ct) => (await table.FindAsync<int>(Alerted, ct))?.Value ?? 0;

    public Task SetAlertedAsync(int mark, CancellationToken ct) => table.PutAsync(Alerted, mark, ct);
}
