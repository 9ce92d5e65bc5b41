using System.Collections;
using NomCloud.Contracts;
using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>One series' quotes of one day, at 24 bytes each, a third of what <see cref="SeriesQuote"/> takes.</summary>
internal sealed class PackedQuotes(List<(string Exchange, string? Participant)> sources) : IReadOnlyList<SeriesQuote>
{
    private readonly List<Packed> quotes = [];
    private bool sorted = true;

    /// <summary>The finest place that any of the times has.</summary>
    public TimeSpan Precision { get; private set; } = TimeSpan.MaxValue;

    /// <summary>They show the market only now and then, and not at each change.</summary>
    public bool AreSampled { get; private set; }

    public Price LowestBid { get; private set; } = Price.Maximum;

    public Price Highest { get; private set; }

    public int Count => quotes.Count;

    public SeriesQuote this[int index]
    {
        get
        {
            var quote = quotes[index];
            var (exchange, participant) = sources[quote.Source];
            var position = TapePosition.StartOf(new DateTimeOffset(quote.UtcTicks, TimeSpan.Zero));
            return new SeriesQuote(position, exchange, participant, Unpack(quote.Bid), Unpack(quote.Ask));
        }
    }

    public void Add(QuoteRow quote, int source)
    {
        var (bid, ask) = (quote.Bid.GetValueOrDefault(), quote.Ask.GetValueOrDefault());
        sorted &= Count == 0 || quotes[^1].UtcTicks <= quote.At.UtcTicks;
        quotes.Add(new Packed(quote.At.UtcTicks, Count, source, (int)bid.TenThousandths, (int)ask.TenThousandths));
        Precision = quote.Precision < Precision ? quote.Precision : Precision;
        AreSampled |= quote.IsSnapshot;
        (LowestBid, Highest) = (Price.Min(LowestBid, bid), Price.Max(Highest, Price.Max(bid, ask)));
    }

    /// <summary>Sorts by time, once all are added. Quotes of one instant keep the file's order.</summary>
    public void Close()
    {
        if (!sorted)
        {
            quotes.Sort();
        }

        AreSampled |= AreEvenlySpaced();
    }

    public int CountBefore(DateTimeOffset instant) =>
        ~quotes.BinarySearch(new Packed(instant.UtcTicks, Arrival: -1, 0, 0, 0));

    public IEnumerator<SeriesQuote> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    // A market does not change by the clock. The shorter the step, the more times it takes to rule out chance.
    private bool AreEvenlySpaced()
    {
        if (Count < 3 || quotes.Exists(quote => quote.UtcTicks % (100 * TimeSpan.TicksPerMillisecond) != 0))
        {
            return false;
        }

        var own = quotes.Where(quote => quote.Source == quotes[0].Source).Select(quote => quote.UtcTicks).ToList();
        var gaps = own.Zip(own.Skip(1), (earlier, later) => later - earlier).ToList();
        var step = gaps.DefaultIfEmpty().Min();
        return step > 0 && gaps.Count >= (step >= TimeSpan.TicksPerMinute ? 2 : 9)
            && gaps.TrueForAll(gap => gap % step == 0) && gaps.Count(gap => gap == step) >= gaps.Count * 0.9;
    }

    private static Price? Unpack(int price) => price == 0 ? null : new Price(price);

    private readonly record struct Packed(long UtcTicks, int Arrival, int Source, int Bid, int Ask)
        : IComparable<Packed>
    {
        public int CompareTo(Packed other) =>
            UtcTicks == other.UtcTicks ? Arrival.CompareTo(other.Arrival) : UtcTicks.CompareTo(other.UtcTicks);
    }
}
