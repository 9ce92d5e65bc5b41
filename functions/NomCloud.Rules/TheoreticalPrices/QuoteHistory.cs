namespace NomCloud.Rules;

/// <summary>
/// One series' quotes, indexed so that the market at any moment costs one binary search for each source.
/// Build it once for all the series' trades. Immutable and safe to share between threads.
/// </summary>
public sealed class QuoteHistory
{
    private const int NoOffer = int.MaxValue;

    private readonly IReadOnlyList<SeriesQuote> quotes;
    private readonly Source[] sources;
    private readonly Lazy<(int Bid, int Ask)[]> bestOfAll;

    /// <param name="quotes">In tape order. The list is kept, not copied.</param>
    /// <param name="selfHelp">In tape order.</param>
    public QuoteHistory(IReadOnlyList<SeriesQuote> quotes, IReadOnlyList<SelfHelp>? selfHelp = null)
    {
        this.quotes = quotes;
        SelfHelp = selfHelp ?? [];
        var entries = new Dictionary<(string Exchange, string? Participant), List<int>>();
        for (var index = 0; index < quotes.Count; index++)
        {
            var quote = quotes[index];
            if (!entries.TryGetValue((quote.Exchange, quote.Participant), out var own))
            {
                entries[(quote.Exchange, quote.Participant)] = own = [];
            }

            own.Add(index);
        }

        sources = [.. entries.Select(source =>
            new Source(source.Key.Exchange, source.Key.Participant, [.. source.Value]))];
        bestOfAll = new(BestAfterEachQuote);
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

    public int CountBefore(TapePosition moment) => quotes.CountBefore(moment, static quote => quote.Position);

    /// <summary>
    /// The NBBO just before a moment, over the sources that pass. Null if none of them shows a price.
    /// </summary>
    public Nbbo? NbboBefore(TapePosition moment, Func<string, string?, bool> passes)
    {
        var (count, latest, bid, ask) = (-1, -1, 0, NoOffer);
        foreach (var source in sources)
        {
            if (!passes(source.Exchange, source.Participant))
            {
                continue;
            }

            count = count < 0 ? CountBefore(moment) : count;
            var found = source.Entries.AsSpan().BinarySearch(count);
            if ((found >= 0 ? found : ~found) is > 0 and var earlier)
            {
                var index = source.Entries[earlier - 1];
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

    private (int Bid, int Ask)[] BestAfterEachQuote()
    {
        var best = new (int Bid, int Ask)[quotes.Count];
        Array.Fill(best, (0, NoOffer));
        foreach (var entries in sources.Select(source => source.Entries))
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

    private sealed record Source(string Exchange, string? Participant, int[] Entries);
}
