using System.Collections;
using NomCloud.Contracts;
using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>
/// One series' quotes of one day at 16 bytes each, under a quarter of what <see cref="SeriesQuote"/> takes.
/// </summary>
internal sealed class PackedQuotes(DateOnly day, List<(string Exchange, string? Participant)> sources)
    : IReadOnlyList<SeriesQuote>
{
    /// <summary>A day's ticks take the other 40 bits of a long.</summary>
    public const int SourceBits = 24;

    private readonly long midnight = EasternTime.At(day, TimeOnly.MinValue).UtcTicks;
    private SegmentedList<Packed> quotes = new();
    private bool sorted = true;
    private long lastTicks;

    /// <summary>The finest place that any of the times has.</summary>
    public TimeSpan Precision { get; private set; } = TimeSpan.MaxValue;

    /// <summary>They show the market only now and then, and not at each change.</summary>
    public bool AreSampled { get; private set; }

    public Price LowestBid { get; private set; } = Price.Maximum;

    public Price Highest { get; private set; }

    public int Count => quotes.Count;

    public IEnumerable<int> Sources => All.Select(quote => quote.Source).Distinct();

    private IEnumerable<Packed> All => Enumerable.Range(0, Count).Select(index => quotes[index]);

    public SeriesQuote this[int index]
    {
        get
        {
            var quote = quotes[index];
            var (exchange, participant) = sources[quote.Source];
            var position = TapePosition.StartOf(TimeOf(index));
            return new SeriesQuote(position, exchange, participant, Unpack(quote.Bid), Unpack(quote.Ask));
        }
    }

    public DateTimeOffset TimeOf(int index) => new(midnight + quotes[index].Ticks, TimeSpan.Zero);

    public void Add(in QuoteRow quote, int source)
    {
        var (bid, ask) = (quote.Bid.GetValueOrDefault(), quote.Ask.GetValueOrDefault());
        var ticks = quote.At.UtcTicks - midnight;
        (sorted, lastTicks) = (sorted && lastTicks <= ticks, ticks);
        quotes.Add(new(((ulong)ticks << SourceBits) | (uint)source, (int)bid.TenThousandths, (int)ask.TenThousandths));
        Precision = quote.Precision < Precision ? quote.Precision : Precision;
        AreSampled |= quote.IsSnapshot;
        (LowestBid, Highest) = (Price.Min(LowestBid, bid), Price.Max(Highest, Price.Max(bid, ask)));
    }

    /// <summary>The times, prices and sources that were added.</summary>
    public IEnumerable<(QuoteRow Quote, int Source)> AsRowsOf(OptionSeries series)
    {
        for (var index = 0; index < Count; index++)
        {
            var quote = quotes[index];
            yield return (new(series, TimeOf(index), new(quote.Bid), new(quote.Ask)) { Exchange = "" }, quote.Source);
        }
    }

    /// <summary>Sorts by time, once all are added. Quotes of one instant keep the file's order.</summary>
    public void Close()
    {
        if (!sorted)
        {
            // Ordering takes a copy of them all before it gives the first.
            foreach (var (index, quote) in All.OrderBy(quote => quote.Ticks).Index())
            {
                quotes[index] = quote;
            }
        }

        AreSampled |= AreEvenlySpaced();
    }

    public IEnumerator<SeriesQuote> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static Price? Unpack(int price) => price == 0 ? null : new Price(price);

    // A market does not change by the clock. The shorter the step, the more times it takes to rule out chance.
    private bool AreEvenlySpaced()
    {
        if (Count < 3 || All.Any(quote => quote.Ticks % (100 * TimeSpan.TicksPerMillisecond) != 0))
        {
            return false;
        }

        var own = All.Where(quote => quote.Source == quotes[0].Source).Select(quote => quote.Ticks).ToList();
        var gaps = own.Zip(own.Skip(1), (earlier, later) => later - earlier).ToList();
        var step = gaps.DefaultIfEmpty().Min();
        return step > 0 && gaps.Count >= (step >= TimeSpan.TicksPerMinute ? 2 : 9)
            && gaps.TrueForAll(gap => gap % step == 0) && gaps.Count(gap => gap == step) >= gaps.Count * 0.9;
    }

    private readonly record struct Packed(ulong TicksAndSource, int Bid, int Ask)
    {
        public long Ticks => (long)(TicksAndSource >> SourceBits);

        public int Source => (int)(TicksAndSource & ((1 << SourceBits) - 1));
    }
}
