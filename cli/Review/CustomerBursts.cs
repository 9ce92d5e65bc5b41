using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

/// <summary>One side's filing on one row.</summary>
internal readonly record struct Filing(int Row, Side Side);

/// <summary>
/// Finds the filings that fall under §6(c)(4)(C), taking all of a file's to be under review together.
/// </summary>
internal sealed class CustomerBursts
{
    private readonly IReadOnlyList<TradeRow> rows;
    private readonly List<Filing> possible;

    public CustomerBursts(IReadOnlyList<TradeRow> rows)
    {
        this.rows = rows;
        possible = [.. InBursts(ForCustomers())];
    }

    /// <param name="isMadeInTime">It can take a whole review, so only filings already in a burst are asked.</param>
    public HashSet<Filing> Among(Func<Filing, bool> isMadeInTime) =>
        possible.Count == 0 ? [] : [.. InBursts(possible.Where(isMadeInTime))];

    private IEnumerable<Filing> ForCustomers()
    {
        for (var row = 0; row < rows.Count; row++)
        {
            for (var side = Side.Buy; side <= Side.Sell && !rows[row].IsCancelled; side++)
            {
                if (rows[row].Trade.On(side).Capacity == Capacity.Customer)
                {
                    yield return new(row, side);
                }
            }
        }
    }

    private IEnumerable<Filing> InBursts(IEnumerable<Filing> filings) => filings
        .GroupBy(filing => rows[filing.Row].Trade.On(filing.Side).Participant)
        // Hardly any participant has a burst even if every filing counts, and that is much quicker to tell.
        .Where(own => own.Count() >= TwoHundredTransactions.Count
            && TwoHundredTransactions.Qualifying([.. own.Select(each => rows[each.Row].OrderTime)]).Contains(true))
        .SelectMany(own =>
        {
            // A trade that is filed on twice is still one transaction.
            var trades = own.GroupBy(filing => Identity(rows[filing.Row])).ToList();
            var orderTimes = trades.ConvertAll(same => rows[same.First().Row].OrderTime);
            var qualifying = TwoHundredTransactions.Qualifying(orderTimes);
            return trades.Where((_, index) => qualifying[index]).SelectMany(same => same);
        });

    private static (string, DateTimeOffset, OptionSeries, Price) Identity(TradeRow row) =>
        (row.Id, row.Trade.At, row.Trade.Series, row.Trade.Price);
}
