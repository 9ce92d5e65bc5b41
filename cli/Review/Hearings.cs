using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

/// <summary>
/// Hears a file's rows under one edition of Section 6, taking all its filings to be under review together.
/// </summary>
internal sealed class Hearings
{
    private readonly IReadOnlyList<TradeRow> rows;
    private readonly QuotesByDay quotes;
    private readonly Section6 rule;
    private readonly HashSet<Filing> amongTwoHundred = [];

    public Hearings(IReadOnlyList<TradeRow> rows, QuotesByDay quotes, Section6 rule)
    {
        (this.rows, this.quotes, this.rule) = (rows, quotes, rule);
        amongTwoHundred = FindTwoHundreds();
    }

    /// <param name="row">The row at the index, or the same with other facts.</param>
    /// <param name="suggested">Stands in for an Official's price.</param>
    public Determination Determine(int index, TradeRow row, SuggestedPrice? suggested = null)
    {
        var history = quotes.Before(row.Trade)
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

        Determination Review(Side side) => rule.Review(row.Trade, ClaimBy(row, side), history, new()
        {
            OfficialPrice = row.Filing.OfficialPrice ?? (side == Side.Buy ? suggested?.Ask : suggested?.Bid),
            AmongTwoHundred = amongTwoHundred.Contains(new(index, side)),
            OwnQuotesOn = quotes.IdentifiedBy(row),
        });
    }

    private static Claim ClaimBy(TradeRow row, Side side) => new(
        side,
        row.Filing.At ?? row.Trade.At,
        row.Filing.IsCatastrophic switch { null => null, true => ReviewKind.Catastrophic, false => ReviewKind.Obvious })
    {
        Linkage = row.Filing.Linkage ? LinkageFiling.WithTimelyOriginal : LinkageFiling.None,
    };

    /// <summary>The filings that fall under §6(c)(4)(C).</summary>
    private HashSet<Filing> FindTwoHundreds()
    {
        var forCustomers = Enumerable.Range(0, rows.Count)
            .Where(row => !rows[row].IsCancelled)
            .SelectMany(row => new[] { new Filing(row, Side.Buy), new Filing(row, Side.Sell) })
            .Where(filing => PartyOf(filing).Capacity == Capacity.Customer);

        // Telling whether a row is really filed can take a whole review, so only rows already in a burst are asked.
        return [.. InBursts(InBursts(forCustomers).Where(IsMadeInTime))];
    }

    private IEnumerable<Filing> InBursts(IEnumerable<Filing> filings) => filings
        .GroupBy(filing => PartyOf(filing).Participant)
        // Hardly any participant has a burst even if every filing counts, and that is much quicker to tell.
        .Where(
            own => TwoHundredTransactions.Qualifying([.. own.Select(each => rows[each.Row].OrderTime)]).Contains(true))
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
        return row.Filing.By is { } filer
            ? filer == filing.Side && rule.Deadlines.For(row.Trade, ClaimBy(row, filer)).Timely
            : Determine(filing.Row, row) is var screened && screened.Side == filing.Side
                && (screened.Erroneous || screened.Outcome == Outcome.NeedsTheoreticalPrice);
    }

    private Party PartyOf(Filing filing) => rows[filing.Row].Trade.On(filing.Side);

    private static (string, DateTimeOffset, OptionSeries, Price) Identity(TradeRow row) =>
        (row.Id, row.Trade.At, row.Trade.Series, row.Trade.Price);

    private readonly record struct Filing(int Row, Side Side);
}
