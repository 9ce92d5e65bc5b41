using NomCloud.Contracts;
using static NomCloud.Cli.Demo.DemoExchange;

namespace NomCloud.Cli.Demo;

/// <summary>Interest gathers, the imbalance is published, the series opens by cross, and trading begins.</summary>
internal sealed class OpeningStory(DemoExchange demo)
{
    public async Task PlayAsync()
    {
        Heading($"The opening of {Series}, on {demo.Now:dddd, MMMM d, yyyy}");
        await demo.Operator.SendCommandsAsync(
            new { type = "class", underlying = Underlying, validWidth = 0.50, definedRange = 0.10, atrAmount = 1.00 },
            new { type = "series", series = Series, previousClose = 2.60 },
            new { type = "participant", participant = "MAKER", marketMaker = true });
        await demo.AwayQuoteAsync(2.50m, 2.80m);
        await demo["MAKER"].SendCommandsAsync(
            new { type = "quote", series = Series, bid = 2.50, bidSize = 20, ask = 2.70, askSize = 20 });
        await RestAsync("RETAIL", Capacity.Customer, Side.Buy, 30, 2.65m);
        await RestAsync("FUND", Capacity.BrokerDealer, Side.Sell, 20, 2.55m);
        await ImbalanceAsync(At(9, 25));
        await RestAsync("BANK", Capacity.BrokerDealer, Side.Sell, 10, 2.60m);
        await ImbalanceAsync(demo.Now.AddSeconds(5));

        await demo.MoveClockAsync(At(9, 30));
        await demo.Operator.SendCommandsAsync(new { type = "underlyingOpen", underlying = Underlying });
        var opened = await demo.FeedAsync("opened");
        demo.Tell(
            $"The underlying opens, and the cross executes {opened.Text("quantity")} contracts at {opened.Price()}.",
            opened.Time());
        var best = await demo.FeedAsync("bbo");
        demo.Tell($"The series is quoted {best.Price("bid")} by {best.Price("ask")}.", best.Time());

        Heading("Trading");
        await demo.MoveClockAsync(At(9, 45));
        var trade = (await demo.OrderAsync("RETAIL", Capacity.Customer, Side.Buy, 5, price: null)).Only("trade");
        demo.Tell($"RETAIL's market order buys {trade.Text("quantity")} at {trade.Price()}.", trade.Time());
        var refused = (await demo.OrderAsync("RETAIL", Capacity.Customer, Side.Buy, 5, 27.00m)).Only("rejected");
        demo.Tell($"RETAIL slips a decimal point, and is rejected: {refused.Text("message")}", refused.Time());
    }

    private async Task RestAsync(string firm, Capacity capacity, Side side, int quantity, decimal price)
    {
        var order = (await demo.OrderAsync(firm, capacity, side, quantity, price)).Only("accepted");
        demo.Tell(
            $"{firm} enters an order to {order.Text("side")} {order.Text("quantity")} at {order.Price()}.",
            order.Time());
    }

    private async Task ImbalanceAsync(DateTimeOffset by)
    {
        var since = demo.Now;
        await demo.MoveClockAsync(by);
        var message = await demo.FeedAsync("imbalance");
        while (message.Time() < since)
        {
            message = await demo.FeedAsync("imbalance");
        }

        var rest = message.Text("side") is ""
            ? "no imbalance"
            : $"{message.Text("imbalance")} more to {message.Text("side")}";
        demo.Tell($"Imbalance message: {message.Text("paired")} paired at {message.Price()}, {rest}.", message.Time());
    }
}
