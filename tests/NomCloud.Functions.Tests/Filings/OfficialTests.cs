using NomCloud.Contracts;
using NomCloud.Rules;
using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.Filings;

public sealed class OfficialTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    /// <summary>A sale at 1.00 just after the market went from 2.50 by 3.00 to 1.00 by 3.00.</summary>
    internal static async Task<TradeView> TradeInWideMarketAsync(Scenario day)
    {
        var series = await day.ListAsync(new Fill());
        await day.SendAsync(Scenario.AwayQuote(series, 1.00m, 3.00m));
        return await day.StoredAsync((await day.ExecuteAsync(series, new Fill(1.00m)))[0]);
    }

    [Fact]
    public async Task A_wide_quote_waits_for_an_officials_price_which_can_be_tried_first_and_set_once()
    {
        var day = await shared.NewDayAsync();
        var trade = await TradeInWideMarketAsync(day);
        var filing = await day.UntilAsync(await day.Seller.FileAsync(trade.TradeId), WaitingFor.OfficialPrice);
        var pricing = new { prices = new[] { new { series = trade.Series, theoreticalPrice = 2.40 } } };

        var waiting = await day.ReadAsync(trade.TradeId);
        var queue = await day.Official.GetAsync<Page<CaseView>>("/queue");
        var preview = await day.Official.PostAsync<Page<Preview>>($"/cases/{filing.Id}/preview", pricing);
        await day.Official.PostAsync($"/cases/{filing.Id}/prices", pricing);
        await day.Official.PostAsync($"/cases/{filing.Id}/prices", pricing);
        var second = await day.Official.RefusalAsync(
            $"/cases/{filing.Id}/prices",
            new { prices = new[] { new { series = trade.Series, theoreticalPrice = 2.00 } } });
        await day.RuledAsync(filing);

        var ruling = Assert.Single((await day.ReadAsync(trade.TradeId)).Rulings);
        Assert.Equal(
            (TradeStatus.UnderReview, trade.Series), (waiting.Status, Assert.Single(filing.PriceRequests).Series));
        Assert.Contains(filing.Id, queue.Items.Select(each => each.Id));
        Assert.Equal(2.25m, Assert.Single(preview.Items).Determination?.AdjustedPrice?.Dollars);
        Assert.Equal((2.25m, "Duty Official"), (ruling.AdjustedPrice?.Dollars, ruling.Author));
        Assert.Equal(Conflict, second.Status);
    }

    [Fact]
    public async Task A_price_that_no_trade_waits_for_is_visibly_refused()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        var filing = await day.RuledFilingAsync(trade.TradeId);

        var (status, detail) = await day.Official.RefusalAsync(
            $"/cases/{filing.Id}/prices",
            new { prices = new[] { new { tradeId = trade.TradeId, theoreticalPrice = 2 } } });

        Assert.Equal(
            (Conflict, $"Case {filing.Id} is not waiting for a Theoretical Price for {trade.TradeId}."),
            (status, detail));
    }

    [Fact]
    public async Task Officials_are_told_then_reminded_and_then_the_chief_regulatory_officer_hears()
    {
        shared.Exchange.Log.Expect("is escalated");
        var day = await shared.NewDayAsync();
        var filing = await day.UntilAsync(
            await day.Seller.FileAsync((await TradeInWideMarketAsync(day)).TradeId), WaitingFor.OfficialPrice);
        Task<List<Notice>> NoticesAsync(int count) => Eventually.ReadAsync(
            async () => (await day.Official.NoticesAsync())
                .Where(notice => notice.CaseId == filing.Id)
                .ToList(), found => found.Count >= count);

        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(6));
        await NoticesAsync(2);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(10));
        var notices = await NoticesAsync(3);

        Assert.Equal(
            [NoticeKind.OfficialNeeded, NoticeKind.Reminder, NoticeKind.Escalation],
            notices.Select(notice => notice.Kind));
        Assert.Equal(["Duty Official"], notices[2].For);
        Assert.True((await day.UntilAsync(filing, WaitingFor.OfficialPrice)).Escalated);
    }

    [Fact]
    public async Task A_ruling_can_wait_for_confirmation_across_a_restart_and_past_the_filing_deadline()
    {
        var settings = new Dictionary<string, string?> { ["NomCloud:ConfirmRulings"] = "true" };
        await using var exchange = await TestExchange.StartAsync(options => options with { Settings = settings });
        exchange.Log.Expect("is escalated");
        var day = await Scenario.StartAsync(exchange);
        var trade = await day.TradeAsync();
        var filing = await day.UntilAsync(await day.Seller.FileAsync(trade.TradeId), WaitingFor.Confirmation);
        Assert.Empty(await day.Buyer.NoticesAsync());

        await exchange.RestartAsync();
        await exchange.AdvanceClockAsync(TimeSpan.FromHours(1));
        await day.Official.PostAsync($"/cases/{filing.Id}/confirmation");
        await day.RuledAsync(filing);

        var ruling = Assert.Single((await day.ReadAsync(trade.TradeId)).Rulings);
        Assert.Equal(
            (ReviewKind.Obvious, RulingOutcome.Adjusted, "Duty Official"),
            (ruling.Kind, ruling.Outcome, ruling.Author));
    }

    [Fact]
    public async Task Two_hundred_customer_trades_in_two_filings_flag_the_first_which_an_official_replaces()
    {
        var day = await shared.NewDayAsync();
        var ids = await day.TradesAsync(200, new Fill { Seller = Capacity.Customer });

        var first = await day.RuledAsync(await day.Seller.FileAsync(ids.Take(199)));
        var second = await day.RuledAsync(await day.Seller.FileAsync(ids[199]));
        await day.UntilAsync(first, view => view.Tally.Flagged == 199);
        await day.Official.PostAsync($"/cases/{first.Id}/replacement");
        var replaced = await day.UntilAsync(first, WaitingFor.AppealWindow);

        Assert.Equal((199, 1), (first.Tally.Nullified, second.Tally.Adjusted));
        Assert.Equal(new Tally(Trades: 199, Adjusted: 199), replaced.Tally);
        Assert.Equal(
            [(RulingOutcome.Nullified, false, null), (RulingOutcome.Adjusted, true, (int?)1)],
            (await day.ReadAsync(ids[0])).Rulings.Select(
                ruling => (ruling.Outcome, ruling.Operative, ruling.Supersedes)));
    }

    [Fact]
    public async Task Trades_that_are_final_do_not_count_towards_two_hundred()
    {
        var day = await shared.NewDayAsync();
        var ids = await day.TradesAsync(200, new Fill(1.00m) { Seller = Capacity.Customer });
        var first = await day.RuledAsync(await day.Seller.FileAsync(ids.Take(199)));
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(31));
        await day.UntilAsync(first, WaitingFor.Nothing);

        var linkage = new { exchange = "BX", originalReceivedAt = first.ReceivedAt };
        var second = await day.RuledAsync(await day.Seller.PostAsync<CaseView>(
            "/filings", new { tradeIds = new[] { ids[199] }, kind = "obvious", linkage }));

        Assert.Equal(1, second.Tally.Nullified);
    }
}
