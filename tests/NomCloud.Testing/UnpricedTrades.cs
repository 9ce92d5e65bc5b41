using NomCloud.Contracts;

namespace NomCloud.Testing;

internal static class UnpricedTrades
{
    /// <summary>
    /// Lists seven calls, from 4.00 x 4.10 down by 0.50 a strike. The third and fifth have no quote, and each has a
    /// sale at 1.00. So has a call of another expiration, which has no neighbours.
    /// </summary>
    public static async Task<IReadOnlyList<TradeView>> AmongNeighboursAsync(this Scenario day)
    {
        List<OptionSeries> unquoted = [];
        foreach (var index in Enumerable.Range(0, 8))
        {
            var fill = new Fill { Away = index is 2 or 4 or 7 ? null : (4.00m - (index / 2m), 4.10m - (index / 2m)) };
            var series = await day.ListAsync(index == 7 ? fill with { Expiration = new(2036, 1, 18) } : fill);
            unquoted.AddRange(fill.Away is null ? [series] : []);
        }

        List<TradeView> trades = [];
        foreach (var series in unquoted)
        {
            trades.Add(await day.StoredAsync((await day.ExecuteAsync(series, new Fill(1.00m) { Away = null }))[0]));
        }

        return trades;
    }
}
