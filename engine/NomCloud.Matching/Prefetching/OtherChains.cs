using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>The orders, cancels, replaces and away quotes of a <see cref="GroupPrefetch"/>.</summary>
internal sealed class OtherChains(Market market, HintBurst hints, Footprint[] footprints)
{
    public const int LastStep = 6;

    private readonly Chain[] chains = new Chain[footprints.Length];
    private int count;

    public void Clear() => count = 0;

    /// <param name="place">That of its footprint.</param>
    public void Add(in ComingCommand command, int place)
    {
        ref var chain = ref chains[count++];
        (chain.Command, chain.Place) = (command, place);
        market.Registry.Series.Preload(command.Series, hints);
        SenderOf(command)?.Orders.PreloadBucket(command.Fingerprint, hints);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Step(int step)
    {
        foreach (ref var chain in chains.AsSpan(0, count))
        {
            if (chain.Command.Kind is CommandKind.Cancel or CommandKind.Replace)
            {
                StepAmendment(step, ref chain);
            }
            else if (step == 1)
            {
                FindSeries(ref chain);
            }
            else if (chain is { Command.Kind: CommandKind.Order, Series: { } series })
            {
                StepOrder(step, series, ref chain);
            }
            else if (step == 2 && chain.Series is { } quoted)
            {
                footprints[chain.Place].AddSeries(quoted);
                quoted.Away.Preload(hints);
            }
        }
    }

    /// <summary>Leads to the order that it would meet first, and on to that Market Maker's thresholds.</summary>
    private void StepOrder(int step, Series series, ref Chain chain)
    {
        switch (step)
        {
            case 2:
                footprints[chain.Place].AddSeries(series);
                hints.Instance(series.Book[chain.Command.Side.Opposite()], BookSide.Bytes);
                hints.Instance(series.Class, OptionClass.Bytes);
                hints.Instance(series.Listing, Prefetch.LineBytes);
                hints.Instance(series.Opening, Prefetch.LineBytes);
                break;
            case 3:
                hints.Instance(series.Settings, 2 * Prefetch.LineBytes);
                chain.Handle = series.Book[chain.Command.Side.Opposite()].FirstHandle;
                market.Orders.PreloadHandle(chain.Handle, hints);
                break;
            case 4:
                hints.Instance(chain.Order = market.Orders.Find(chain.Handle), Order.Bytes);
                break;
            case 5:
                chain.Maker = chain.Order?.Owner.KnownMakerIn(series.ClassIndex);
                hints.Instance(chain.Maker, MarketMaker.BytesWithExecutions);
                break;
            case 6:
                chain.Maker?.PreloadThresholds(series, hints);
                break;
        }
    }

    private void StepAmendment(int step, ref Chain chain)
    {
        switch (step)
        {
            case 1:
                chain.Handle = SenderOf(chain.Command)?.Orders.LikelyHandle(chain.Command.Fingerprint) ?? 0;
                market.Orders.PreloadHandle(chain.Handle, hints);
                break;
            case 2:
                hints.Instance(chain.Order = market.Orders.Find(chain.Handle), Order.Bytes);
                break;
            case 3:
                hints.Instance(chain.Series = chain.Order?.Series, Series.Bytes);
                break;
            case 4 when chain.Series is { } series:
                footprints[chain.Place].AddSeries(series);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindSeries(ref Chain chain) =>
        hints.Instance(chain.Series = market.Registry.FindSeries(chain.Command.Series), Series.Bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Participant? SenderOf(in ComingCommand command) => market.Registry.LikelySender(command.SenderHash);

    /// <summary>A command, and what the steps so far have found for it.</summary>
    private struct Chain
    {
        public ComingCommand Command;
        public Series? Series;
        public MarketMaker? Maker;
        public Order? Order;
        public int Handle;
        public int Place;
    }
}
