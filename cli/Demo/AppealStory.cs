using NomCloud.Contracts;
using static NomCloud.Cli.Demo.DemoExchange;

namespace NomCloud.Cli.Demo;

/// <summary>A market that has just gone wide, where the rule calls for an Official's price; then an appeal.</summary>
internal sealed class AppealStory(DemoExchange demo)
{
    private static readonly PanelMember[] Panel =
    [
        new("Member 1", "Firm 1", PanelSeat.MarketMaker),
        new("Member 2", "Firm 2", PanelSeat.Industry),
        new("Member 3", "Firm 3", PanelSeat.Industry),
    ];

    public async Task PlayAsync()
    {
        Heading("An Official's price, and an appeal");
        await demo.MoveClockAsync(At(11, 0));
        await demo.AwayQuoteAsync(2.50m, 4.50m);
        await demo.OrderAsync("BANK", Capacity.BrokerDealer, Side.Sell, 10, 4.50m);
        var fill = (await demo.OrderAsync("RETAIL", Capacity.Customer, Side.Buy, 10, price: null)).Only("trade");
        var id = fill.Text("tradeId");
        demo.Tell($"The market suddenly widens. RETAIL's market order pays {fill.Price()}, and it files.", fill.Time());

        var official = demo.Operator.Official;
        var filing = await demo["RETAIL"].PostAsync<CaseView>("/filings", new { tradeIds = new[] { id } });
        var request = (await UntilAsync(filing, WaitingFor.OfficialPrice)).PriceRequests.Single();
        demo.Tell($"The case waits. {request.Why}");
        await official.PostAsync(
            $"/cases/{filing.Id}/prices", new { prices = new[] { new { request.Series, theoreticalPrice = 3.00 } } });
        await UntilAsync(filing, WaitingFor.AppealWindow);
        var ruling = (await official.GetAsync<TradeView>($"/trades/{id}")).Rulings.Single();
        demo.Tell($"{ruling.Author} sets {ruling.TheoreticalPrice}. {ruling.Reasons[^1]}", ruling.At);

        await demo.MoveClockAsync(At(11, 20));
        var appeal = await demo["BANK"].PostAsync<CaseView>(
            "/appeals", new { caseId = filing.Id, grounds = "The series was worth more than that." });
        demo.Tell($"BANK appeals: \"{appeal.Note}\"", appeal.ReceivedAt);
        await demo.MoveClockAsync(At(14, 0));
        await official.PostAsync($"/appeals/{appeal.Id}/panel", new { members = Panel });
        await official.PostAsync(
            $"/appeals/{appeal.Id}/decision", new { decision = "affirm", reasons = "The price was a fair one." });
        await UntilAsync(appeal, WaitingFor.Nothing);
        foreach (var notice in (await demo["BANK"].GetAsync<LogPage<Notice>>("/notices")).Items.TakeLast(2))
        {
            var told = notice.Rulings is [{ Reasons: [var reason, ..] }] ? reason.Text : notice.Message;
            demo.Tell($"Notice to BANK: {told}", notice.At);
        }
    }

    private Task<CaseView> UntilAsync(CaseView opened, WaitingFor waitingFor) => demo.UntilAsync<CaseView>(
        demo.Operator.Official, $"/cases/{opened.Id}", shown => shown.WaitingFor == waitingFor);
}
