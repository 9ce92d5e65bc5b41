using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;
using NomCloud.Suggestions;

namespace NomCloud.Cli.Review;

/// <summary>
/// Keeps the quotes of each series on the days when it traded, and a little of its neighbours'. A trade sees no other
/// day's.
/// </summary>
internal sealed class QuotesByDay
{
    private readonly Dictionary<(string Exchange, string? Participant), int> sourceNumbers = [];
    private readonly List<(string Exchange, string? Participant)> sources = [];
    private readonly Dictionary<SeriesDay, PackedQuotes?> kept = [];
    private readonly Dictionary<SeriesDay, DayQuotes> days = [];
    private readonly Dictionary<Expiration, NeighbourQuotes> neighbours = [];
    private readonly (string? Exchange, string? Participant, int Number)[] recentSources =
        new (string?, string?, int)[64];

    private readonly string ownExchange;
    private Dictionary<Expiration, Lazy<OptionChain>> chains = [];

    /// <param name="ownExchange">
    /// Where the trades took place. §6(b)(2) leaves out the parties' quotes only there.
    /// </param>
    public QuotesByDay(IEnumerable<TradeRow> rows, string ownExchange)
    {
        this.ownExchange = ownExchange;
        foreach (var row in rows)
        {
            var key = SeriesDay.Of(row.Trade);
            kept.TryAdd(key, null);
            (CollectionsMarshal.GetValueRefOrAddDefault(neighbours, Expiration.Of(key), out _) ??= new())
                .Expect(row.Trade);
        }
    }

    /// <summary>Some quotes name a participant, and none of those is on the trades' exchange.</summary>
    public bool ParticipantsAreElsewhere => sourceNumbers.Keys.Any(source => source.Participant is not null)
        && sources.TrueForAll(source => source.Participant is null);

    public void Add(List<QuoteRow> batch)
    {
        foreach (ref readonly var quote in CollectionsMarshal.AsSpan(batch))
        {
            var key = new SeriesDay(quote.Series, DateOnly.FromDateTime(quote.At.DateTime));
            if (kept.TryGetValue(key, out var quotes))
            {
                (quotes ?? (kept[key] = new PackedQuotes(key.Day, sources))).Add(quote, SourceOf(quote));
            }
            else if (neighbours.TryGetValue(Expiration.Of(key), out var expiration))
            {
                expiration.Add(quote, SourceOf(quote), key.Day, sources);
            }
        }
    }

    /// <summary>Indexes the quotes, once every file is read.</summary>
    public void Close()
    {
        foreach (var (key, quotes) in kept)
        {
            if (quotes is not null)
            {
                days[key] = new DayQuotes(quotes);
            }
        }

        Parallel.ForEach(days.Values, day => day.Index());
        var traded =
            days.ToLookup(day => Expiration.Of(day.Key), day => KeyValuePair.Create(day.Key.Series, day.Value.History));
        chains = neighbours.ToDictionary(each => each.Key, each => new Lazy<OptionChain>(() =>
            new(each.Value.Close().Concat(traded[each.Key]).ToDictionary(), Underlying: [])));
    }

    public DayQuotes? For(Trade trade) => days.GetValueOrDefault(SeriesDay.Of(trade));

    /// <summary>Null unless there is something of the trade's series and day that is before it.</summary>
    public QuoteHistory? Before(Trade trade) => For(trade) is { } day && day.BeginBefore(trade) ? day.History : null;

    public OptionChain ChainOf(Trade trade) => chains[Expiration.Of(SeriesDay.Of(trade))].Value;

    /// <summary>The sources on the exchanges that a row names, or the name itself where no quote has it.</summary>
    public IReadOnlyList<string> IdentifiedBy(TradeRow row) => row.Filing.OwnQuotes is not { } names ? [] :
    [
        .. names.Split([',', ';', '|'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .SelectMany(name => sourceNumbers
                .Where(source => source.Key.Exchange.Equals(name, StringComparison.OrdinalIgnoreCase))
                .Select(source => sources[source.Value].Exchange).DefaultIfEmpty(name))
            .Distinct(),
    ];

    private int SourceOf(in QuoteRow quote)
    {
        // A file's names are pooled, so one that recurs is known by its reference, without hashing its text.
        var (exchange, participant) = (quote.Exchange, quote.Participant);
        ref var recent = ref recentSources[
            (RuntimeHelpers.GetHashCode(exchange) ^ RuntimeHelpers.GetHashCode(
                participant)) & (recentSources.Length - 1)];
        if (!ReferenceEquals(recent.Exchange, exchange) || !ReferenceEquals(recent.Participant, participant))
        {
            recent = (exchange, participant, NumberOf(exchange, participant));
        }

        return recent.Number;
    }

    private int NumberOf(string exchange, string? participant)
    {
        if (!sourceNumbers.TryGetValue((exchange, participant), out var number))
        {
            // Elsewhere a participant's quote is a source of its own, but never a party's own quote.
            var isOwn = exchange.Equals(ownExchange, StringComparison.OrdinalIgnoreCase);
            sourceNumbers[(exchange, participant)] = number = sources.Count < 1 << PackedQuotes.SourceBits
                ? sources.Count
                : throw new UnusableInputException("the quotes name over 16 million exchanges and participants");
            sources.Add(isOwn || participant is null ? (exchange, participant) : ($"{exchange}/{participant}", null));
        }

        return number;
    }

    private readonly record struct Expiration(string Root, DateOnly Date, DateOnly TradedOn)
    {
        public static Expiration Of(SeriesDay key) =>
            new(key.Series.Root, key.Series.Expiration, key.Day);
    }
}

internal sealed class DayQuotes(PackedQuotes quotes)
{
    private DateTimeOffset first;

    public PackedQuotes Quotes => quotes;

    public QuoteHistory History { get; private set; } = QuoteHistory.Empty;

    public void Index()
    {
        quotes.Close();
        (History, first) = (new QuoteHistory(quotes), quotes.TimeOf(0));
    }

    public bool BeginBefore(Trade trade) => first < ValidQuotes.MomentOf(trade).At;

    public int CountBefore(DateTimeOffset instant) => History.CountBefore(TapePosition.StartOf(instant));
}
