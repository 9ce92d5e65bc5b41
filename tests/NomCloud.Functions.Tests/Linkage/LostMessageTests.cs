using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Tests.Partners;
using NomCloud.Rules;
using NomCloud.Testing;
using static NomCloud.Functions.Tests.Linkage.LinkageCalls;

namespace NomCloud.Functions.Tests.Linkage;

/// <summary>
/// At the routing exchange, whatever the executing exchange still owes is asked for, or had by telephone.
/// </summary>
public sealed class LostMessageTests(PatientExchange shared) : IClassFixture<PatientExchange>
{
    private TestExchange Exchange => shared.Exchange;

    [Fact]
    public async Task A_ruling_on_the_other_partys_filing_is_asked_for_and_so_is_the_end_of_a_filing_after_finality()
    {
        Exchange.Log.Expect("is escalated");
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(Exchange, "ISE");
        await partner.GreetAsync();
        var id = (await day.FillAsync(partner)).TradeId;

        await partner.SayAsync(Status(0, Offer, AwayState.UnderReview));
        await partner.HearsAsync<LinkageAsked>();
        await partner.SayAsync(new LinkageRuled([new("T1", 1, Adjusted)]), Status(1, Adjusted, AwayState.Final));
        await day.UntilAsync(id, trade => trade.Final && trade.Price == Adjusted);
        await AllClosedAsync(day);

        await partner.SayAsync(Status(1, Adjusted, AwayState.UnderReview));
        var following = await WaitingAsync(day);
        Assert.False((await day.ReadAsync(id)).Final);
        var asked = (await partner.HearsAsync<LinkageAsked>(2)).Count;
        await Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(61));
        await partner.HearsAsync<LinkageAsked>(asked + 1);
        await day.ToldAsync(following, NoticeKind.OfficialNeeded, "an answer from ISE");

