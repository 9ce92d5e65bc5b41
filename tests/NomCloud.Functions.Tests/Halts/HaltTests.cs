using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.Halts;

public sealed class HaltTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Theory]
    [InlineData("option", "§6 Commentary .03(A)")]
    [InlineData("primaryMarket", "§6 Commentary .03(B)")]
    public async Task Late_news_of_a_halt_nullifies_from_its_start_up_to_its_end_without_a_filing(
        string kind, string paragraph)
    {
        var day = await shared.NewDayAsync();
        TradeView[] trades = [await day.TradeAsync(), await day.TradeAsync(), await day.TradeAsync()];

        await day.SendAsync(
            new { type = "halt", underlying = day.Underlying, kind, from = trades[1].At, until = trades[2].At });

        var halted = await day.UntilAsync(trades[1].TradeId, trade => trade.Rulings is [{ AppealBy: not null }]);
        Assert.Equal((TradeStatus.Nullified, paragraph), (halted.Status, halted.Rulings[0].Reasons[0].Paragraph));
        Assert.Equal(trades[1].TradeId, Assert.Single(Assert.Single(await day.Buyer.NoticesAsync()).Rulings).TradeId);
    }

    [Fact]
    public async Task Index_components_nullify_only_while_together_they_pass_ten_percent()
    {
        var day = await shared.NewDayAsync();
        await day.SendAsync(new { type = "class", underlying = day.Underlying, index = true });
        TradeView[] trades = [await day.TradeAsync(), await day.TradeAsync()];

        await day.SendAsync(
            new
            {
                type = "halt",
                underlying = day.Underlying,
                component = "AAA",
                weightPercent = 10,
                from = trades[0].At,
            },
            new
            {
                type = "halt",
                underlying = day.Underlying,
                component = "BBB",
                weightPercent = 0.1,
                from = trades[1].At,
            });

        var halted = await day.UntilAsync(trades[1].TradeId, trade => trade.Status == TradeStatus.Nullified);
        Assert.Equal("§6 Commentary .03(C)", halted.Rulings[0].Reasons[0].Paragraph);
        Assert.Equal(TradeStatus.Executed, (await day.ReadAsync(trades[0].TradeId)).Status);
    }

    [Fact]
    public async Task A_halt_supersedes_an_adjustment_which_returns_when_later_news_ends_the_halt_before_the_trade()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        await day.RuledFilingAsync(trade.TradeId);

        await day.SendAsync(
            new
            {
                type = "halt",
                underlying = day.Underlying,
                kind = "primaryMarket",
                from = trade.At.AddSeconds(-10),
            });
        await day.UntilAsync(trade.TradeId, view => view.Status == TradeStatus.Nullified);
        var agreement = await day.Seller.RefusalAsync("/agreements", new { trade.TradeId, price = 2.50 });
        await day.SendAsync(new { type = "resume", underlying = day.Underlying, until = trade.At.AddSeconds(-5) });

        var restored = await day.UntilAsync(trade.TradeId, view => view.Rulings.Count == 3);
        Assert.Equal(Conflict, agreement.Status);
        Assert.Equal((TradeStatus.Adjusted, 2.35m), (restored.Status, restored.Price.Dollars));
    }

    [Fact]
    public async Task A_timely_claim_that_a_halt_barred_is_heard_when_the_halt_is_withdrawn()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        await day.SendAsync(
            new
            {
                type = "halt",
                underlying = day.Underlying,
                kind = "primaryMarket",
                from = trade.At.AddSeconds(-10),
            });
        await day.UntilAsync(trade.TradeId, view => view.Status == TradeStatus.Nullified);
        var barred = await day.RuledFilingAsync(trade.TradeId, "obvious");

        await day.Exchange.AdvanceClockAsync(TimeSpan.FromHours(1));
        await day.SendAsync(new { type = "resume", underlying = day.Underlying, until = trade.At.AddSeconds(-5) });

        var heard = await day.UntilAsync(
            trade.TradeId,
            view => view.Rulings.Any(each => each is { Outcome: RulingOutcome.Adjusted, AppealBy: not null }));
        var revived = await day.Seller.GetAsync<CaseView>(
            $"/cases/{heard.Rulings.Single(ruling => ruling.Outcome == RulingOutcome.Adjusted).CaseId}");
        Assert.Equal((1, barred.Id, barred.ReceivedAt), (barred.Tally.Barred, revived.Revives, revived.ReceivedAt));
    }

    [Fact]
    public async Task A_halt_ends_a_filings_wait_for_an_official()
    {
        var day = await shared.NewDayAsync();
        var trade = await Filings.OfficialTests.TradeInWideMarketAsync(day);
        var filing = await day.UntilAsync(await day.Seller.FileAsync(trade.TradeId), WaitingFor.OfficialPrice);

        await day.SendAsync(new { type = "halt", underlying = day.Underlying, from = trade.At });

        Assert.Equal(1, (await day.UntilAsync(filing, WaitingFor.Nothing)).Tally.Barred);
    }
}
