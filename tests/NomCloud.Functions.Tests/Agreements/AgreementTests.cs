using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.Agreements;

public sealed class AgreementTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task An_agreement_needs_the_other_party_supersedes_a_ruling_and_is_final_at_once()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        await day.RuledFilingAsync(trade.TradeId);
        var proposal = await ProposeAsync(day, new { trade.TradeId, price = 2.60, note = "Our fat finger" });
        var own = await day.Seller.RefusalAsync($"/agreements/{proposal.Id}/confirmation", "{}");
        var seen = await day.Buyer.GetAsync($"/cases/{proposal.Id}");

        await day.Exchange.MoveClockAsync(day.NextMorning.AddMinutes(-2));
        var confirmed = await day.Buyer.PostAsync($"/agreements/{proposal.Id}/confirmation");
        await day.UntilAsync(proposal, WaitingFor.Nothing);

        var agreed = await day.UntilAsync(trade.TradeId, view => view.Final);
        Assert.Equal(Forbidden, own.Status);
        Assert.Equal(
            (2.60m, 1, false),
            (agreed.Price.Dollars, agreed.Rulings[1].Supersedes, agreed.Rulings[1].Evidence.TradesThrough));
        Assert.DoesNotContain(day.SellerName, $"{seen}{confirmed}{await day.Buyer.GetAsync("/notices")}");
        Assert.DoesNotContain("fat finger", seen.ToString());
        Assert.DoesNotContain(day.BuyerName, (await day.Seller.GetAsync($"/cases/{proposal.Id}")).ToString());
    }

    [Fact]
    public async Task A_proposal_lapses_at_830_and_cannot_be_confirmed_or_made_from_then()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        var proposal = await ProposeAsync(day, new { trade.TradeId, nullify = true });

        await day.Exchange.MoveClockAsync(day.NextMorning);
        var late = await day.Buyer.RefusalAsync($"/agreements/{proposal.Id}/confirmation", "{}");
        var fresh = await day.Buyer.RefusalAsync("/agreements", new { trade.TradeId, nullify = true });
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(1));
        await day.UntilAsync(proposal, WaitingFor.Nothing);

        Assert.Equal((Conflict, Conflict), (late.Status, fresh.Status));
        Assert.Equal(TradeStatus.Executed, (await day.ReadAsync(trade.TradeId)).Status);
        Assert.Equal(
            [NoticeKind.AgreementProposed, NoticeKind.AgreementEnded],
            (await day.Buyer.NoticesAsync()).Select(notice => notice.Kind));
    }

    [Fact]
    public async Task A_withdrawn_proposal_cannot_be_confirmed()
    {
        var day = await shared.NewDayAsync();
        var proposal = await ProposeAsync(day, new { (await day.TradeAsync()).TradeId, nullify = true });

        await day.Seller.PostAsync($"/agreements/{proposal.Id}/refusal");

        Assert.Equal(Conflict, (await day.Buyer.RefusalAsync($"/agreements/{proposal.Id}/confirmation", "{}")).Status);
    }

    [Fact]
    public async Task An_agreed_price_that_would_have_traded_through_is_flagged_to_the_officials()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        var proposal = await ProposeAsync(day, new { trade.TradeId, price = 2.40 });

        await day.Buyer.PostAsync($"/agreements/{proposal.Id}/confirmation");
        await day.UntilAsync(proposal, WaitingFor.Nothing);

        Assert.Equal(2.40m, (await day.ReadAsync(trade.TradeId)).Price.Dollars);
        Assert.Equal(
            NoticeKind.Flagged,
            Assert.Single(await day.Official.NoticesAsync(), notice => notice.CaseId == proposal.Id).Kind);
    }

    private static async Task<CaseView> ProposeAsync(Scenario day, object proposal) =>
        await day.UntilAsync(await day.Seller.PostAsync<CaseView>("/agreements", proposal), WaitingFor.Counterparty);
}
