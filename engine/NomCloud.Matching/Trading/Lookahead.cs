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

    // Fewer series than this stay in cache by themselves.
    private const int ManySeries = 1_000;
    private const int SeriesBytes = 192;

    private readonly Target[] targets = new Target[Distance];
    private uint turn;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in EngineCommand command)
    {
        // Commands lie in an array that another thread wrote, so they too must be fetched before they are read.
        Prefetch.Past(in command, places: Distance);
        if (market.Orders.OutgrowsCache)
        {
            market.Registry.KnownSenderOf(command)?.Orders.Preload(command.Id);
        }

        if (market.Registry.Series.Count >= ManySeries)
        {
            turn++;
            FetchEntry(ref Aged(0), command);
            FetchSeries(ref Aged(3));
            FetchBook(ref Aged(6));
            FetchQuote(ref Aged(9));
            FetchLinks(ref Aged(13));
        }
    }

    private ref Target Aged(uint turns) => ref targets[(turn - turns) % Distance];

    private void FetchEntry(ref Target target, in EngineCommand command)
    {
        target.Quoter = command.Kind == CommandKind.Quote ? market.Registry.KnownSenderOf(command) : null;
        market.Registry.Series.Preload(target.Key = command.Series);
    }

    private void FetchSeries(ref Target target) =>
        Prefetch.Instance(target.Series = market.Registry.FindSeries(target.Key), SeriesBytes);

    private static void FetchBook(ref Target target)
    {
        if (target.Series is not { } series)
        {
            return;
        }

        Prefetch.Instance(series.Book.Bids, BookSide.NearbyBytes);
        Prefetch.Instance(series.Book.Asks, BookSide.NearbyBytes);
        if (target.Quoter is { } quoter)
        {
            quoter.KnownMakerIn(series.Class)?.Preload(series);
        }
        else
        {
            series.Away.Preload();
        }
    }

    private static void FetchQuote(ref Target target)
    {
        target.Bid = null;
        if (target.Series is { } series && target.Quoter?.KnownMakerIn(series.Class) is { } maker)
        {
            Prefetch.Instance(target.Bid = maker.Slot(series, Side.Buy), Order.Bytes);
            Prefetch.Instance(maker.Slot(series, Side.Sell), Order.Bytes);
        }
    }

    /// <summary>The handles of a series' quotes lie together, so the bid's stands for them all.</summary>
    private void FetchLinks(ref Target target) => market.Orders.PreloadHandle(target.Bid?.Handle ?? 0);

    private record struct Target(SeriesKey Key, Participant? Quoter, Series? Series, Order? Bid);
}
