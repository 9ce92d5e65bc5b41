using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;
using static NomCloud.Files.ColumnKind;

namespace NomCloud.Cli.Review;

/// <summary>Reads a user's quotes file, checking every row and keeping those of the series that traded.</summary>
/// <param name="ownExchange">Where the trades took place. §6(b)(2) leaves out the parties' quotes only there.</param>
internal sealed class QuotesFile(UserTable table, string ownExchange)
{
    private static readonly Column Time = new(
        "time",
        "quote_time quote_timestamp quote_datetime timestamp datetime time_et time_utc timestamp_utc ts date",
        Date)
    { Required = true };

    private static readonly Column Bid =
        new("bid", "bid_price bid_px best_bid nbb nbbo_bid", Number) { Required = true };

    private static readonly Column Ask =
        new("ask", "ask_price ask_px best_ask nbo nbbo_ask offer offer_price best_offer", Number) { Required = true };

    private static readonly Column Day = new("date", "quote_date", Date);
    private static readonly Column Exchange = new("exchange", "exch venue exchange_id");
    private static readonly Column Participant = new("participant", "market_maker firm mpid");

    private readonly SeriesColumns series = new(table);
    private readonly Dictionary<(string Exchange, string? Participant), int> sourceNumbers = [];
    private readonly List<(string Exchange, string? Participant)> sources = [];

    public static IReadOnlyList<Column> Columns { get; } =
        [Time, Bid, Ask, .. SeriesColumns.All, Day, Exchange, Participant];

    public Dictionary<OptionSeries, QuoteHistory> Read(IEnumerable<OptionSeries> traded, IProgress<double> progress)
    {
        var kept = traded.Distinct().ToDictionary(one => one, _ => new PackedQuotes(sources));
        for (var count = 1L; table.Read(); count++)
        {
            var at = table[Time].Time(table[Day].Date()) ?? throw table[Time].Missing();
            var (bid, ask, source) = (table[Bid].Price(), table[Ask].Price(), ReadSource());
            kept.GetValueOrDefault(series.Read())?.Add(at, source, bid, ask);
            if (count % ProgressBar.RowsPerReport == 0)
            {
                progress.Report(table.Progress);
            }
        }

        if (sourceNumbers.Keys.Any(source => source.Participant is not null)
            && sources.All(source => source.Participant is null))
        {
            table.File.Warn?.Invoke($"{table.File.Name}: no participant's quote is on {ownExchange}, so none is left "
                + "out as a party's own; if the trades took place elsewhere, give --exchange");
        }

        return kept.ToDictionary(one => one.Key, one => new QuoteHistory(one.Value.InTimeOrder()));
    }

    private int ReadSource()
    {
        var (exchange, participant) = table.Has(Exchange)
            ? (table[Exchange].Name() ?? "", table[Participant].Name())
            : ("", null);
        if (!sourceNumbers.TryGetValue((exchange, participant), out var number))
        {
            // Elsewhere a participant's quote is a source of its own, but never a party's own quote.
            var isOwn = exchange.Equals(ownExchange, StringComparison.OrdinalIgnoreCase);
            sourceNumbers[(exchange, participant)] = number = sources.Count;
            sources.Add(isOwn || participant is null ? (exchange, participant) : ($"{exchange}/{participant}", null));
        }

        return number;
    }
}
