using NomCloud.Contracts;
using static NomCloud.Cli.Demo.Stage;

namespace NomCloud.Cli.Demo;

/// <summary>A market that has just gone wide, where the rule calls for an Official's price; then an appeal.</summary>
internal sealed class TheAppeal(Stage stage)
{
    private static readonly PanelMember[] Panel =
    [
        new("Member 1", "Firm 1", PanelSeat.MarketMaker),
        new("Member 2", "Firm 2", PanelSeat.Industry),
        new("Member 3", "Firm 3", PanelSeat.Industry),
    ];

    public async Task PlayAsync()
    {
        Chapter("An Official's price, and an appeal");
        await stage.MoveClockAsync(At(11, 0));
        await stage.AwayQuoteAsync(2.50m, 4.50m);
        await stage.OrderAsync("BANK", Capacity.BrokerDealer, Side.Sell, 10, 4.50m);
        var fill = (await stage.OrderAsync("RETAIL", Capacity.Customer, Side.Buy, 10, price: null)).Only("trade");
        var id = fill.Text("tradeId");
        stage.Tell($"The market gaps wide, and RETAIL's market order pays {fill.Price()}. It files.", fill.Time());

        var official = stage.Operator.Official;
        var filing = await stage["RETAIL"].PostAsync<CaseView>("/filings", new { tradeIds = new[] { id } });
        var request = (await UntilAsync(filing, WaitingFor.OfficialPrice)).PriceRequests.Single();
        stage.Tell($"The case waits. {request.Why}");
        await official.PostAsync(
            $"/cases/{filing.Id}/prices", new { prices = new[] { new { request.Series, theoreticalPrice = 3.00 } } });
        await UntilAsync(filing, WaitingFor.AppealWindow);
        var ruling = (await official.GetAsync<TradeView>($"/trades/{id}")).Rulings.Single();
        stage.Tell($"{ruling.Author} sets {ruling.TheoreticalPrice}. {ruling.Reasons[^1]}", ruling.At);

        await stage.MoveClockAsync(At(11, 20));
        var appeal = await stage["BANK"].PostAsync<CaseView>(
            "/appeals", new { caseId = filing.Id, grounds = "The series was worth more than that." });
        stage.Tell($"BANK appeals: \"{appeal.Note}\"", appeal.ReceivedAt);
        await stage.MoveClockAsync(At(14, 0));
        await official.PostAsync($"/appeals/{appeal.Id}/panel", new { members = Panel });
        await official.PostAsync(
            $"/appeals/{appeal.Id}/decision", new { decision = "affirm", reasons = "the price was a fair one." });
        await UntilAsync(appeal, WaitingFor.Nothing);
        foreach (var notice in (await stage["BANK"].GetAsync<LogPage<Notice>>("/notices")).Items.TakeLast(2))
        {
            var told = notice.Rulings is [{ Reasons: [var reason, ..] }] ? reason.Text : notice.Message;
            stage.Tell($"Notice to BANK: {told}", notice.At);
        }
    }

    private Task<CaseView> UntilAsync(CaseView opened, WaitingFor waitingFor) => stage.UntilAsync<CaseView>(
        stage.Operator.Official, $"/cases/{opened.Id}", shown => shown.WaitingFor == waitingFor);
}
