using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Local;

namespace NomCloud.Cli.Demo.Serve;

/// <summary>
/// One exchange's invented market: option chains that other exchanges quote, and trades through them.
/// </summary>
internal sealed class SimulatedMarket(DemoExchange demo, PlatformClient exchange)
{
    public const string Maker = "MAKER";

    private static readonly string[] Away = ["ARCA", "CBOE", "ISE"];
    private static readonly DateOnly Expiration = new(2027, 1, 15);

    // Seeded, so that every demo shows the same charts.
    private readonly Random noise = new(6);
    private int orders;

    public static OptionSeries Call(string underlying, decimal strike) =>
        new(underlying, Expiration, OptionRight.Call, Price.FromDollars(strike));

    public static OptionSeries Put(string underlying, decimal strike) =>
        Call(underlying, strike) with { Right = OptionRight.Put };

    /// <summary>A plausible value with the stock at 50. It is no pricing model.</summary>
    public static decimal Value(OptionSeries series)
    {
        var moneyness = (series.Right == OptionRight.Call ? 1 : -1) * (50 - (double)series.Strike.Dollars);
        return Math.Round((decimal)(4 * Math.Log(1 + Math.Exp(moneyness / 4))), 2);
    }

    /// <summary>Lists nine strikes around 50, quoted by other exchanges.</summary>
    public Task ListAsync(string underlying, bool open = true)
    {
        var chain = Enumerable.Range(0, 9).Select(step => 40 + (2.5m * step))
            .SelectMany(strike => new[] { Call(underlying, strike), Put(underlying, strike) }).ToList();
        return SendAsync(
        [
            new { type = "class", underlying, atrAmount = 5, openAfterSeconds = 0 },
            .. chain.Select(series => new { type = "series", series }),
            .. chain.SelectMany(series => Quotes(series, Value(series) - 0.10m, Value(series) + 0.10m)),
            .. open
                ? new object[] { new { type = "underlyingOpen", underlying }, Stock(underlying, 49.98m, 50.02m) }
                : [],
        ]);
    }

    /// <summary>Lets some seconds pass, in which the series' markets wander around their values.</summary>
    /// <param name="width">How far apart the bid and the offer stand.</param>
    public async Task DriftAsync(IReadOnlyList<OptionSeries> moving, int seconds, decimal width = 0.20m)
    {
        for (var end = demo.Now.AddSeconds(seconds); demo.Now < end;)
        {
            var drift = noise.Next(-4, 5) / 100m;
            await SendAsync(
            [
                .. moving.SelectMany(
                    series => Quotes(series, Value(series) + drift - (width / 2), Value(series) + drift + (width / 2))),
                Stock(moving[0].Root, 49.98m + drift, 50.02m + drift),
            ]);
            await demo.MoveClockAsync(demo.Now.AddSeconds(Math.Max(1, seconds / 16.0) * (1 + noise.NextDouble())));
        }
    }

    /// <summary>A firm sweeps through the other exchanges, into resting orders of the Market Maker's.</summary>
    public async Task<List<TradeId>> SweepAsync(
        string firm, Side side, OptionSeries series, decimal price, int quantity, int times = 1,
        Capacity capacity = Capacity.BrokerDealer)
    {
        object Order(string participant, Capacity capacity, Side side, string tif) =>
            new
            {
                type = "order",
                id = NextId(),
                series,
                participant,
                capacity,
                side,
                quantity,
                price,
                tif,
                iso = true,
            };

        var events = await SendAsync([.. Enumerable.Range(0, times).SelectMany(_ => new[]
        {
            Order(Maker, Capacity.MarketMaker, side == Side.Buy ? Side.Sell : Side.Buy, "DAY"),
            Order(firm, capacity, side, "IOC"),
        })]);
        List<TradeId> ids =
            [.. events.Where(each => each.Text("type") == "trade").Select(each => TradeId.Parse(each.Text("tradeId")))];
        await demo.UntilAsync<Page<TradeView>>(
            exchange, $"/trades?participant={firm}&root={series.Root}&limit=1", page =>
                page.Items is [var last] && last.TradeId == ids[^1]);
        return ids;
    }

    public static object Stock(string underlying, decimal bid, decimal ask) =>
        new { type = "underlyingQuote", underlying, bid, ask };

    public async Task<IReadOnlyList<JsonElement>> SendAsync(params object[] commands)
    {
        var events = await exchange.SendCommandsAsync(commands);
        return events.Where(each => each.Text("type") == "rejected").ToList() is [var rejection, ..]
            ? throw new PlatformException($"The engine rejected a command of the demo: {rejection}")
            : events;
    }

    private string NextId() => $"D{++orders}";

    private IEnumerable<object> Quotes(OptionSeries series, decimal bid, decimal ask) => Away.Select(name => new
    {
        type = "awayQuote",
        series,
        exchange = name,
        bid = Math.Max(0.01m, bid - (noise.Next(3) / 100m)),
        bidSize = 10 * noise.Next(1, 9),
        ask = ask + (noise.Next(3) / 100m),
        askSize = 10 * noise.Next(1, 9),
    });
}
