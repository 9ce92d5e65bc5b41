using NomCloud.Local;
using NomCloud.Rules;
using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.Appeals;

public sealed class AppealTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task An_appeal_in_the_29th_minute_keeps_the_ruling_open_and_costs_500_once_if_it_is_affirmed()
    {
        shared.Exchange.Log.Expect("is escalated");
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        var filing = await day.RuledFilingAsync(trade.TradeId);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(28));

        var appeal = await day.AppealAsync(day.Buyer, filing);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromHours(1));
        await day.UntilAsync(filing, WaitingFor.Appeal);
        var pending = await day.ReadAsync(trade.TradeId);
        await day.DecideAsync(appeal, new { decision = "affirm", reasons = "The bid was good." });
        await day.UntilAsync(filing, WaitingFor.Nothing);

        var decided = await day.ReadAsync(trade.TradeId);
        var fee = Assert.Single(await ChargesAsync(day.Buyer));
        Assert.Equal((false, true, 2.35m), (pending.Final, decided.Final, decided.Price.Dollars));
        Assert.Equal((ChargeKind.AppealFee, 500m), (fee.Kind, fee.Amount.Dollars));
        Assert.Empty(await ChargesAsync(day.Seller));
        Assert.Equal(Conflict, (await day.Official.RefusalAsync(
            $"/appeals/{appeal.Id}/decision", new { decision = "reverse", reasons = "No." })).Status);
        Assert.Contains("final", (await day.Seller.RefusalAsync(
            "/appeals", new { tradeIds = new[] { trade.TradeId }, grounds = "Again." })).Detail);
        Assert.Equal(
            "executed filed ruled corrected notified appealed waiting waiting ruled notified".Split(' '),
            (await day.Buyer.GetAsync<Page<AuditEntry>>($"/trades/{trade.TradeId}/audit")).Items.Select(
                entry => entry.Event));
    }

    [Fact]
    public async Task An_appeal_after_30_minutes_is_refused()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        var filing = await day.RuledFilingAsync(trade.TradeId);
        await day.Exchange.MoveClockAsync(
            (await day.ReadAsync(trade.TradeId)).Rulings[0].AppealBy!.Value.AddMilliseconds(1));

        var (status, detail) = await day.Buyer.RefusalAsync(
            "/appeals", new { caseId = filing.Id, grounds = "Too late." });

        Assert.Equal(Conflict, status);
        Assert.Contains("30 minutes after the notice", detail);
    }

    [Theory]
    [InlineData("""{"decision": "reverse", "reasons": "r"}""", "Executed", 2.05)]
    [InlineData("""{"decision": "modify", "reasons": "r", "theoreticalPrice": 2.45}""", "Adjusted", 2.30)]
    [InlineData("""{"decision": "modify", "reasons": "r", "adjustedPrice": 2.10}""", "Adjusted", 2.10)]
    [InlineData("""{"decision": "modify", "reasons": "r", "nullify": true}""", "Nullified", 2.05)]
    [InlineData("""{"decision": "reverse", "reasons": "r", "timely": false}""", "Executed", 2.05)]
    public async Task The_council_may_modify_or_reverse_and_then_there_is_no_fee(
        string decision, string status, decimal price)
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();

        await day.DecideAsync(await day.AppealAsync(day.Buyer, await day.RuledFilingAsync(trade.TradeId)), decision);

        var decided = await day.ReadAsync(trade.TradeId);
        Assert.Equal(
            (status, price, true, 1),
            (decided.Status.ToString(), decided.Price.Dollars, decided.Final, decided.Rulings[1].Supersedes));
        Assert.Empty(await ChargesAsync(day.Buyer));
    }

    [Fact]
    public async Task Reversing_a_finding_of_lateness_hears_the_claim()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(16));
        var appeal = await day.AppealAsync(day.Seller, await day.RuledFilingAsync(trade.TradeId, "obvious"));

        await day.DecideAsync(appeal, new { decision = "reverse", reasons = "The exchange's line was down." });

        Assert.Equal(2.35m, (await day.ReadAsync(trade.TradeId)).Price.Dollars);
    }

    [Fact]
    public async Task An_unfit_panel_and_a_premature_or_empty_decision_are_refused()
    {
        var day = await shared.NewDayAsync();
        var appeal = await day.AppealAsync(day.Buyer, await day.RuledFilingAsync((await day.TradeAsync()).TradeId));
        async Task<string> RefusedAsync(string step, object body) =>
            (await day.Official.RefusalAsync($"/appeals/{appeal.Id}/{step}", body)).Detail;

        Assert.Contains("two industry", await RefusedAsync("panel", new { members = AppealCalls.Panel[..2] }));
        Assert.Contains("has an interest", await RefusedAsync(
            "panel", new { members = AppealCalls.Panel.Append(new("Member 4", day.SellerName, PanelSeat.Industry)) }));
        Assert.Contains(
            "Seat the panel first", await RefusedAsync("decision", new { decision = "affirm", reasons = "r" }));
        Assert.Contains("as it was", await RefusedAsync("decision", new { decision = "modify", reasons = "r" }));
        Assert.Contains("already", (await day.Buyer.RefusalAsync(
            "/appeals", new { caseId = appeal.Appeal!.OfCaseId, grounds = "Again." })).Detail);
    }

    [Fact]
    public async Task An_appeal_becomes_moot_when_the_parties_agree_otherwise()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        var filing = await day.RuledFilingAsync(trade.TradeId);
        var appeal = await day.AppealAsync(day.Buyer, filing);

        var proposal = await day.Seller.PostAsync<CaseView>("/agreements", new { trade.TradeId, nullify = true });
        await day.Buyer.PostAsync($"/agreements/{proposal.Id}/confirmation");

        Assert.Equal(1, (await day.UntilAsync(appeal, WaitingFor.Nothing)).Tally.Barred);
        Assert.Equal(TradeStatus.Nullified, (await day.ReadAsync(trade.TradeId)).Status);
        Assert.Empty(await ChargesAsync(day.Buyer));
    }

    private static async Task<IReadOnlyList<Charge>> ChargesAsync(PlatformClient party) =>
        (await party.GetAsync<LogPage<Charge>>("/charges")).Items;
}
