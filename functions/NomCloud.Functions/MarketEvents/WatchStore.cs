using NomCloud.Functions.Storage;

namespace NomCloud.Functions.MarketEvents;

/// <summary>The potentially erroneous trades of one class in one minute.</summary>
internal sealed record Sighting(
    string Underlying, DateTimeOffset First, DateTimeOffset Last, EventStatistics Statistics);

/// <param name="Sequence">The engine's message through which nothing is left to look at.</param>
/// <param name="Number">That of the day's last trade that was looked at.</param>
internal sealed record Bookmark(long Sequence, DateOnly Day, long Number);

/// <summary>How far the watch has read in each class, and what it has seen lately.</summary>
/// <param name="Alerted">
/// The highest mark that the Officials have been told of, while the statistics stay above it.
/// </param>
internal sealed record Watch(
    IReadOnlyDictionary<string, Bookmark> Classes, IReadOnlyList<Sighting> Sightings, int Alerted)
{
    /// <summary>As long as a Customer has to file.</summary>
    public static readonly TimeSpan Window = TimeSpan.FromMinutes(30);

    public static Watch Empty { get; } = new(new Dictionary<string, Bookmark>(), [], 0);

    internal EventStatistics Statistics => EventStatistics.Sum(Sightings.Select(sighting => sighting.Statistics));

    /// <summary>The least scope that holds all that was seen.</summary>
    internal EventScope? Scope =>
        Sightings.Count == 0 ? null : new(Sightings.Min(each => each.First), Sightings.Max(each => each.Last))
        {
            Underlyings = [.. Sightings.Select(each => each.Underlying).Distinct().Order(StringComparer.Ordinal)],
        };

    /// <summary>Takes in new sightings, and lets go of those that have left the window.</summary>
    public Watch With(IEnumerable<Sighting> seen, DateTimeOffset now) => this with
    {
        Sightings =
        [
            .. from sighting in Sightings.Concat(seen)
               where sighting.Last >= now - Window
               group sighting by (sighting.Underlying, sighting.First.UtcTicks / TimeSpan.TicksPerMinute) into minute
               select new Sighting(
                   minute.Key.Underlying,
                   minute.Min(each => each.First),
                   minute.Max(each => each.Last),
                   EventStatistics.Sum(minute.Select(each => each.Statistics))),
        ],
    };
}

/// <summary>The watch is one row, so that what was read and what was counted can never come apart.</summary>
internal sealed class WatchStore(StorageAccount account)
{
    private static readonly RowKey Key = new("watch", "watch");

    private readonly Table table = new(account, "marketwatch");

    public Task<Stored<Watch>?> FindAsync(CancellationToken ct) => table.FindAsync<Watch>(Key, ct);

    /// <summary>Does nothing if another run has got there first.</summary>
    public Task ReplaceAsync(Stored<Watch>? read, Watch watch, CancellationToken ct) =>
        table.TryWriteAsync([Table.Replacing(Key, read, watch)], ct);
}
