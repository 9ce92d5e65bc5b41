using NomCloud.Contracts;
using static NomCloud.Cli.Demo.Stage;

namespace NomCloud.Cli.Demo;

/// <summary>Interest gathers, the imbalance is published, the series opens by cross, and trading begins.</summary>
internal sealed class TheOpening(Stage stage)
{
    public async Task PlayAsync()
    {
        Chapter($"The opening of {Series}, on {stage.Now:dddd, MMMM d, yyyy}");
        await stage.Operator.SendCommandsAsync(
            new { type = "class", underlying = Underlying, validWidth = 0.50, definedRange = 0.10, atrAmount = 1.00 },
            new { type = "series", series = Series, previousClose = 2.60 },
            new { type = "participant", participant = "MAKER", marketMaker = true });
        await stage.AwayQuoteAsync(2.50m, 2.80m);
        await stage["MAKER"].SendCommandsAsync(
            new { type = "quote", series = Series, bid = 2.50, bidSize = 20, ask = 2.70, askSize = 20 });
        await RestAsync("RETAIL", Capacity.Customer, Side.Buy, 30, 2.65m);
        await RestAsync("FUND", Capacity.BrokerDealer, Side.Sell, 20, 2.55m);
        await ImbalanceAsync(At(9, 25));
        await RestAsync("BANK", Capacity.BrokerDealer, Side.Sell, 10, 2.60m);
        await ImbalanceAsync(stage.Now.AddSeconds(5));

        await stage.MoveClockAsync(At(9, 30));
        await stage.Operator.SendCommandsAsync(new { type = "underlyingOpen", underlying = Underlying });
        var opened = await stage.FeedAsync("opened");
        stage.Tell(
            $"The underlying opens, and the cross executes {opened.Text("quantity")} contracts at {opened.Price()}.",
            opened.Time());
        var best = await stage.FeedAsync("bbo");
        stage.Tell($"The series is quoted {best.Price("bid")} by {best.Price("ask")}.", best.Time());

        Chapter("Trading");
        await stage.MoveClockAsync(At(9, 45));
        var trade = (await stage.OrderAsync("RETAIL", Capacity.Customer, Side.Buy, 5, price: null)).Only("trade");
        stage.Tell($"RETAIL's market order buys {trade.Text("quantity")} at {trade.Price()}.", trade.Time());
        var refused = (await stage.OrderAsync("RETAIL", Capacity.Customer, Side.Buy, 5, 27.00m)).Only("rejected");
        stage.Tell($"RETAIL slips a decimal point, and is rejected: {refused.Text("message")}", refused.Time());
    }

    private async Task RestAsync(string firm, Capacity capacity, Side side, int quantity, decimal price)
    {
        var order = (await stage.OrderAsync(firm, capacity, side, quantity, price)).Only("accepted");
        stage.Tell(
            $"{firm} enters an order to {order.Text("side")} {order.Text("quantity")} at {order.Price()}.",
            order.Time());
    }

    private async Task ImbalanceAsync(DateTimeOffset by)
    {
        var since = stage.Now;
        await stage.MoveClockAsync(by);
        var message = await stage.FeedAsync("imbalance");
        while (message.Time() < since)
        {
            message = await stage.FeedAsync("imbalance");
        }

        var rest = message.Text("side") is ""
            ? "no imbalance"
            : $"{message.Text("imbalance")} more to {message.Text("side")}";
        stage.Tell($"Imbalance message: {message.Text("paired")} paired at {message.Price()}, {rest}.", message.Time());
    }
}
