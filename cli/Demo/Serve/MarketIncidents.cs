using Azure.Messaging.ServiceBus;
using NomCloud.Contracts;
using static NomCloud.Cli.Demo.Serve.SimulatedMarket;

namespace NomCloud.Cli.Demo.Serve;

/// <summary>What the desk's market and dead-letter pages are there to show.</summary>
internal sealed class MarketIncidents(DemoExchange demo, SimulatedMarket market)
{
    public async Task CauseAsync()
    {
        await HaltAsync("HALO");
        await HoldOpeningAsync("LATE");
        await LockOutAsync("RISK", "QUOTER");

        await using var bus = new ServiceBusClient(demo.Operator.Connection.ServiceBus);
        var letter = new ServiceBusMessage("A message that no engine wrote.") { SessionId = "DEMO", MessageId = "1" };
        await bus.CreateSender(AzureNames.TradesTopic).SendMessageAsync(letter);
    }

    // News of the halt comes after a trade that it covers, which is then nullified without a filing.
    private async Task HaltAsync(string underlying)
    {
        await market.ListAsync(underlying);
        var from = demo.Now;
        await market.SweepAsync("FUND", Side.Buy, Call(underlying, 50), Value(Call(underlying, 50)), 10, times: 2);
        await market.SendAsync(new { type = "halt", underlying, kind = "primaryMarket", from });
    }

    private async Task HoldOpeningAsync(string underlying)
    {
        await market.ListAsync(underlying, open: false);
        await market.SendAsync(
            Order("OPEN1", "RETAIL", Call(underlying, 50), Side.Buy, 250),
            Order("OPEN2", "BANK", Call(underlying, 50), Side.Sell, 100),
            Order("OPEN3", "RETAIL", Put(underlying, 45), Side.Buy, 40),
            Order("OPEN4", "BANK", Put(underlying, 45), Side.Sell, 120));
    }

    private async Task LockOutAsync(string underlying, string participant)
    {
        var series = Call(underlying, 50);
        await market.ListAsync(underlying);
        await market.SendAsync(
            new { type = "participant", participant, marketMaker = true },
            new { type = "riskSettings", participant, underlying, periodMs = 15_000, volume = 50 },
            new { type = "multiTrigger", participants = new[] { participant }, periodMs = 15_000, triggers = 1 },
            new { type = "quote", series, participant, bid = 2.70, bidSize = 100, ask = Value(series), askSize = 100 },
            Order("LIFT", "BANK", series, Side.Buy, 60),
            new { type = "reentry", participant });
    }

    private static object Order(string id, string participant, OptionSeries series, Side side, int quantity) =>
        new { type = "order", id, series, participant, capacity = "customer", side, quantity, price = Value(series) };
}
