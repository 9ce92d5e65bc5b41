using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;
using NomCloud.Suggestions;

namespace NomCloud.Cli.Review;

/// <summary>Gives every row of a trades file its outcome, its doubts, and what else it could come to.</summary>
internal sealed class FileReview(
    IReadOnlyList<TradeRow> rows,
    CustomerBursts bursts,
    QuotesByDay quotes,
    ExchangeCalendar calendar,
    RuleEdition edition)
{
    private const int RowsAtATime = 256;

    private static readonly int MostTasks = Math.Min(4 * Environment.ProcessorCount, 32);

    private readonly DoubtCheck doubts = new(calendar, edition);
    private readonly Hearings hearings = new(rows, bursts, quotes, edition, calendar);
    private readonly Hearings? underLatest =
        edition == RuleEdition.All[^1] ? null : new(rows, bursts, quotes, RuleEdition.All[^1], calendar);

    public RuleEdition Edition => edition;

    public IReadOnlyList<TradeRow> Rows => rows;

    /// <summary>The rows that neither the quotes files nor their own columns give any market for.</summary>
    public IEnumerable<TradeRow> Unquoted => Rows.Where(row => row.Nbbo is null && QuotesOnFile(row) is null);

    /// <summary>
    /// Reviews rows on every core, and a few at a time: a million results would not fit in memory.
    /// </summary>
    /// <param name="digest">Makes something of each few, on the thread that reviews them.</param>
    /// <returns>What it made, in the order asked for.</returns>
    public IEnumerable<T> Run<T>(IEnumerable<int> indexes, Func<IEnumerable<ReviewResult>, T> digest)
    {
        Queue<Task<T>> running = [];
        foreach (var chunk in indexes.Chunk(RowsAtATime))
        {
            running.Enqueue(Task.Run(() => digest(chunk.Select(Result))));
            if (running.Count == MostTasks)
            {
                yield return running.Dequeue().GetAwaiter().GetResult();
            }
        }

        while (running.TryDequeue(out var task))
        {
            yield return task.GetAwaiter().GetResult();
        }
    }

    /// <summary>Null unless the quotes files have something of the trade's series and day that is before it.</summary>
    public QuoteHistory? QuotesOnFile(TradeRow row) => quotes.Before(row.Trade);

    /// <summary>What is still open to a filer who misses the Obvious Error deadline. Null if nothing.</summary>
    public Determination? AsCatastrophic(Finding finding)
    {
        var row = Rows[finding.Index];
        if (row.Filing is not { At: null, IsCatastrophic: null })
        {
            return null;
        }

        var later = row with { Filing = row.Filing with { By = finding.Side, IsCatastrophic = true } };
        return hearings.Determine(finding.Index, later) is
        { Outcome: Outcome.Adjusted or Outcome.Nullified } found ? found : null;
    }

    // The editions differ only in the quotes that a filer identifies, and for a Customer: in the remedy for an error,
    // and in the price just after an opening.
    private static bool MayDiffer(TradeRow row, Determination found) => row.Filing.OwnQuotes is not null
        || ((row.Trade.Buyer.Capacity == Capacity.Customer || row.Trade.Seller.Capacity == Capacity.Customer)
            && (found.Erroneous || RuleEdition.All[^1].AfterOpeningOf(row.Trade) is not null));

    private ReviewResult Result(int index)
    {
        var row = Rows[index];
        var found = hearings.Determine(index, row);
        var quoteTime = QuotesOnFile(row) is null ? row.Nbbo?.At : found.Evidence.Nbbo?.At;
        var later = underLatest is not null && MayDiffer(row, found)
            ? LaterOutcome.Of(underLatest.Determine(index, row), found)
            : null;
        var doubt = doubts.Of(row, quotes.For(row.Trade), found, other => hearings.Determine(index, other))
            | (later is null ? Doubts.None : Doubts.DiffersIn2022);
        var suggestion = found.Outcome != Outcome.NeedsTheoreticalPrice ? null : Suggester.Suggest(
            quotes.ChainOf(row.Trade),
            row.Trade,
            ValidQuotes.MomentOf(row.Trade),
            edition,
            series => series == row.Trade.Series ? quotes.IdentifiedBy(row) : []);
        return new ReviewResult(row, found, new Finding(index, found, quoteTime, doubt))
        {
            LaterEdition = later,
            SuggestedPrice = suggestion?.SuggestedPrice is { } price
                ? SuggestedOutcome.Of(price, hearings.Determine(index, row, price))
                : null,
            NoSuggestion = suggestion?.WhyNone,
        };
    }
}
