using System.Runtime.CompilerServices;
using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;
using NomCloud.Suggestions;

namespace NomCloud.Cli.Review;

/// <summary>
/// Keeps the quotes of each series on the days when it traded, and a little of its neighbours'. A trade sees no other
/// day's.
/// </summary>
/// <param name="trades">Until they are read, the quotes of every series are kept.</param>
/// <param name="ownExchange">Where the trades took place. §6(b)(2) leaves out the parties' quotes only there.</param>
internal sealed class QuotesByDay(Task<TradedSeries> trades, string ownExchange)
{
    // About 64 MB. Past either, reading waits for the trades.
    private const int MostQuotesBeforeTrades = 3_000_000;
    private const int MostSeriesBeforeTrades = 50_000;

    private readonly Dictionary<(string Exchange, string? Participant), int> sourceNumbers = [];
    private readonly List<(string Exchange, string? Participant)> sources = [];
    private readonly List<string> exchangeOfSource = [];
    private readonly Dictionary<SeriesDay, PackedQuotes> kept = [];
    private readonly Dictionary<SeriesDay, DayQuotes> days = [];
    private readonly (string? Exchange, string? Participant, int Number)[] recentSources =
        new (string?, string?, int)[64];

    private Dictionary<ExpirationDay, Lazy<OptionChain>> chains = [];
    private TradedSeries? traded;
    private int countBeforeTrades;

    /// <summary>Some quotes name a participant, and none of those is on the trades' exchange.</summary>
    public bool ParticipantsAreElsewhere => sourceNumbers.Keys.Any(source => source.Participant is not null)
        && sources.TrueForAll(source => source.Participant is null);

    public void Add(QuoteRow quote)
    {
        if (traded is null && (trades.IsCompleted
            || ++countBeforeTrades > MostQuotesBeforeTrades || kept.Count > MostSeriesBeforeTrades))
        {
            traded = DropUntraded();
        }

        var (key, source) = (new SeriesDay(quote.Series, DateOnly.FromDateTime(quote.At.DateTime)), SourceOf(quote));
        if (kept.TryGetValue(key, out var quotes))
        {
            quotes.Add(quote, source);
        }
        else if (traded is null || traded.Includes(key))
        {
            (kept[key] = new PackedQuotes(key.Day, sources)).Add(quote, source);
        }
        else if (traded.Neighbours.TryGetValue(key.Expiration, out var neighbours))
        {
            neighbours.Add(quote, source, key.Day, sources);
        }
    }

    /// <summary>Indexes the quotes, once every file is read.</summary>
    public void Close()
    {
        traded ??= DropUntraded();
        foreach (var (key, quotes) in kept)
        {
            days[key] = new DayQuotes(quotes);
        }

        Parallel.ForEach(days.Values, day => day.Index());
        var own =
            days.ToLookup(day => day.Key.Expiration, day => KeyValuePair.Create(day.Key.Series, day.Value.History));
        chains = traded.Neighbours.ToDictionary(each => each.Key, each => new Lazy<OptionChain>(() =>
            new(each.Value.Close().Concat(own[each.Key]).ToDictionary(), Underlying: [])));
    }

    public DayQuotes? For(Trade trade) => days.GetValueOrDefault(SeriesDay.Of(trade));

    /// <summary>Null unless there is something of the trade's series and day that is before it.</summary>
    public QuoteHistory? Before(Trade trade) => For(trade) is { } day && day.BeginBefore(trade) ? day.History : null;

    public OptionChain ChainOf(Trade trade) => chains[SeriesDay.Of(trade).Expiration].Value;

    /// <summary>A series' sources on the exchanges that its row names, or the exchange itself if it has none.</summary>
    public IReadOnlyList<string> IdentifiedBy(TradeRow row) => row.Filing.OwnQuotes is not { } names ? [] :
    [
        .. names.Split([',', ';', '|'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .SelectMany(name => (For(row.Trade)?.Sources ?? [])
                .Where(source => Same(exchangeOfSource[source], name))
                .Select(source => sources[source].Exchange)
                .DefaultIfEmpty(exchangeOfSource.Find(known => Same(known, name)) ?? name))
            .Distinct(),
    ];

    private static bool Same(string exchange, string name) => exchange.Equals(name, StringComparison.OrdinalIgnoreCase);

    private TradedSeries DropUntraded()
    {
        var wanted = trades.GetAwaiter().GetResult();
        foreach (var (key, quotes) in kept)
        {
            if (!wanted.Includes(key) && kept.Remove(key)
                && wanted.Neighbours.TryGetValue(key.Expiration, out var neighbours))
            {
                foreach (var (quote, source) in quotes.AsRowsOf(key.Series))
                {
                    neighbours.Add(quote, source, key.Day, sources);
                }
            }
        }

        return wanted;
    }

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
            var isOwn = Same(exchange, ownExchange);
            sourceNumbers[(exchange, participant)] = number = sources.Count < 1 << PackedQuotes.SourceBits
                ? sources.Count
                : throw new UnusableInputException("the quotes name over 16 million exchanges and participants");
            sources.Add(isOwn || participant is null ? (exchange, participant) : ($"{exchange}/{participant}", null));
            exchangeOfSource.Add(exchange);
        }

        return number;
    }
}

internal sealed class DayQuotes(PackedQuotes quotes)
{
    private DateTimeOffset first;
    private int[]? sources;

    public PackedQuotes Quotes => quotes;

    /// <summary>Two threads may both work it out, and get the same.</summary>
    public int[] Sources => sources ??= [.. quotes.Sources];

    public QuoteHistory History { get; private set; } = QuoteHistory.Empty;

    public void Index()
    {
        quotes.Close();
        (History, first) = (new QuoteHistory(quotes), quotes.TimeOf(0));
    }

    public bool BeginBefore(Trade trade) => first < ValidQuotes.MomentOf(trade).At;

    public int CountBefore(DateTimeOffset instant) => History.CountBefore(TapePosition.StartOf(instant));
}
