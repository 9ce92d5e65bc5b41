using NomCloud.Contracts;
using NomCloud.Functions.Tests.Filings;
using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.OwnMotion;

public sealed class OwnMotionTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Theory]
    [InlineData(-120, "Adjusted", true)]
    [InlineData(1, "Untimely", false)]
    public async Task An_officer_may_act_until_830_on_the_next_trading_day(int seconds, string outcome, bool appealable)
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        await day.Exchange.MoveClockAsync(day.NextMorning.AddSeconds(seconds));

        var range = new { root = day.Underlying, from = trade.At, to = trade.At };
        await day.RuledAsync(await day.Official.PostAsync<CaseView>("/own-motions", new { range }));

        var ruling = Assert.Single((await day.ReadAsync(trade.TradeId)).Rulings);
        Assert.Equal(
            (outcome, "Duty Official", appealable),
            (ruling.Outcome.ToString(), ruling.Author, ruling.AppealBy is not null));
    }

    [Fact]
    public async Task A_decision_on_the_merits_bars_it_and_an_untimely_claim_does_not()
    {
        var day = await shared.NewDayAsync();
        var ids = await day.TradesAsync(2);
        await day.RuledAsync(await day.Buyer.FileAsync(ids[0]));
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(16));
        await day.RuledFilingAsync(ids[1], "obvious");

        await day.RuledAsync(await day.Official.PostAsync<CaseView>("/own-motions", new { tradeIds = ids }));

        Assert.Equal(RulingOutcome.Barred, (await day.ReadAsync(ids[0])).Rulings[^1].Outcome);
        Assert.Equal(RulingOutcome.Adjusted, (await day.ReadAsync(ids[1])).Rulings[^1].Outcome);
    }

    [Fact]
    public async Task A_motion_lapses_at_the_cutoff_for_the_trades_that_were_not_priced()
    {
        shared.Exchange.Log.Expect("is escalated", "Deadline near");
        var day = await shared.NewDayAsync();
        var (priced, unpriced) =
            (await OfficialTests.TradeInWideMarketAsync(day), await OfficialTests.TradeInWideMarketAsync(day));
        var motion = await day.UntilAsync(
            await day.Official.PostAsync<CaseView>(
                "/own-motions", new { tradeIds = new[] { priced.TradeId, unpriced.TradeId } }),
            WaitingFor.OfficialPrice);

        await day.Official.PostAsync(
            $"/cases/{motion.Id}/prices",
            new { prices = new[] { new { series = priced.Series, theoreticalPrice = 2.50 } } });
        await day.Exchange.MoveClockAsync(day.NextMorning.AddMinutes(-29));
        await Eventually.ReadAsync(
            day.Official.NoticesAsync, notices =>
                notices.Any(notice => notice.Message.Contains($"{motion.Id} lapses")));
        await day.Exchange.MoveClockAsync(day.NextMorning.AddSeconds(3));

        Assert.Equal(
            (1, 1), (await day.RuledAsync(motion)).Tally is var tally ? (tally.Adjusted, tally.Untimely) : default);
    }

    [Fact]
    public async Task An_official_who_is_not_an_officer_is_refused()
    {
        var official = await shared.Exchange.Operator.IssueKeyAsync(Role.Official, "Second Official");

        Assert.Equal(
            Forbidden,
            (await official.RefusalAsync("/own-motions", new { tradeIds = new[] { "A-20260302-1" } })).Status);
    }
}
