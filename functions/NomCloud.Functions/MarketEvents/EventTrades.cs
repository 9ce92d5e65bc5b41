using System.Runtime.CompilerServices;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.MarketEvents;

/// <summary>Finds the trades of an event, a round at a time, so that its size does not matter to memory.</summary>
internal sealed class EventTrades(TradeStore trades, MessageCursors cursors)
{
    private const int TradesPerRound = 2000;
    private const int PartitionsPerRound = 8;

    // Only a gap's start is known. One that began before a long weekend is taken to be about other trades.
    private static readonly TimeSpan OldestGap = TimeSpan.FromDays(4);

    /// <summary>
    /// The classes in which the engine's later messages show that some from the period may not be stored.
    /// </summary>
    public ValueTask<List<string>> WithGapsAsync(EventScope scope, CancellationToken ct) => CursorsAsync(scope, ct)
        .Where(cursor =>
            cursor.Runs.SkipLast(1).Any(before => scope.From - OldestGap <= before.At && before.At <= scope.To))
        .Select(cursor => cursor.Underlying)
        .ToListAsync(ct);

    /// <summary>
    /// No partition is split between rounds. A linkage trade is left to the exchange that executed it.
    /// </summary>
    public async IAsyncEnumerable<List<Stored<TradeRecord>>> InRoundsAsync(
        EventScope scope, [EnumeratorCancellation] CancellationToken ct)
    {
        var traded = await CursorsAsync(scope, ct).Select(cursor => cursor.Underlying).Distinct().ToListAsync(ct);
        var (round, partitions) = (new List<Stored<TradeRecord>>(), 0);
        foreach (var underlying in traded)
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
