using NomCloud.Contracts;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

/// <summary>
/// Applies Section 6 to every row of a trades file, taking all its filings to be under review together.
/// </summary>
internal sealed class FileReview(Section6 rule, List<TradeRow> rows, Dictionary<OptionSeries, QuoteHistory> quotes)
{
    private const int RowsAtATime = 512;

    /// <summary>The rows that neither the quotes file nor their own columns give any market for.</summary>
    public int CountUnquoted() => rows.Count(row => row.Nbbo is (null, null) && QuotesOnFile(row) is null);

    /// <summary>In the file's order, and a few at a time: a million determinations would not fit in memory.</summary>
    public IEnumerable<(TradeRow Row, Determination Determination)> Run()
    {
        var amongTwoHundred = FindTwoHundreds();
        return Enumerable.Range(0, rows.Count).Chunk(RowsAtATime).SelectMany(chunk => chunk
            .AsParallel()
            .AsOrdered()
            .Select(index => (rows[index], Review(index, amongTwoHundred))));
    }

    private Determination Review(int index, HashSet<Filing> amongTwoHundred)
    {
        var row = rows[index];
        var history = QuotesOnFile(row)
            ?? QuoteHistory.OfNbboBefore(ValidQuotes.MomentOf(row.Trade).At, row.Nbbo.Bid, row.Nbbo.Ask);
        return row.FiledBy is { } filer ? Hear(filer) : BothSides.Screen(row.Trade, Hear);

        Determination Hear(Side side) => rule.Review(
            row.Trade,
            row.ClaimBy(side),
            history,
            new() { OfficialPrice = row.OfficialPrice, AmongTwoHundred = amongTwoHundred.Contains(new(index, side)) });
    }

    private QuoteHistory? QuotesOnFile(TradeRow row) =>
        quotes.GetValueOrDefault(row.Trade.Series) is { } history
            && history.CountBefore(ValidQuotes.MomentOf(row.Trade)) > 0
            ? history
            : null;

    /// <summary>The filings that fall under §6(c)(4)(C).</summary>
    private HashSet<Filing> FindTwoHundreds()
    {
        var forCustomers = Enumerable.Range(0, rows.Count)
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
            var trades = own.GroupBy(filing => Identity(rows[filing.Row])).ToList();
            var orderTimes = trades.ConvertAll(same => rows[same.First().Row].OrderTime);
            var qualifying = TwoHundredTransactions.Qualifying(orderTimes);
            return trades.Where((_, index) => qualifying[index]).SelectMany(same => same);
        });

    // A screened row would be filed only by a side with cause.
    private bool IsMadeInTime(Filing filing)
    {
        var row = rows[filing.Row];
        return row.FiledBy is { } filer
            ? filer == filing.Side && rule.Deadlines.For(row.Trade, row.ClaimBy(filer)).Timely
            : Review(filing.Row, []) is var screened && screened.Side == filing.Side
                && (screened.Erroneous || screened.Outcome == Outcome.NeedsTheoreticalPrice);
    }

    private Party PartyOf(Filing filing) => rows[filing.Row].Trade.On(filing.Side);

    private static (string, DateTimeOffset, OptionSeries, Price) Identity(TradeRow row) =>
        (row.Id, row.Trade.At, row.Trade.Series, row.Trade.Price);

    private readonly record struct Filing(int Row, Side Side);
}
