using NomCloud.Contracts;
using NomCloud.Functions.Tests.Appeals;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Rulings;

/// <summary>Proceedings that meet on one trade, and what the parties and clearing are then told.</summary>
public sealed class MeetingTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task The_councils_theoretical_price_binds_a_later_claim()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync(new Fill(1.30m));
        var appeal = await day.AppealAsync(day.Buyer, await day.RuledFilingAsync(trade.TradeId));
        await day.DecideAsync(appeal, new { decision = "reverse", theoreticalPrice = 1.35, reasons = "A stale bid." });

        await day.RuledFilingAsync(trade.TradeId, "catastrophic");

        var after = await day.ReadAsync(trade.TradeId);
        Assert.Equal((TradeStatus.Executed, 1.30m), (after.Status, after.Price.Dollars));
        Assert.Equal(1.35m, after.Rulings[^1].TheoreticalPrice?.Dollars);
    }

    [Fact]
    public async Task A_filing_waits_for_an_appeal_from_when_it_is_lodged()
    {
        var day = await shared.NewDayAsync();
        var filing = await day.RuledFilingAsync((await day.TradeAsync()).TradeId);

        await day.AppealAsync(day.Buyer, filing);

        Assert.Null((await day.UntilAsync(filing, WaitingFor.Appeal)).Deadline);
    }

    [Fact]
    public async Task The_council_cannot_adjust_to_a_worse_price()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        var appeal = await day.AppealAsync(day.Buyer, await day.RuledFilingAsync(trade.TradeId));
        await day.SeatPanelAsync(appeal);

        var (_, detail) = await day.Official.RefusalAsync(
            $"/appeals/{appeal.Id}/decision", new { decision = "modify", adjustedPrice = 0.21, reasons = "A slip." });

        Assert.Contains("Commentary .02", detail);
        Assert.Equal(2.35m, (await day.ReadAsync(trade.TradeId)).Price.Dollars);
    }

    [Fact]
    public async Task A_withdrawn_halt_gives_back_the_adjustment_and_the_time_to_appeal_it_and_the_notice_says_so()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        var filing = await day.RuledFilingAsync(trade.TradeId);
        var before = trade.At.AddSeconds(-1);
        await day.SendAsync(new { type = "halt", underlying = day.Underlying, kind = "primaryMarket", from = before });
        await day.UntilAsync(trade.TradeId, view => view.Status == TradeStatus.Nullified);
        await day.Buyer.RefusalAsync("/appeals", new { caseId = filing.Id, grounds = "While the halt holds." });
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(40));

        await day.SendAsync(new { type = "resume", underlying = day.Underlying, until = before });

        var notice = (await Eventually.ReadAsync(day.Seller.NoticesAsync, notices => notices.Count == 3))[^1];
        Assert.Equal((TradeStatus.Adjusted, 2.35m), (notice.Rulings[0].Status, notice.Rulings[0].ClearsAt?.Dollars));
        Assert.Contains("2.35", notice.Message);
        await day.AppealAsync(day.Buyer, filing);
    }

    [Fact]
    public async Task A_case_that_is_still_open_shows_the_new_time_to_appeal_after_a_halt_is_withdrawn()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        var filing = await day.RuledFilingAsync(trade.TradeId);
        var before = trade.At.AddSeconds(-1);
        await day.SendAsync(new { type = "halt", underlying = day.Underlying, kind = "primaryMarket", from = before });
        await day.UntilAsync(trade.TradeId, view => view.Status == TradeStatus.Nullified);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(10));

        await day.SendAsync(new { type = "resume", underlying = day.Underlying, until = before });

        var later = await day.UntilAsync(filing, view => view.Deadline > filing.Deadline);
        Assert.Equal((await day.ReadAsync(trade.TradeId)).Rulings[0].AppealBy, later.Deadline);
    }

    [Fact]
    public async Task An_affirmed_dismissal_does_not_say_that_a_nullified_trade_stands()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync(new Fill { Seller = Capacity.Customer });
        var appeal = await day.AppealAsync(day.Buyer, await day.RuledAsync(await day.Buyer.FileAsync(trade.TradeId)));
        await day.RuledFilingAsync(trade.TradeId);

        await day.DecideAsync(appeal, new { decision = "affirm", reasons = "No erroneous buy." });

        var notice = (await day.Seller.NoticesAsync()).Last(each => each.Kind == NoticeKind.Ruling);
        Assert.Equal((appeal.Id, TradeStatus.Nullified), (notice.CaseId, notice.Rulings[0].Status));
        Assert.Contains("nullified", notice.Message);
    }

    [Fact]
    public async Task A_halts_end_can_be_corrected()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync(new Fill(2.70m));
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromSeconds(5));
        Task ReportAsync(DateTimeOffset until) => day.SendAsync(new
        {
            type = "halt",
            underlying = day.Underlying,
            kind = "primaryMarket",
            from = trade.At.AddSeconds(-2),
            until,
        });
        await ReportAsync(until: trade.At.AddSeconds(1));
        await day.UntilAsync(trade.TradeId, view => view.Status == TradeStatus.Nullified);

        await ReportAsync(until: trade.At.AddSeconds(-1));

        var restored = await day.UntilAsync(trade.TradeId, view => view.Status == TradeStatus.Executed);
        Assert.Equal([RulingOutcome.Nullified, RulingOutcome.Stands], restored.Rulings.Select(each => each.Outcome));
    }
}
