using NomCloud.Contracts;

namespace NomCloud.Local.Tests;

/// <summary>The least that it takes to trade.</summary>
internal static class Market
{
    public static readonly DateTimeOffset Morning = EasternTime.Parse("2026-03-02T10:00:00");

    /// <summary>
    /// Opens a series of the underlying, and returns the id of a trade in it between MM1 and a Customer.
    /// </summary>
    public static async Task<string> OpenAndTradeAsync(PlatformClient engine, string underlying)
    {
        var series = SeriesOf(underlying);
        await engine.SendCommandsAsync(
            new { type = "class", underlying },
            new { type = "series", series },
            new { type = "awayQuote", series, exchange = "BX", bid = 2.00, bidSize = 10, ask = 2.10, askSize = 10 },
            new { type = "quote", series, participant = "MM1", bid = 2.00, bidSize = 100, ask = 2.10, askSize = 100 },
            new { type = "underlyingOpen", underlying });
        return await TradeAsync(engine, underlying);
    }

    public static async Task<string> TradeAsync(PlatformClient engine, string underlying)
    {
        var id = Guid.NewGuid().ToString("N")[..12];
        var events = await engine.SendCommandsAsync(new
        {
            type = "order",
            id,
            series = SeriesOf(underlying),
            participant = "FIRM",
            capacity = "customer",
            side = "buy",
            quantity = 1,
            price = 2.10,
        });
        return Assert.Single(
            events, each => each.GetProperty("type").GetString() == "trade").GetProperty("tradeId").GetString()!;
    }

    public static Task StoredAsync(PlatformClient platform, string tradeId) =>
        Eventually.TrueAsync(async () => await platform.Official.FindAsync($"/trades/{tradeId}") is not null);

    private static string SeriesOf(string underlying) => $"{underlying}270115C00050000";
}
