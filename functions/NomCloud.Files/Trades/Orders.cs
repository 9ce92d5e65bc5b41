namespace NomCloud.Files;

/// <summary>
/// Finds the fills that came of one order's arrival. An order id alone does not show it, since an order may rest and
/// be repriced: the fills must also be close in time, or state the same order time.
/// </summary>
internal static class Orders
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    public static void Mark(List<TradeRow> rows)
    {
        // Most orders have one fill, and grouping them all would take as much memory as the rows.
        HashSet<string> seen = [];
        var repeated = rows.Select(row => row.OrderId).OfType<string>().Where(id => !seen.Add(id)).ToHashSet();
        var orders = Enumerable.Range(0, rows.Count)
            .Where(index => rows[index].OrderId is { } id && repeated.Contains(id))
            .GroupBy(index => (rows[index].OrderId, rows[index].Trade.TradeId.Date));
        foreach (var order in orders)
        {
            foreach (var fills in Arrivals(rows, order).Where(fills => Differ(rows, fills, trade => trade.Series)))
            {
                fills.ForEach(index => rows[index] = rows[index] with { IsComplexLeg = true });
            }

            var sweeps = order.Where(index => !rows[index].Trade.Opening)
                .GroupBy(index => rows[index].Trade.Series)
                .SelectMany(fills => Arrivals(rows, fills))
                .Where(fills => Differ(rows, fills, trade => trade.Price));
            foreach (var fills in sweeps)
            {
                MarkSweep(rows, fills);
            }
        }
    }

    private static List<List<int>> Arrivals(List<TradeRow> rows, IEnumerable<int> fills)
    {
        List<List<int>> arrivals = [];
        foreach (var index in fills.OrderBy(index => rows[index].Trade.At))
        {
            if (arrivals.Count == 0 || !AreOfOneArrival(rows[arrivals[^1][^1]], rows[index]))
            {
                arrivals.Add([]);
            }

            arrivals[^1].Add(index);
        }

        return arrivals;
    }

    private static bool AreOfOneArrival(TradeRow earlier, TradeRow later) =>
        later.Trade.At - earlier.Trade.At <= LongestPause
        || (earlier.StatesOrderTime && later.StatesOrderTime && earlier.OrderTime == later.OrderTime);

    private static bool Differ<T>(List<TradeRow> rows, List<int> fills, Func<Trade, T> fact) =>
        fills.Select(index => fact(rows[index].Trade)).Distinct().Skip(1).Any();

    // §6(b) prices every fill of such an order by the market before its receipt, which is no later than its first fill.
    // An order from an earlier day has no market of this day before it, so its first fill stands in.
    private static void MarkSweep(List<TradeRow> rows, List<int> fills)
    {
        var received = TapePosition.StartOf(
            fills.Min(index => rows[index].StatesOrderTime ? rows[index].OrderTime : rows[index].Trade.At));
        var nbbo = rows[fills[0]].Nbbo;
        foreach (var index in fills)
        {
            // A file does not say which side took liquidity, so both sides carry the order's receipt.
            var trade = rows[index].Trade;
            rows[index] = rows[index] with
            {
                Nbbo = nbbo,
                Trade = trade with
                {
                    Taker = Side.Buy,
                    TakerAtSeveralPrices = true,
                    Buyer = trade.Buyer with { Received = received },
                    Seller = trade.Seller with { Received = received },
                },
            };
        }
    }
}
