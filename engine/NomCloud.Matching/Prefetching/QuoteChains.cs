using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// The quotes of a <see cref="GroupPrefetch"/>. Each step reads what the last one asked for, and asks for the next.
/// </summary>
internal sealed class QuoteChains(Market market, HintBurst hints, Footprint[] footprints)
{
    private readonly Registry registry = market.Registry;
    private readonly Chain[] chains = new Chain[footprints.Length];
    private int count;

    private Span<Chain> Chains => chains.AsSpan(0, count);

    public void Clear() => count = 0;

    /// <param name="place">That of its footprint.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in ComingCommand command, int place)
    {
        ref var chain = ref chains[count++];
        (chain.Key, chain.SenderHash, chain.Place) = (command.Series, command.SenderHash, place);
        registry.Series.Preload(command.Series, hints);
    }

    public void Step(int step)
    {
        switch (step)
        {
            case 1:
                AskForSeries();
                break;
            case 2:
                AskForMakers();
                break;
            case 3:
                AskForSlots();
                break;
            case 4:
                AskForBids();
                break;
            case 5:
                AskForLinks();
                break;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AskForSeries()
    {
        foreach (ref var chain in Chains)
        {
            hints.Instance(chain.Series = registry.FindSeries(chain.Key), Series.Bytes);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AskForMakers()
    {
        MarketMaker? lastMaker = null;
        foreach (ref var chain in Chains)
        {
            if (chain.Series is not { } series)
            {
                chain.Maker = null;
                continue;
            }

            footprints[chain.Place].AddSeries(series);
            chain.Maker = registry.LikelySender(chain.SenderHash)?.KnownMakerIn(series.ClassIndex);
            if (chain.Maker != lastMaker)
            {
                hints.Instance(lastMaker = chain.Maker, MarketMaker.Bytes);
                hints.Instance(series.Class, OptionClass.Bytes);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AskForSlots()
    {
        foreach (ref var chain in Chains)
        {
            chain.Maker?.PreloadSlots(chain.Series!, hints);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AskForBids()
    {
        foreach (ref var chain in Chains)
        {
            if (chain.Maker?.KnownSlots(chain.Series!) is var (bid, ask))
            {
                footprints[chain.Place].AddQuote(bid, ask);
                hints.Instance(bid, Order.Bytes);
            }
        }
    }

    /// <summary>The links of a quote's two sides lie together, so the bid's stand for both.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AskForLinks()
    {
        foreach (ref var chain in Chains)
        {
            if (chain.Maker?.KnownSlots(chain.Series!) is ({ } bid, _))
            {
                market.Orders.PreloadHandle(bid.Handle, hints);
            }
        }
    }

    /// <summary>A quote, and what the steps so far have found for it.</summary>
    private struct Chain
    {
        public SeriesKey Key;
        public ushort SenderHash;
        public int Place;
        public Series? Series;
        public MarketMaker? Maker;
    }
}
