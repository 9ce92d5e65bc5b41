using NomCloud.Contracts;
using static NomCloud.Cli.Demo.DemoExchange;

namespace NomCloud.Cli.Demo;

/// <summary>
/// The filing's own example: 100 contracts sold at 2.05 through a bid of 2.50, from the fill to finality.
/// </summary>
internal sealed class ObviousErrorStory(DemoExchange demo)
{
    public async Task PlayAsync()
    {
        Heading("A bad fill");
        await demo.MoveClockAsync(At(10, 0));
        await demo["MAKER"].SendCommandsAsync(
            new { type = "quote", series = Series, bid = 2.05, bidSize = 100, ask = 3.00, askSize = 100 });
        await demo.AwayQuoteAsync(2.50m, 3.00m);
        var fill = (await demo.OrderAsync("FUND", Capacity.BrokerDealer, Side.Sell, 100, 2.05m, iso: true))
            .Only("trade");
        var id = fill.Text("tradeId");
        demo.Tell(
            $"FUND sells {fill.Text("quantity")} to MAKER at {fill.Price()}, while another exchange bids 2.50: "
            + $"trade {id}.",
            fill.Time());

        await demo.MoveClockAsync(At(10, 4));
        var filing = await demo["FUND"].PostAsync<CaseView>("/filings", new { tradeIds = new[] { id } });
        demo.Tell($"FUND files for review: case {filing.Id}.", filing.ReceivedAt);
        await demo.UntilAsync<CaseView>(
            demo["FUND"], $"/cases/{filing.Id}", shown => shown.WaitingFor == WaitingFor.AppealWindow);
        var ruling = (await demo["FUND"].GetAsync<TradeView>($"/trades/{id}")).Rulings.Single();
        demo.Tell($"The ruling, under {ruling.Edition}:", ruling.At);
        foreach (var reason in ruling.Reasons)
        {
            Explain(reason.Paragraph, reason.Text);
        }

        foreach (var firm in new[] { "FUND", "MAKER" })
        {
            var notice = (await demo[firm].GetAsync<LogPage<Notice>>("/notices")).Items[^1];
            demo.Tell($"Notice to {firm}: {notice.Message}", notice.At);
        }

        await demo.MoveClockAsync(ruling.AppealBy!.Value.AddSeconds(5));
        var trade = await demo.UntilAsync<TradeView>(demo["MAKER"], $"/trades/{id}", shown => shown.Final);
        var status = trade.Status.ToString().ToLowerInvariant();
        demo.Tell($"The time to appeal has passed. The trade is {status} and final, at {trade.Price}.");
    }
}
