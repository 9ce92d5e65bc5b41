using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>As much of a command as leads to the memory that it will need.</summary>
internal record struct ComingCommand(
    CommandKind Kind, Side Side, ushort SenderHash, SeriesKey Series, ulong Fingerprint);

/// <summary>
/// In a large market a command spends most of its time waiting for memory, on a chain of loads that each need the
/// last. This takes a group of commands down their chains a step at a time, so that their waits overlap. It only gives
/// hints, so it does no harm when what it found has changed by the time the command is applied.
/// </summary>
internal sealed class GroupPrefetch(Market market)
{
    /// <summary>More commands than this would push one another's memory out of the nearest caches.</summary>
    public const int Largest = 64;

    private const int LastQuoteStep = 5;
    private const int LastStep = 6;

    private readonly HintBurst hints = new(capacity: 16 * Largest);

    // Most commands are quotes. Apart from the others, they leave the processor no kind to guess.
    private readonly Chain[] quotes = new Chain[Largest];
    private readonly Chain[] others = new Chain[Largest];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Run(ReadOnlySpan<ComingCommand> group)
    {
        var (quoteCount, otherCount) = (0, 0);
        foreach (ref readonly var command in group)
        {
            market.Registry.Series.Preload(command.Series, hints);
            if (command.Kind == CommandKind.Quote)
            {
                quotes[quoteCount++].Command = command;
            }
            else
            {
                others[otherCount++].Command = command;
                SenderOf(command)?.Orders.PreloadBucket(command.Fingerprint, hints);
            }
        }

        hints.Issue();
        for (var step = 1; step <= LastStep; step++)
        {
            StepQuotes(step, quotes.AsSpan(0, step <= LastQuoteStep ? quoteCount : 0));
            StepOthers(step, others.AsSpan(0, otherCount));
            hints.Issue();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StepQuotes(int step, Span<Chain> chains)
    {
        MarketMaker? lastMaker = null;
        foreach (ref var chain in chains)
        {
            switch (step)
            {
                case 1:
                    FindSeries(ref chain);
                    break;
                case 2 when chain.Series is { } series:
                    series.Book.Preload();
                    chain.Maker = SenderOf(chain.Command)?.KnownMakerIn(series.ClassIndex);
                    if (chain.Maker != lastMaker)
                    {
                        hints.Instance(lastMaker = chain.Maker, MarketMaker.Bytes);
                        hints.Instance(series.Class, OptionClass.Bytes);
                    }

                    break;
                case 3 when chain.Series is { } series:
                    chain.Maker?.PreloadSlots(series, hints);
                    break;
                case 4 when chain.Series is { } series:
                    chain.Order = chain.Maker?.PreloadQuote(series, hints);
                    break;
                case 5:
                    // The handles of a series' quotes lie together, so the bid's stands for them all.
                    market.Orders.PreloadHandle(chain.Order?.Handle ?? 0, hints);
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StepOthers(int step, Span<Chain> chains)
    {
        foreach (ref var chain in chains)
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
            else if (step == 2)
            {
                chain.Series?.Book.Preload();
                chain.Series?.Away.Preload(hints);
            }
        }
    }

    /// <summary>Leads to the order that it would meet first, and on to that Market Maker's thresholds.</summary>
    private void StepOrder(int step, Series series, ref Chain chain)
    {
        switch (step)
        {
            case 2:
                series.Book.Preload();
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
            case 4:
                chain.Series?.Book.Preload();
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
    }
}
