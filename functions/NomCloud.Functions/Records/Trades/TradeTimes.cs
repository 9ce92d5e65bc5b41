using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Trades;

/// <summary>
/// Finds a class's trades by time without reading its day from the first. A row has the times of one delivery's trades.
/// Numbers rise with time, so a missing row makes a search start earlier and never makes it miss a trade.
/// </summary>
internal sealed class TradeTimes(StorageAccount account)
{
    private readonly Table table = new(account, TableNames.TradeTimes);

    public Task AddAsync(IEnumerable<Trade> trades, CancellationToken ct) => table.PutAsync(
        from trade in trades
        orderby trade.TradeId.Number
        group trade by Partition(trade.TradeId.Underlying, trade.TradeId.Date) into day
        let first = day.First()
        select (
            new RowKey(
                day.Key, $"{RowKey.NewestFirst(first.At)}-{RowKey.Number(999_999_999_999 - first.TradeId.Number)}"),
            new Delivery(
                first.At,
                [.. day.Select(trade => trade.TradeId.Number)],
                [.. day.Select(trade => (trade.At - first.At).Ticks)])),
        ct);

    /// <summary>The highest number known to be of a trade made on a day before an instant, or else zero.</summary>
    public async Task<long> LastBeforeAsync(
        string underlying, DateOnly day, DateTimeOffset instant, CancellationToken ct) =>
        await table.TakeAsync<Delivery>(Partition(underlying, day), "", $"{RowKey.NewestFirst(instant)}~", 1, ct)
            is [{ Value: var delivery }]
            ? delivery.Numbers[delivery.TicksAfter.Count(ticks => delivery.At.AddTicks(ticks) < instant) - 1]
            : 0;

    private static string Partition(string underlying, DateOnly day) => RowKey.Of(underlying, RowKey.Day(day));

    private sealed record Delivery(DateTimeOffset At, IReadOnlyList<long> Numbers, IReadOnlyList<long> TicksAfter);
}
