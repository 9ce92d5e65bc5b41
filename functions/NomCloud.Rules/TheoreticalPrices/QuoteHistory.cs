namespace NomCloud.Rules;

/// <summary>
/// One series' quotes, indexed so that the market at any moment costs a short search for each source.
/// Build it once for all the series' trades. Immutable and safe to share between threads.
/// </summary>
public sealed class QuoteHistory
{
    private const int NoOffer = int.MaxValue;
    private const int QuotesBetweenTimes = 16;
    private const int RecentQuotes = 64;

    private readonly IReadOnlyList<SeriesQuote> quotes;

    // Searching the quotes themselves would wait for memory at nearly every step. These two are small and dense.
    private readonly long[] times;
    private readonly int[] sourceOf;

    private readonly (string Exchange, string? Participant)[] sources;
    private readonly Lazy<int[][]> quotesOfSources;
    private readonly Lazy<(int Bid, int Ask)[]> bestOfAll;

    /// <param name="quotes">In tape order. The list is kept, not copied.</param>
    /// <param name="selfHelp">In tape order.</param>
    public QuoteHistory(IReadOnlyList<SeriesQuote> quotes, IReadOnlyList<SelfHelp>? selfHelp = null)
    {
        (this.quotes, SelfHelp) = (quotes, selfHelp ?? []);
        times = new long[(quotes.Count + QuotesBetweenTimes - 1) / QuotesBetweenTimes];
        sourceOf = new int[quotes.Count];
        var numbers = new SourceNumbers();
        for (var index = 0; index < sourceOf.Length; index++)
        {
            var quote = quotes[index];
            sourceOf[index] = numbers.Of(quote.Exchange, quote.Participant);
            if (index % QuotesBetweenTimes == 0)
            {
                times[index / QuotesBetweenTimes] = quote.Position.At.UtcTicks;
            }
        }

        (sources, quotesOfSources, bestOfAll) = (numbers.InOrder(), new(QuotesOfEachSource), new(BestAfterEachQuote));
    }

    public static QuoteHistory Empty { get; } = new([]);

    public IReadOnlyList<SelfHelp> SelfHelp { get; }

    /// <summary>False when only the last NBBO is known, so that the look-back of §6(b)(3) cannot be made.</summary>
    public bool ShowsLookBack { get; private init; } = true;

    public static QuoteHistory Of(TapeExcerpt tape, OptionSeries series) =>
        new(tape.Quotes.GetValueOrDefault(series) ?? [], tape.SelfHelp);

    /// <summary>A history of nothing but the NBBO just prior to an instant.</summary>
    public static QuoteHistory OfNbboBefore(DateTimeOffset instant, Price? bid, Price? ask) =>
        new([new SeriesQuote(new TapePosition(instant, -1), "NBBO", null, bid, ask)]) { ShowsLookBack = false };

    public TapePosition PositionOf(int index) => quotes[index].Position;

    public int CountBefore(TapePosition moment)
    {
        var ticks = moment.At.UtcTicks;
        var first = Math.Max(0, TimesBefore(ticks) - 1) * QuotesBetweenTimes;
        var end = Math.Min(TimesBefore(ticks + 1) * QuotesBetweenTimes, sourceOf.Length);
        return quotes.CountBefore(moment, static quote => quote.Position, first..end);
    }

    /// <summary>
    /// The NBBO just before a moment, over the sources that pass. Null if none of them shows a price.
    /// </summary>
    public Nbbo? NbboBefore(TapePosition moment, Func<string, string?, bool> passes)
    {
        var (count, latest, bid, ask) = (-1, -1, 0, NoOffer);
        for (var source = 0; source < sources.Length; source++)
        {
            if (!passes(sources[source].Exchange, sources[source].Participant))
            {
                continue;
            }

            count = count < 0 ? CountBefore(moment) : count;
            if (LastOf(source, count) is >= 0 and var index)
            {
                var sides = SidesOf(quotes[index]);
                (latest, bid, ask) = (Math.Max(latest, index), Math.Max(bid, sides.Bid), Math.Min(ask, sides.Ask));
            }
        }

        return bid == 0 && ask == NoOffer
            ? null
            : new Nbbo(PositionOf(latest).At, bid == 0 ? null : new Price(bid), ask == NoOffer ? null : new Price(ask));
    }

    /// <summary>
    /// The last index in a range after which the best of all quotes, valid or not, was narrower than the amount
    /// for its bid, or -1. Leaving quotes out only widens a market, so a look-back can skip all other indexes.
    /// </summary>
    public int LastPossiblyNarrow(int first, int last, Func<Price, Price> amountForBid)
    {
        var best = bestOfAll.Value;
        for (var index = last; index >= first; index--)
        {
            var (bid, ask) = best[index];
            if (ask != NoOffer && ask - bid < amountForBid(new Price(bid)).TenThousandths)
            {
                return index;
            }
        }

        return -1;
    }

    // Price.Maximum fits 32 bits. A price of zero is no quote on that side.
    private static (int Bid, int Ask) SidesOf(SeriesQuote quote) => (
        (int)(quote.Bid?.TenThousandths ?? 0),
        quote.Ask is { TenThousandths: > 0 and var ask } ? (int)ask : NoOffer);

    private int TimesBefore(long ticks)
    {
        var (low, high) = (0, times.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = times[middle] < ticks ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The index of a source's last quote among the first so many, or -1.</summary>
    private int LastOf(int source, int count)
    {
        var first = Math.Max(0, count - RecentQuotes);
        if (sourceOf.AsSpan(first..count).LastIndexOf(source) is var recent && (recent >= 0 || first == 0))
        {
            return first + recent;
        }

        var own = quotesOfSources.Value[source];
        var found = own.AsSpan().BinarySearch(count);
        return (found >= 0 ? found : ~found) is > 0 and var earlier ? own[earlier - 1] : -1;
    }

    private int[][] QuotesOfEachSource()
    {
        var own = Array.ConvertAll(sources, _ => new List<int>());
        for (var index = 0; index < sourceOf.Length; index++)
        {
            own[sourceOf[index]].Add(index);
        }

        return Array.ConvertAll(own, indexes => indexes.ToArray());
    }

    private (int Bid, int Ask)[] BestAfterEachQuote()
    {
        var best = new (int Bid, int Ask)[quotes.Count];
        Array.Fill(best, (0, NoOffer));
        foreach (var entries in quotesOfSources.Value)
        {
            for (var entry = 0; entry < entries.Length; entry++)
            {
                var (bid, ask) = SidesOf(quotes[entries[entry]]);
                var replacedAt = entry + 1 < entries.Length ? entries[entry + 1] : best.Length;
                foreach (ref var market in best.AsSpan(entries[entry]..replacedAt))
                {
                    market = (Math.Max(market.Bid, bid), Math.Min(market.Ask, ask));
                }
            }
        }

        return best;
    }
}
