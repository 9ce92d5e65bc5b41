using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// In a large market a command spends most of its time waiting for memory, on a chain of loads that each need the
/// last. This takes the commands to come down that chain a step at a time, while earlier ones execute. It only gives
/// hints, so it does no harm when what it found has changed by the time the command is applied.
/// </summary>
internal sealed class Lookahead(Market market)
{
    /// <summary>How many commands before its turn to name one.</summary>
    public const int Distance = 16;

    // A market with fewer series and orders than this stays in cache by itself.
    private const int SmallMarket = 4_096;

    private readonly Target[] targets = new Target[Distance];
    private uint turn;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in EngineCommand command)
    {
        // The command itself was written by another thread.
        Cache.Prefetch(in command);
        if (market.Registry.Series.Count + market.Orders.Count >= SmallMarket)
        {
            turn++;
            FetchEntry(ref Aged(0), command);
            FetchSeries(ref Aged(4));
            FetchBook(ref Aged(8));
            FetchQuote(ref Aged(12));
        }
    }

    private ref Target Aged(uint turns) => ref targets[(turn - turns) % Distance];

    private void FetchEntry(ref Target target, in EngineCommand command)
    {
        (target.Kind, target.Key, target.Fingerprint) = (command.Kind, command.Series, command.Id.Fingerprint);
        target.Sender = market.Registry.KnownSenderOf(command);
        market.Registry.Series.Prefetch(target.Key);
        target.Sender?.Orders.Prefetch(target.Fingerprint);
    }

    private void FetchSeries(ref Target target)
    {
        if (target.Kind is CommandKind.Cancel or CommandKind.Replace)
        {
            target.Series = null;
            market.Orders.Prefetch(target.Handle = target.Sender?.Orders.Likeliest(target.Fingerprint) ?? 0);
        }
        else
        {
            Cache.Prefetch(target.Series = market.Registry.FindSeries(target.Key), bytes: 192);
            target.Handle = 0;
        }
    }

    private void FetchBook(ref Target target)
    {
        if (target.Series is not { } series)
        {
            Prefetch(market.Orders.Find(target.Handle));
            return;
        }

        Cache.Prefetch(series.Book.Bids, bytes: BookSide.NearbyBytes);
        Cache.Prefetch(series.Book.Asks, bytes: BookSide.NearbyBytes);
        if (target.Kind == CommandKind.Quote)
        {
            target.Sender?.KnownMakerIn(series.Class)?.Prefetch(series);
        }
        else
        {
            series.Away.Prefetch();
        }
    }

    private static void FetchQuote(ref Target target)
    {
        if (target is { Kind: CommandKind.Quote, Series: { } series }
            && target.Sender?.KnownMakerIn(series.Class) is { } maker)
        {
            Prefetch(maker.Slot(series, Side.Buy));
            Prefetch(maker.Slot(series, Side.Sell));
        }
    }

    private static void Prefetch(Order? order) => Cache.Prefetch(order, bytes: 128);

    private record struct Target(
        CommandKind Kind, SeriesKey Key, ulong Fingerprint, Participant? Sender, Series? Series, int Handle);
}
