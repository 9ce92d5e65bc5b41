using NomCloud.Contracts;
using NomCloud.Functions.Tests.Partners;
using NomCloud.Testing;
using static NomCloud.Functions.Tests.Linkage.LinkageCalls;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.Linkage;

/// <summary>At the routing exchange, every wait for the executing exchange ends.</summary>
public sealed class WaitingTests(PatientExchange shared) : IClassFixture<PatientExchange>
{
    [Fact]
    public async Task A_filing_that_an_official_must_pass_on_is_reminded_and_escalated_ahead_of_the_other_deadline()
    {
        shared.Exchange.Log.Expect("Deadline near", "is escalated");
        var day = await shared.NewDayAsync();
        var routeId = await RoutingExchangeTests.RouteAsync(day, "AMEX");
        await day.SendAsync(new { type = "routeFill", routeId, price = Offer, quantity = 10, awayTradeId = "A1" });
        var trade = await day.StoredAsync(new(day.Underlying, day.Day, 1));
        await shared.Exchange.MoveClockAsync(trade.At.AddMinutes(29));

        var filing = await day.UntilAsync(await day.Buyer.FileAsync(trade.TradeId), WaitingFor.ExecutingExchange);

        Assert.Equal(trade.At.AddMinutes(40), filing.Deadline);
        await shared.Exchange.MoveClockAsync(trade.At.AddMinutes(35));
        await day.ToldAsync(filing, NoticeKind.Reminder, "an answer from AMEX");
        await shared.Exchange.MoveClockAsync(trade.At.AddMinutes(41));
        await day.ToldAsync(filing, NoticeKind.Escalation, "an answer from AMEX");

        await day.AnswerAsync(trade, AwayAnswer.Pending);
        await day.UntilAsync(filing, view => view is { WaitingFor: WaitingFor.ExecutingExchange, Escalated: false });
        Assert.Equal(Conflict, (await day.Official.RefusalAsync(
            "/linkage/answers", new AwayAnswerRequest(trade.TradeId, AwayAnswer.Final, "By telephone."))).Status);
        await day.AnswerAsync(trade, AwayAnswer.Refused);
        Assert.Equal(1, (await day.UntilAsync(filing, WaitingFor.Nothing)).Tally.Barred);
    }

    [Fact]
    public async Task An_unanswered_filing_is_sent_again_and_a_telephoned_answer_gives_way_to_the_partners_own()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "ISE");
        var trade = await day.FillAsync(partner);
        var filing = await day.UntilAsync(await day.Buyer.FileAsync(trade.TradeId), WaitingFor.ExecutingExchange);

        await shared.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(3));

        await partner.HearsAsync<LinkageFiled>(2, filed => filed.RequestId == filing.Id);
        await day.ToldAsync(filing, NoticeKind.OfficialNeeded, "an answer from ISE");
        await day.Official.PostAsync(
            "/linkage/rulings", new AwayRulingRequest(trade.TradeId, "By telephone.", Nullify: true));
        Assert.Equal(1, (await day.UntilAsync(filing, WaitingFor.AppealWindow)).Tally.Nullified);
        await partner.SayAsync(new LinkageRuled([new("T1", 1, Adjusted) { RequestId = filing.Id }]));
        await day.UntilAsync(trade.TradeId, view => view.Price == Adjusted && view.Final);
        await day.UntilAsync(filing, WaitingFor.Nothing);
    }

    [Fact]
    public async Task Where_the_executing_exchange_cannot_say_a_trade_is_final_when_its_time_to_appeal_has_passed()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "BOX");
        var id = (await day.FillAsync(partner)).TradeId;

        await partner.SayAsync(new LinkageRuled([new("T1", 1, Adjusted) { Appealable = true }]));

        var told = await Eventually.ReadAsync(day.Buyer.NoticesAsync, notices => notices.Count > 0);
        var trade = await day.ReadAsync(id);
        Assert.Equal((true, false), (told.Single().Rulings.Single().Appealable, trade.Final));
        await shared.Exchange.MoveClockAsync(trade.Rulings.Single().AppealBy!.Value.AddSeconds(3));
        Assert.True((await day.ReadAsync(id)).Final);
        Assert.Contains("had to reach BOX",
            (await day.Buyer.RefusalAsync("/appeals", new AppealRequest("Late.", null, [id]))).Detail);
    }

    [Fact]
    public async Task Where_it_can_say_a_trade_is_final_only_on_its_word_at_the_price_that_holds_here()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "C2");
        await partner.GreetAsync();
        var id = (await day.FillAsync(partner)).TradeId;
        var until = shared.Exchange.Now.AddMinutes(10);
        LinkageStatus Status(int number, Price? price, AwayState state) =>
            new(shared.Exchange.Now, [new("T1", number, price, state)]);
        await partner.SayAsync(new LinkageRuled([new("T1", 1, Adjusted) { Appealable = true, AppealBy = until }]));
        await day.UntilAsync(id, trade => trade.Rulings is [var ruling] && ruling.AppealBy == until);

        await shared.Exchange.MoveClockAsync(until.AddSeconds(5));

        await partner.HearsAsync<LinkageAsked>();
        var appealed = Status(1, Adjusted, AwayState.Appealed);
        await partner.SayAsync(appealed);
        Assert.True(await day.ReadAsync(id) is { Final: false, AwayState: AwayState.Appealed });
        await partner.SayAsync(Status(2, price: null, AwayState.Final), appealed);
        Assert.False((await day.ReadAsync(id)).Final);
        await partner.SayAsync(new LinkageRuled([new("T1", 2, Price: null)]));
        await day.UntilAsync(id, trade => trade is { Final: true, Status: TradeStatus.Nullified });
    }

    [Fact]
    public async Task A_claim_that_the_council_finds_timely_is_passed_on_and_waits_for_its_answer()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "MIAX");
        var trade = await day.FillAsync(partner);
        await shared.Exchange.MoveClockAsync(trade.At.AddMinutes(31));
        var late = await day.RuledAsync(await day.Buyer.FileAsync(trade.TradeId, "obvious"));
        var appeal =
            await day.Buyer.PostAsync<CaseView>("/appeals", new AppealRequest("Your gateway was down.", late.Id));
        await LinkageTests.SeatPanelAsync(day, appeal.Id);
        var path = $"/appeals/{appeal.Id}/decision";

        var refusal = await day.Official.RefusalAsync(
            path, new { decision = "reverse", timely = true, theoreticalPrice = 2, reasons = "As found." });
        await day.Official.PostAsync(path, new { decision = "reverse", timely = true, reasons = "As found." });

        Assert.Contains("only that exchange", refusal.Detail);
        var filed = await partner.HearsAsync<LinkageFiled>();
        Assert.Equal((late.ReceivedAt, FilingKind.Obvious), (filed.OriginalReceivedAt, filed.Kind));
        await day.UntilAsync(trade.TradeId, view => view.Pending is [{ WaitingFor: WaitingFor.ExecutingExchange }]);
        await partner.SayAsync(new LinkageRefused(filed.RequestId, ["T1"], "It came too late for us."));
        Assert.Equal(Offer, (await day.UntilAsync(trade.TradeId, view => view.Final)).Price);
    }
}
