using System.Runtime.CompilerServices;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.MarketEvents;

/// <summary>Finds the trades of an event, a round at a time, so that its size does not matter to memory.</summary>
internal sealed class EventTrades(TradeStore trades, MessageCursors cursors)
{
    private const int TradesPerRound = 2000;
    private const int PartitionsPerRound = 8;
    private const int MostClassesReadUnprompted = 500;

    // Only a gap's start is known. One that began before a long weekend is taken to be about other trades.
    private static readonly TimeSpan OldestGap = TimeSpan.FromDays(4);

    /// <summary>
    /// The classes in which the engine's later messages show that some from the period may not be stored.
    /// </summary>
    public async Task<List<string>> WithGapsAsync(EventScope scope, CancellationToken ct)
    {
        List<string> incomplete = [];
        await foreach (var (_, underlying, runs) in CursorsAsync(scope, ct))
        {
            if (runs.SkipLast(1).Any(before => scope.From - OldestGap <= before.At && before.At <= scope.To)
                || (runs[0].From > 1 && await trades.FindAsync(new(underlying, scope.Day, 1), ct) is null))
            {
                incomplete.Add(underlying);
            }
        }

        return incomplete;
    }

    /// <summary>
    /// No partition is split between rounds. A linkage trade is left to the exchange that executed it.
    /// </summary>
    public async IAsyncEnumerable<List<Stored<TradeRecord>>> InRoundsAsync(
        EventScope scope, IEnumerable<string> lateClasses, [EnumeratorCancellation] CancellationToken ct)
    {
        // A cursor moves only after its trades are stored, so it cannot be the only way to learn of a class.
        var traded = await CursorsAsync(scope, ct).Select(cursor => cursor.Underlying).ToListAsync(ct);
        var named = scope.Underlyings.Count switch
        {
            0 => lateClasses,
            <= MostClassesReadUnprompted => scope.Underlyings,
            _ => scope.Underlyings.Intersect(lateClasses),
        };
        var (round, partitions) = (new List<Stored<TradeRecord>>(), 0);
        foreach (var underlying in traded.Union(named))
        {
            await foreach (var row in trades.ListAsync(underlying, scope.From, scope.To, ct)
                .Where(row => row.Value.Trade.Linkage is null))
            {
                if (round.Count == 0 || round[^1].Key.Partition != row.Key.Partition)
                {
                    if (round.Count >= TradesPerRound || partitions == PartitionsPerRound)
                    {
                        yield return round;
                        (round, partitions) = ([], 0);
                    }

                    partitions++;
                }

                round.Add(row);
            }
        }

        if (round.Count > 0)
        {
            yield return round;
        }
    }

    private IAsyncEnumerable<MessageCursor> CursorsAsync(EventScope scope, CancellationToken ct)
    {
        var named = scope.Underlyings.ToHashSet();
        return cursors.ListAsync(ct).Where(cursor =>
            cursor.Runs is [.., var last] && last.At >= scope.From
                && (named.Count == 0 || named.Contains(cursor.Underlying)));
    }
}
