using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

/// <summary>Keeps the quotes of each series on the days when it traded. A trade sees no other day's.</summary>
/// <param name="ownExchange">Where the trades took place. §6(b)(2) leaves out the parties' quotes only there.</param>
internal sealed class QuotesByDay(IEnumerable<TradeRow> rows, string ownExchange)
{
    private readonly Dictionary<(string Exchange, string? Participant), int> sourceNumbers = [];
    private readonly List<(string Exchange, string? Participant)> sources = [];
    private readonly Dictionary<(OptionSeries, DateOnly), PackedQuotes?> kept =
        rows.Select(row => KeyOf(row.Trade)).Distinct().ToDictionary(key => key, _ => (PackedQuotes?)null);

    private readonly Dictionary<(OptionSeries, DateOnly), DayQuotes> days = [];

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
    }

    /// <summary>Indexes the quotes, once every file is read.</summary>
    public void Close()
    {
        foreach (var (key, quotes) in kept.Where(day => day.Value is not null))
        {
            quotes!.Close();
            days[key] = new DayQuotes(quotes, new QuoteHistory(quotes));
        }
    }

    public DayQuotes? For(Trade trade) => days.GetValueOrDefault(KeyOf(trade));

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
}

internal sealed record DayQuotes(PackedQuotes Quotes, QuoteHistory History)
{
    public bool BeginBefore(Trade trade) => Quotes.TimeOf(0) < ValidQuotes.MomentOf(trade).At;

    public int CountBefore(DateTimeOffset instant) => History.CountBefore(TapePosition.StartOf(instant));
}
