using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

/// <summary>
/// Applies Section 6 to every row of a trades file, taking all its filings to be under review together.
/// </summary>
internal sealed class FileReview
{
    private const int RowsAtATime = 512;

    private readonly QuotesByDay quotes;
    private readonly DoubtCheck doubts;
    private readonly HashSet<Filing> amongTwoHundred = [];

    public FileReview(IReadOnlyList<TradeRow> rows, QuotesByDay quotes, ExchangeCalendar calendar)
    {
        (Rows, this.quotes, Rule) = (rows, quotes, new Section6(RuleEdition.Of2015, calendar));
        doubts = new DoubtCheck(calendar, Rule.Edition);
        amongTwoHundred = FindTwoHundreds();
    }

    public Section6 Rule { get; }

    public IReadOnlyList<TradeRow> Rows { get; }

    /// <summary>The rows that neither the quotes files nor their own columns give any market for.</summary>
    public IEnumerable<TradeRow> Unquoted => Rows.Where(row => row.Nbbo is null && QuotesOnFile(row) is null);

    /// <summary>In the order asked for, and a few at a time: a million results would not fit in memory.</summary>
    public IEnumerable<ReviewResult> Run(IEnumerable<int> indexes) =>
        indexes.Chunk(RowsAtATime).SelectMany(chunk => chunk.AsParallel().AsOrdered().Select(Result));

    /// <summary>Null unless the quotes files have something of the trade's series and day that is before it.</summary>
    public QuoteHistory? QuotesOnFile(TradeRow row) => HistoryBefore(row, quotes.For(row.Trade));

    /// <summary>What is still open to a filer who misses the Obvious Error deadline. Null if nothing.</summary>
    public Determination? AsCatastrophic(Finding finding)
    {
        var row = Rows[finding.Index];
        if (row.Filing is not { At: null, IsCatastrophic: null })
        {
            return null;
        }

        var later = row with { Filing = row.Filing with { By = finding.Side, IsCatastrophic = true } };
        return Determine(finding.Index, later, quotes.For(row.Trade)) is
        { Outcome: Outcome.Adjusted or Outcome.Nullified } found ? found : null;
    }

    private static QuoteHistory? HistoryBefore(TradeRow row, DayQuotes? day) =>
        day?.BeginBefore(row.Trade) == true ? day.History : null;

    private static Claim ClaimBy(TradeRow row, Side side) => new(
        side,
        row.Filing.At ?? row.Trade.At,
        row.Filing.IsCatastrophic switch { null => null, true => ReviewKind.Catastrophic, false => ReviewKind.Obvious })
    {
        Linkage = row.Filing.Linkage ? LinkageFiling.WithTimelyOriginal : LinkageFiling.None,
    };

    private ReviewResult Result(int index)
    {
        var row = Rows[index];
        var day = quotes.For(row.Trade);
        var found = Determine(index, row, day);
        var quoteTime = HistoryBefore(row, day) is null ? row.Nbbo?.At : found.Evidence.Nbbo?.At;
        var doubt = doubts.Of(row, day, found, other => Determine(index, other, day));
        return new ReviewResult(row, found, new Finding(index, found, quoteTime, doubt));
    }

    private Determination Determine(int index, TradeRow row, DayQuotes? day)
    {
        var history = HistoryBefore(row, day)
            ?? QuoteHistory.OfNbboBefore(ValidQuotes.MomentOf(row.Trade).At, row.Nbbo?.Bid, row.Nbbo?.Ask);
        if (row.Filing.By is { } filer)
        {
            return Review(filer);
        }

        // Where both sides would need a price, the deadline that matters is the owner's.
        var screened = BothSides.Screen(row.Trade, Review);
        return screened.Outcome == Outcome.NeedsTheoreticalPrice && row.OwnSide is { } own && own != screened.Side
            && Review(own) is { Outcome: Outcome.NeedsTheoreticalPrice } owners
            ? owners
            : screened;

        Determination Review(Side side) => Rule.Review(row.Trade, ClaimBy(row, side), history, new()
        {
            OfficialPrice = row.Filing.OfficialPrice,
            AmongTwoHundred = amongTwoHundred.Contains(new(index, side)),
        });
    }

    /// <summary>The filings that fall under §6(c)(4)(C).</summary>
    private HashSet<Filing> FindTwoHundreds()
    {
        var forCustomers = Enumerable.Range(0, Rows.Count)
            .Where(row => !Rows[row].IsCancelled)
            .SelectMany(row => new[] { new Filing(row, Side.Buy), new Filing(row, Side.Sell) })
            .Where(filing => PartyOf(filing).Capacity == Capacity.Customer);

        // Telling whether a row is really filed can take a whole review, so only rows already in a burst are asked.
        return [.. InBursts(InBursts(forCustomers).Where(IsMadeInTime))];
    }

    private IEnumerable<Filing> InBursts(IEnumerable<Filing> filings) => filings
        .GroupBy(filing => PartyOf(filing).Participant)
        .SelectMany(own =>
        {
            // A trade that is filed on twice is still one transaction.
            var trades = own.GroupBy(filing => Identity(Rows[filing.Row])).ToList();
            var orderTimes = trades.ConvertAll(same => Rows[same.First().Row].OrderTime);
            var qualifying = TwoHundredTransactions.Qualifying(orderTimes);
            return trades.Where((_, index) => qualifying[index]).SelectMany(same => same);
        });

    // A screened row would be filed only by a side with cause.
    private bool IsMadeInTime(Filing filing)
    {
        var row = Rows[filing.Row];
        return row.Filing.By is { } filer
            ? filer == filing.Side && Rule.Deadlines.For(row.Trade, ClaimBy(row, filer)).Timely
            : Determine(filing.Row, row, quotes.For(row.Trade)) is var screened && screened.Side == filing.Side
                && (screened.Erroneous || screened.Outcome == Outcome.NeedsTheoreticalPrice);
    }

    private Party PartyOf(Filing filing) => Rows[filing.Row].Trade.On(filing.Side);

    private static (string, DateTimeOffset, OptionSeries, Price) Identity(TradeRow row) =>
        (row.Id, row.Trade.At, row.Trade.Series, row.Trade.Price);

    private readonly record struct Filing(int Row, Side Side);
}
