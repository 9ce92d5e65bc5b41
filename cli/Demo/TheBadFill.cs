using NomCloud.Contracts;
using static NomCloud.Cli.Demo.Stage;

namespace NomCloud.Cli.Demo;

/// <summary>
/// The filing's own example: 100 contracts sold at 2.05 through a bid of 2.50, from the fill to finality.
/// </summary>
internal sealed class TheBadFill(Stage stage)
{
    public async Task PlayAsync()
    {
        Chapter("A bad fill");
        await stage.MoveClockAsync(At(10, 0));
        await stage["MAKER"].SendCommandsAsync(
            new { type = "quote", series = Series, bid = 2.05, bidSize = 100, ask = 3.00, askSize = 100 });
        await stage.AwayQuoteAsync(2.50m, 3.00m);
        var fill = (await stage.OrderAsync("FUND", Capacity.BrokerDealer, Side.Sell, 100, 2.05m, iso: true))
            .Only("trade");
        var id = fill.Text("tradeId");
        stage.Tell(
            $"FUND sweeps past the away bid, and sells {fill.Text("quantity")} at {fill.Price()}: trade {id}.",
            fill.Time());

        await stage.MoveClockAsync(At(10, 4));
        var filing = await stage["FUND"].PostAsync<CaseView>("/filings", new { tradeIds = new[] { id } });
        stage.Tell($"FUND files for review: case {filing.Id}.", filing.ReceivedAt);
        await stage.UntilAsync<CaseView>(
            stage["FUND"], $"/cases/{filing.Id}", shown => shown.WaitingFor == WaitingFor.AppealWindow);
        var ruling = (await stage["FUND"].GetAsync<TradeView>($"/trades/{id}")).Rulings.Single();
        stage.Tell($"The ruling, under {ruling.Edition}:", ruling.At);
        foreach (var reason in ruling.Reasons)
        {
            Explain(reason.Paragraph, reason.Text);
        }

        foreach (var firm in new[] { "FUND", "MAKER" })
        {
            var notice = (await stage[firm].GetAsync<LogPage<Notice>>("/notices")).Items[^1];
            stage.Tell($"Notice to {firm}: {notice.Message}", notice.At);
        }

        await stage.MoveClockAsync(ruling.AppealBy!.Value.AddSeconds(5));
        var trade = await stage.UntilAsync<TradeView>(stage["MAKER"], $"/trades/{id}", shown => shown.Final);
        var status = trade.Status.ToString().ToLowerInvariant();
        stage.Tell($"The time to appeal has passed. The trade is {status} and final, at {trade.Price}.");
    }
}
