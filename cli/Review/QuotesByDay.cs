using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;
using NomCloud.Suggestions;

namespace NomCloud.Cli.Review;

/// <summary>
/// Keeps the quotes of each series on the days when it traded, and a little of its neighbours'. A trade sees no other
/// day's.
/// </summary>
/// <param name="ownExchange">Where the trades took place. §6(b)(2) leaves out the parties' quotes only there.</param>
internal sealed class QuotesByDay(IEnumerable<TradeRow> rows, string ownExchange)
{
    private readonly Dictionary<(string Exchange, string? Participant), int> sourceNumbers = [];
    private readonly List<(string Exchange, string? Participant)> sources = [];
    private readonly Dictionary<(OptionSeries, DateOnly), PackedQuotes?> kept =
        rows.Select(row => KeyOf(row.Trade)).Distinct().ToDictionary(key => key, _ => (PackedQuotes?)null);

    private readonly Dictionary<(OptionSeries, DateOnly), DayQuotes> days = [];
    private readonly Dictionary<Expiration, NeighbourQuotes> neighbours = rows.Select(row => row.Trade)
        .GroupBy(trade => Expiration.Of(KeyOf(trade)))
        .ToDictionary(same => same.Key, same => new NeighbourQuotes(same));

    private Dictionary<Expiration, Lazy<OptionChain>> chains = [];

    /// <summary>Some quotes name a participant, and none of those is on the trades' exchange.</summary>
    public bool ParticipantsAreElsewhere => sourceNumbers.Keys.Any(source => source.Participant is not null)
        && sources.TrueForAll(source => source.Participant is null);

    public void Add(QuoteRow quote)
    {
        var key = (quote.Series, Day: DateOnly.FromDateTime(quote.At.DateTime));
        if (kept.TryGetValue(key, out var quotes))
        {
            (quotes ?? (kept[key] = new PackedQuotes(key.Day, sources))).Add(quote, SourceOf(quote));
        }
        else if (neighbours.TryGetValue(Expiration.Of(key), out var expiration))
        {
            expiration.Add(quote, SourceOf(quote), key.Day, sources);
        }
    }

    /// <summary>Indexes the quotes, once every file is read.</summary>
    public void Close()
    {
        foreach (var (key, quotes) in kept.Where(day => day.Value is not null))
        {
            quotes!.Close();
            days[key] = new DayQuotes(quotes, new QuoteHistory(quotes));
        }

        var traded =
            days.ToLookup(day => Expiration.Of(day.Key), day => KeyValuePair.Create(day.Key.Item1, day.Value.History));
        chains = neighbours.ToDictionary(each => each.Key, each => new Lazy<OptionChain>(() =>
            new(each.Value.Close().Concat(traded[each.Key]).ToDictionary(), Underlying: [])));
    }

    public DayQuotes? For(Trade trade) => days.GetValueOrDefault(KeyOf(trade));

    /// <summary>Null unless there is something of the trade's series and day that is before it.</summary>
    public QuoteHistory? Before(Trade trade) => For(trade) is { } day && day.BeginBefore(trade) ? day.History : null;

    public OptionChain ChainOf(Trade trade) => chains[Expiration.Of(KeyOf(trade))].Value;

    /// <summary>The sources on the exchanges that a row names, or the name itself where no quote has it.</summary>
    public IReadOnlyList<string> IdentifiedBy(TradeRow row) => row.Filing.OwnQuotes is not { } names ? [] :
    [
        .. names.Split([',', ';', '|'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .SelectMany(name => sourceNumbers
                .Where(source => source.Key.Exchange.Equals(name, StringComparison.OrdinalIgnoreCase))
                .Select(source => sources[source.Value].Exchange).DefaultIfEmpty(name))
            .Distinct(),
    ];

    private static (OptionSeries, DateOnly) KeyOf(Trade trade) => (trade.Series, trade.TradeId.Date);

    private int SourceOf(QuoteRow quote)
    {
        var (exchange, participant) = (quote.Exchange, quote.Participant);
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
        public static Expiration Of((OptionSeries Series, DateOnly Day) key) =>
            new(key.Series.Root, key.Series.Expiration, key.Day);
    }
}

internal sealed record DayQuotes(PackedQuotes Quotes, QuoteHistory History)
{
    public bool BeginBefore(Trade trade) => Quotes.TimeOf(0) < ValidQuotes.MomentOf(trade).At;

    public int CountBefore(DateTimeOffset instant) => History.CountBefore(TapePosition.StartOf(instant));
}
