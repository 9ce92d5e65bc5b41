using System.Collections;
using NomCloud.Contracts;

namespace NomCloud.Cli.Review;

/// <summary>One series' quotes at 24 bytes each, a third of what <see cref="SeriesQuote"/> takes.</summary>
internal sealed class PackedQuotes(List<(string Exchange, string? Participant)> sources) : IReadOnlyList<SeriesQuote>
{
    private readonly List<Packed> quotes = [];
    private bool sorted = true;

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

    public void Add(DateTimeOffset at, int source, Price? bid, Price? ask)
    {
        sorted &= Count == 0 || quotes[^1].UtcTicks <= at.UtcTicks;
        quotes.Add(new Packed(at.UtcTicks, Count, source, Pack(bid), Pack(ask)));
    }

    /// <summary>Sorts by time. Quotes of one instant keep the file's order.</summary>
    public PackedQuotes InTimeOrder()
    {
        if (!sorted)
        {
            quotes.Sort();
            sorted = true;
        }

        return this;
    }

    public IEnumerator<SeriesQuote> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static int Pack(Price? price) => (int)price.GetValueOrDefault().TenThousandths;

    private static Price? Unpack(int price) => price == 0 ? null : new Price(price);

    private readonly record struct Packed(long UtcTicks, int Arrival, int Source, int Bid, int Ask)
        : IComparable<Packed>
    {
        public int CompareTo(Packed other) =>
            UtcTicks == other.UtcTicks ? Arrival.CompareTo(other.Arrival) : UtcTicks.CompareTo(other.UtcTicks);
    }
}
