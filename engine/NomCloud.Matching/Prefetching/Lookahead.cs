using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// Remembers the commands to come, and has the memory that they need prefetched shortly before their turn. It only
/// leads to hints, so no harm is done if other commands are applied than were named.
/// </summary>
internal sealed class Lookahead(Market market)
{
    public const int Distance = 16;

    // Fewer series, or fewer orders, than this stay in cache by themselves.
    private const int ManySeries = 1_000;
    private const int ManyOrders = 4_096;

    private const int MostRemembered = 65_536;

    // In a small market, an order is loaded in the time that this many commands take.
    private const int OrderLead = 4;

    private readonly SeriesTable series = market.Registry.Series;
    private readonly GroupPrefetch prefetch = new(market);
    private ComingCommand[] named = new ComingCommand[Distance];
    private int count;

    // Places among those named: of the next to be applied, and of the group that it is in.
    private int next;
    private int groupStart;
    private int groupEnd;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in EngineCommand command)
    {
        var manySeries = series.Count >= ManySeries;
        if ((manySeries || market.Orders.Size >= ManyOrders) && (count < named.Length || TryGrow()))
        {
            FetchPast(command, places: Distance);
            ref var coming = ref named[count++];
            coming.Kind = command.Kind;
            coming.Side = manySeries && command.Kind == CommandKind.Order ? command.Terms.Side : default;
            coming.SenderHash = command.ParticipantHash;
            coming.Series = command.Series;
            coming.Fingerprint = command.Id.Fingerprint;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeforeCommand(in EngineCommand command)
    {
        FetchPast(command, places: Distance / 2);
        if (count <= OrderLead)
        {
            return;
        }

        if (series.Count < ManySeries)
        {
            ref readonly var coming = ref named[Math.Min(next + OrderLead, count - 1)];
            market.Registry.LikelySender(coming.SenderHash)?.Orders.Preload(coming.Fingerprint);
        }
        else if (next >= groupEnd)
        {
            BeginGroup();
        }
        else if (next + GroupPrefetch.Lead < groupEnd)
        {
            prefetch.Finish(next + GroupPrefetch.Lead - groupStart);
        }

        if (++next == count)
        {
            (count, next, groupEnd) = (0, 0, 0);
        }
    }

    /// <summary>Commands lie in an array that another thread wrote, so they too must be fetched.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FetchPast(in EngineCommand command, int places) => Prefetch.Lines(
        Prefetch.AddressOfField(in command) + (places * Unsafe.SizeOf<EngineCommand>()), Prefetch.LineBytes);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void BeginGroup()
    {
        (groupStart, groupEnd) = (next, Math.Min(next + GroupPrefetch.Largest, count));
        prefetch.Begin(named.AsSpan(groupStart..groupEnd));
        for (var place = 0; place <= GroupPrefetch.Lead && place < groupEnd - groupStart; place++)
        {
            prefetch.Finish(place);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryGrow()
    {
        if (count < MostRemembered)
        {
            Array.Resize(ref named, 2 * count);
        }

        return count < named.Length;
    }
}
