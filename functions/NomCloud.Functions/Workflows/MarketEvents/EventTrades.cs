using System.Runtime.CompilerServices;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.MarketEvents;

/// <summary>Finds the trades of an event, a batch at a time, so that its size does not matter to memory.</summary>
internal sealed class EventTrades(TradeStore trades, CursorStore cursors)
{
    private const int TradesPerRound = 2000;
    private const int MostClassesReadOneByOne = 500;

    // Only a gap's start is known. One that began before a long weekend is taken to be about other trades.
    private static readonly TimeSpan OldestGap = TimeSpan.FromDays(4);

    /// <summary>
    /// The classes in which the engine's later messages show that some from the period may not be stored.
    /// </summary>
    public async Task<List<string>> WithGapsAsync(EventScope scope, CancellationToken ct)
    {
        List<string> incomplete = [];
        foreach (var cursor in await CursorsAsync(scope, ct))
        {
            var runs = cursor.Accounted;
            if (runs.SkipLast(1).Any(before => scope.From - OldestGap <= before.At && before.At <= scope.To)
                || (runs[0].From > 1 && await trades.FindAsync(new(cursor.Underlying, scope.Day, 1), ct) is null))
            {
                incomplete.Add(cursor.Underlying);
            }
        }

        return incomplete;
    }

    public async Task<List<TradeBatch>> BatchesAsync(
        EventScope scope, IEnumerable<string> lateClasses, CancellationToken ct)
    {
        // A cursor moves only after its trades are stored, so it cannot be the only way to learn of a class.
        var classes = scope.Underlyings.Count is > 0 and <= MostClassesReadOneByOne
            ? scope.Underlyings
            : (await CursorsAsync(scope, ct)).Select(cursor => cursor.Underlying)
                .Union(lateClasses.Where(name => scope.Underlyings.Count == 0 || scope.Underlyings.Contains(name)));
        return TradeBatch.Of(await Concurrently.SelectAsync(
            classes.Distinct(), underlying => trades.RunAsync(underlying, scope.From, scope.To, ct), ct));
    }

    /// <summary>
    /// No partition is split between rounds. A linkage trade is left to the exchange that executed it.
    /// </summary>
    public async IAsyncEnumerable<IReadOnlyList<Stored<TradeRecord>>> InRoundsAsync(
        TradeBatch batch, EventScope scope, [EnumeratorCancellation] CancellationToken ct)
    {
        List<Stored<TradeRecord>> round = [];
        await foreach (var row in batch.Runs.ToAsyncEnumerable()
            .SelectMany(run => trades.ListAsync(run, scope.From, scope.To, ct))
            .Where(row => row.Value.Trade.Linkage is null))
        {
            if (round.Count >= TradesPerRound && round[^1].Key.Partition != row.Key.Partition)
            {
                yield return round;
                round = [];
            }

            round.Add(row);
        }

        if (round.Count > 0)
        {
            yield return round;
        }
    }

    private async Task<List<MessageCursor>> CursorsAsync(EventScope scope, CancellationToken ct)
    {
        var named = scope.Underlyings.ToHashSet();
        var all = named.Count is > 0 and <= MostClassesReadOneByOne
            ? (await Concurrently.SelectAsync(named, underlying => cursors.OfAsync(underlying, ct), ct))
                .SelectMany(each => each)
            : await cursors.ListAsync(ct).Where(cursor => named.Count == 0 || named.Contains(cursor.Underlying))
                .ToListAsync(ct);
        return [.. all.Where(cursor => cursor.Runs is [.., var last] && last.At >= scope.From)];
    }
}
