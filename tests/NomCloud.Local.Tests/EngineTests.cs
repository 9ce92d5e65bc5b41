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
}
