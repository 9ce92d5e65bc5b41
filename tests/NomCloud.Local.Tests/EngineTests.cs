using Microsoft.Extensions.DependencyInjection;
using NomCloud.Functions.Records.Trades;

namespace NomCloud.Local.Tests;

public sealed class EngineTests
{
    [Fact]
    public async Task Engines_follow_the_clock_and_keep_their_books_and_addresses_through_a_restart()
    {
        await using var exchange = await TestExchange.StartAsync(options => options with { Engines = ["a", "b"] });

        await exchange.MoveClockAsync(Market.Morning);
        Assert.All(exchange.Platform.Engines, engine => Assert.InRange(engine.Host.Now, Market.Morning, exchange.Now));

        var before = await Market.OpenAndTradeAsync(exchange.Operator.OnEngine("b"), "XYZ");
        await exchange.Platform.Engines[1].StopAsync();
        await exchange.Platform.Engines[1].StartAsync();

        Assert.NotEqual(before, await Market.TradeAsync(exchange.Operator.OnEngine("b"), "XYZ"));
    }

    [Fact]
    public async Task Two_engines_feed_one_Function_App_and_publish_again_what_the_bus_forgot()
    {
        await using var exchange = await TestExchange.StartAsync(
            options => options with { Engines = ["a", "b"], ClockStart = Market.Morning });
        Task<string[]> OnBothAsync(Func<PlatformClient, string, Task<string>> trade) =>
            Task.WhenAll(trade(exchange.Operator.OnEngine("a"), "ABC"), trade(exchange.Operator.OnEngine("b"), "XYZ"));
        var stored = await OnBothAsync(Market.OpenAndTradeAsync);
        await Task.WhenAll(stored.Select(id => Market.StoredAsync(exchange.Operator, id)));

        var intakeOff = new Dictionary<string, string?> { ["AzureWebJobs.StoreTrades.Disabled"] = "true" };
        await exchange.RestartAsync(options => options with { Settings = intakeOff });
        var forgotten = await OnBothAsync(Market.TradeAsync);
        await Task.WhenAll(exchange.Platform.Engines.Select(engine => engine.Host.PublishedAsync()));
        Assert.Null(await exchange.Official.FindAsync($"/trades/{forgotten[0]}"));
        await exchange.RestartAsync(options => options with { Settings = new Dictionary<string, string?>() });

        await Task.WhenAll(forgotten.Select(id => Market.StoredAsync(exchange.Operator, id)));
        var cursors = exchange.Services.GetRequiredService<CursorStore>();
        await Eventually.TrueAsync(
            async () => await cursors.StoredThroughAsync("a", default) is { Count: 1 } a && a["ABC"] == 2);
        await Eventually.TrueAsync(
            async () => await cursors.StoredThroughAsync("b", default) is { Count: 1 } b && b["XYZ"] == 2);
    }
}
