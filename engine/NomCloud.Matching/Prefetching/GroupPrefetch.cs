using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>As much of a command as leads to the memory that it will need.</summary>
internal record struct ComingCommand(
    CommandKind Kind, Side Side, ushort SenderHash, SeriesKey Series, ulong Fingerprint);

/// <summary>
/// In a large market a command spends most of its time waiting for memory, on a chain of loads that each need the
/// last. This takes a group of commands down their chains a step at a time, so that their waits overlap. The bulk of
/// the memory leads to nothing further, and is left for <see cref="Finish"/> to fetch while other commands are applied.
/// It only gives hints, so it does no harm when what it found has changed by the time the command is applied.
/// </summary>
internal sealed class GroupPrefetch
{
    /// <summary>More commands than this would push one another's memory out of the nearest caches.</summary>
    public const int Largest = 48;

    /// <summary>What <see cref="Finish"/> fetches arrives in the time that this many commands take.</summary>
    public const int Lead = 2;

    private readonly HintBurst hints = new();
    private readonly Footprint[] footprints = new Footprint[Largest];

    // Most commands are quotes. Apart from the others, they leave the processor no kind to guess.
    private readonly QuoteChains quotes;
    private readonly OtherChains others;

    public GroupPrefetch(Market market) =>
        (quotes, others) = (new QuoteChains(market, hints, footprints), new OtherChains(market, hints, footprints));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Begin(ReadOnlySpan<ComingCommand> group)
    {
        Array.Clear(footprints);
        quotes.Clear();
        others.Clear();
        for (var place = 0; place < group.Length; place++)
        {
            if (group[place].Kind == CommandKind.Quote)
            {
                quotes.Add(group[place], place);
            }
            else
            {
                others.Add(group[place], place);
            }
        }

        hints.Issue();
        for (var step = 1; step <= OtherChains.LastStep; step++)
        {
            quotes.Step(step);
            others.Step(step);
            hints.Issue();
        }
    }

    /// <summary>Fetches the rest for one command of the group, shortly before its turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(int place) => footprints[place].Fetch();
}