        await partner.SayAsync(Status(2, Adjusted, AwayState.Final));
        await AllClosedAsync(day);
        Assert.True(await day.ReadAsync(id) is { Final: true, Rulings.Count: 1 });
    }

    [Fact]
    public async Task Finality_is_asked_for_after_the_answer_to_a_second_filing_that_changes_nothing()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(Exchange, "BOX");
        await partner.GreetAsync();
        var id = (await day.FillAsync(partner)).TradeId;
        await partner.SayAsync(Status(1, Offer, AwayState.Final), new LinkageRuled([new("T1", 1, Offer)]));
        await day.UntilAsync(id, trade => trade.Final);
        await AllClosedAsync(day);
        var filing = await day.UntilAsync(await day.Buyer.FileAsync(id, "catastrophic"), WaitingFor.ExecutingExchange);

        await partner.SayAsync(new LinkageRuled([new("T1", 2, Offer) { RequestId = filing.Id }]));

        await partner.HearsAsync<LinkageAsked>();
        await partner.SayAsync(Status(2, Offer, AwayState.Final));
        await AllClosedAsync(day);
        Assert.True((await day.ReadAsync(id)).Final);
    }

    [Fact]
    public async Task A_step_that_comes_late_does_not_end_the_asking_for_finality()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(Exchange, "GEMX");
        await partner.GreetAsync();
        var id = (await day.FillAsync(partner)).TradeId;
        var filing = await day.UntilAsync(await day.Buyer.FileAsync(id), WaitingFor.ExecutingExchange);
        await partner.SayAsync(new LinkageRuled([new("T1", 1, Adjusted) { RequestId = filing.Id }]));
        await day.UntilAsync(filing, view => view is { WaitingFor: WaitingFor.ExecutingExchange, Tally.Adjusted: 1 });

        await ActivatorUtilities.CreateInstance<ClaimActivities>(Exchange.Services)
            .MakeClaimFinal(new(filing.Id, "replaced"), CancellationToken.None);

        Assert.True(await ProgressAsync(filing) is { Next: not null, AskedAwayAt: not null });
    }

    [Fact]
    public async Task A_status_at_another_price_has_the_ruling_asked_for_while_there_is_time_to_appeal_it()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(Exchange, "C2");
        await partner.GreetAsync();
        var id = (await day.FillAsync(partner)).TradeId;
        await partner.SayAsync(new LinkageRuled([new("T1", 1, Offer) { Appealable = true }]));
        await day.UntilAsync(id, trade => trade.Rulings.Count == 1);
        var (earlier, later) = (Status(1, Offer, AwayState.Open), Status(2, Adjusted, AwayState.Open));

        await partner.SayAsync(earlier, later with { AsOf = earlier.AsOf });

        await WaitingAsync(day);
        await partner.HearsAsync<LinkageAsked>();
    }

    [Fact]
    public async Task A_ruling_that_has_come_already_answers_a_filing_when_it_comes_again_with_its_id()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(Exchange, "MIAX");
        var id = (await day.FillAsync(partner)).TradeId;
        var filing = await day.UntilAsync(await day.Buyer.FileAsync(id), WaitingFor.ExecutingExchange);
        AwayRuling stands = new("T1", 1, Offer);
        await partner.SayAsync(new LinkageRuled([stands]));
        await day.UntilAsync(id, trade => trade.Rulings.Count == 1);

        await partner.SayAsync(new LinkageRuled([stands with { RequestId = filing.Id }]));

        Assert.Equal(1, (await day.UntilAsync(filing, WaitingFor.Nothing)).Tally.Stands);
        Assert.True((await day.ReadAsync(id)).Final);
    }

    [Fact]
    public async Task An_appeal_near_its_deadline_is_sent_again_before_it_and_a_refusal_ends_word_that_it_is_pending()
    {
        Exchange.Log.Expect("Deadline near", "is escalated");
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(Exchange, "EDGX");
        var trade = await day.FillAsync(partner);
        var until = Exchange.Now.AddMinutes(30);
        await partner.SayAsync(new LinkageRuled([new("T1", 1, Adjusted) { Appealable = true, AppealBy = until }]));
        await day.UntilAsync(trade.TradeId, view => view.Rulings.Count == 1);
        await Exchange.MoveClockAsync(until.AddSeconds(-110));
        var appeal = await day.UntilAsync(
            await day.Buyer.PostAsync<CaseView>(
                "/linkage/appeals", new LinkageAppealRequest([trade.TradeId], "Stale.")),
            WaitingFor.ExecutingExchange);

        Assert.True((await ProgressAsync(appeal)).Next < until);
        await Exchange.AdvanceClockAsync(TimeSpan.FromSeconds(56));

        await partner.HearsAsync<LinkageAppealed>(2);
        await day.ToldAsync(appeal, NoticeKind.Escalation, "an answer from EDGX");
        await day.AnswerAsync(trade, AwayAnswer.Pending);
        await partner.SayAsync(new LinkageRefused(appeal.Id, ["T1"], "It gives no grounds."));
        await Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(2));
        await AllClosedAsync(day);
        Assert.True((await day.ReadAsync(trade.TradeId)).Final);
    }

    [Fact]
    public async Task An_answer_by_telephone_ends_an_agreement_that_the_executing_exchange_leaves_unanswered()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(Exchange, "ARCA");
        await partner.GreetAsync();
        var trade = await day.FillAsync(partner);
        async Task<CaseView> ConfirmAsync(string name, Price price)
        {
            await partner.SayAsync(new LinkageAgreement("ARCA", name, "ARCA", "T1", price, AgreementState.Proposed));
            bool IsIt(Notice notice) =>
                notice.Kind == NoticeKind.AgreementProposed && notice.Message.Contains($"to {price}.");
            var asked = (await Eventually.ReadAsync(day.Buyer.NoticesAsync, all => all.Any(IsIt))).Single(IsIt);
            return await day.UntilAsync(
                await day.Buyer.PostAsync<CaseView>($"/agreements/{asked.CaseId}/confirmation"),
                WaitingFor.ExecutingExchange);
        }

        var refused = await ConfirmAsync("G1", Price.FromDollars(3.40m));
        await Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(3));
        await day.UntilAsync(refused, view => view.ToChase == "ARCA");
        await day.AnswerAsync(trade, AwayAnswer.Pending);
        await day.UntilAsync(refused, view => view.ToChase is null);
        await day.AnswerAsync(trade, AwayAnswer.Refused);
        Assert.Equal(new(1), (await day.UntilAsync(refused, WaitingFor.Nothing)).Tally);

        var settled = await ConfirmAsync("G2", Adjusted);
        await day.Official.PostAsync(
            "/linkage/rulings", new AwayRulingRequest(trade.TradeId, "By telephone.", Adjusted) { Final = true });
        Assert.Equal(1, (await day.UntilAsync(settled, WaitingFor.Nothing)).Tally.Adjusted);
        await AllClosedAsync(day);
        Assert.True(await day.ReadAsync(trade.TradeId) is { Final: true, Price.Dollars: 3.30m });
    }

    [Fact]
    public async Task The_ruling_on_an_agreement_is_asked_for_if_only_word_that_it_is_settled_comes()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(Exchange, "BATS");
        await partner.GreetAsync();
        var id = (await day.FillAsync(partner)).TradeId;
        await day.Buyer.PostAsync("/agreements", new AgreementRequest(id, Nullify: true));

        await partner.SayAsync(await partner.HearsAsync<LinkageAgreement>() with { State = AgreementState.Settled });

        await partner.HearsAsync<LinkageAsked>();
        await partner.SayAsync(new LinkageRuled([new("T1", 1, Price: null)]), Status(1, null, AwayState.Final));
        await day.UntilAsync(id, trade => trade is { Final: true, Status: TradeStatus.Nullified });
        await AllClosedAsync(day);
    }

    private static Task<Page<CaseView>> CasesAsync(Scenario day) =>
        day.Official.GetAsync<Page<CaseView>>($"/cases?date={day.Day:yyyy-MM-dd}");

    private static Task<Page<CaseView>> AllClosedAsync(Scenario day) =>
        Eventually.ReadAsync(() => CasesAsync(day), cases => cases.Items.All(each => each.ClosedAt is not null));

    private static async Task<CaseView> WaitingAsync(Scenario day)
    {
        static bool Waits(CaseView each) => each.WaitingFor == WaitingFor.ExecutingExchange;
        return (await Eventually.ReadAsync(() => CasesAsync(day), cases => cases.Items.Any(Waits))).Items.Single(Waits);
    }

    private async Task<CaseProgress> ProgressAsync(CaseView open) =>
        (await Exchange.Services.GetRequiredService<CaseStore>().FindAsync(open.Id, CancellationToken.None))!.Progress;

    private LinkageStatus Status(int number, Price? price, AwayState state) =>
        new(Exchange.Now, [new("T1", number, price, state)]);
}
