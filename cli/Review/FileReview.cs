using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;
using NomCloud.Suggestions;

namespace NomCloud.Cli.Review;

/// <summary>Gives every row of a trades file its outcome, its doubts, and what else it could come to.</summary>
internal sealed class FileReview(
    IReadOnlyList<TradeRow> rows, QuotesByDay quotes, ExchangeCalendar calendar, RuleEdition edition)
{
    private const int RowsAtATime = 512;

    private readonly DoubtCheck doubts = new(calendar, edition);
    private readonly Hearings hearings = new(rows, quotes, new Section6(edition, calendar));
    private readonly Hearings? underLatest =
        edition == RuleEdition.All[^1] ? null : new(rows, quotes, new Section6(RuleEdition.All[^1], calendar));

    public RuleEdition Edition => edition;

    public IReadOnlyList<TradeRow> Rows => rows;

    /// <summary>The rows that neither the quotes files nor their own columns give any market for.</summary>
    public IEnumerable<TradeRow> Unquoted => Rows.Where(row => row.Nbbo is null && QuotesOnFile(row) is null);

    /// <summary>In the order asked for, and a few at a time: a million results would not fit in memory.</summary>
    public IEnumerable<ReviewResult> Run(IEnumerable<int> indexes) =>
        indexes.Chunk(RowsAtATime).SelectMany(chunk => chunk.AsParallel().AsOrdered().Select(Result));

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

    // The editions differ only for Customers, and for quotes that a filer identifies.
    private static bool MayDiffer(TradeRow row) => row.Filing.OwnQuotes is not null
        || row.Trade.Buyer.Capacity == Capacity.Customer || row.Trade.Seller.Capacity == Capacity.Customer;

    private ReviewResult Result(int index)
    {
        var row = Rows[index];
        var found = hearings.Determine(index, row);
        var quoteTime = QuotesOnFile(row) is null ? row.Nbbo?.At : found.Evidence.Nbbo?.At;
        var later = underLatest is not null && MayDiffer(row)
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
