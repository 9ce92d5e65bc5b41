using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Tests.Partners;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.MarketEvents;

public sealed class SeveralEventsTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task Unrelated_suspicions_under_one_number_stay_apart_and_those_that_overlap_become_one()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "BX");
        await using var other = await ScriptedPartner.JoinAsync(shared.Exchange, "PHLX");
        await Task.WhenAll(partner.GreetAsync(), other.GreetAsync());
        var ours = await day.SuspectAsync();
        var unrelated = ours.Reporting(default) with { Suspected = ours.Suspected with { Underlyings = ["ZZZ"] } };
        var related = ours.Reporting(default) with { OpenedBy = "PHLX" };

        await partner.SayAsync(unrelated with { OpenedBy = "BX" });
        await other.SayAsync(related);

        Assert.Equal([EventStage.Suspected, EventStage.Suspected, EventStage.Merged], (await ListAsync(day))
            .Select(it => it.Stage));
        ours = await day.ProposeAsync(ours);
        Assert.Equal([related.Name], (await other.HearsAsync<EventProposal>(day.IsToday)).Merged!);
        var accepting = ours.Accepting(default) with { OpenedBy = "NOM" };
        await Task.WhenAll(partner.SayAsync(accepting), other.SayAsync(accepting));
        await day.UntilAsync(ours, view => view.Stage == EventStage.NotSignificant);
        var (apart, merged) = ((await ListAsync(day))[1], (await ListAsync(day))[2]);
        await CaseAsync(day, merged, view => view.ClosedAt is not null);
        Assert.Equal(
            (EventStage.Suspected, $"{ours.Id} of BX", ours.Id), (apart.Stage, apart.KnownAs, merged.MergedInto));

        var beyond = related.Suspected with { Underlyings = [day.Underlying, "WWW"] };
        await other.SayAsync(related with { Revision = 2, Suspected = beyond });
        Assert.Contains(
            await day.Official.NoticesAsync(), notice => notice.CaseId == merged.Id && notice.Message.Contains("WWW"));

        // An event that only the terms of a significant one have ended goes on again if it grows beyond them.
        apart = await day.ProposeAsync(apart);
        accepting =
            unrelated with { OpenedBy = "BX", Revision = 2, Accepted = [new(apart.Proposal!.Id, EventCalls.Huge)] };
        await Task.WhenAll(partner.SayAsync(accepting), other.SayAsync(accepting));
        await day.UntilAsync(apart, view => view.Stage == EventStage.Ruled);
        var within = unrelated with { EventId = new(day.Day, 4), OpenedBy = "PHLX" };
        await other.SayAsync(within);
        var ended = (await ListAsync(day))[3];
        await CaseAsync(day, ended, view => view.ClosedAt is not null);
        await other.SayAsync(within with { Revision = 2, Suspected = within.Suspected with { Underlyings = ["YYY"] } });
        await CaseAsync(day, ended, view => view is { ClosedAt: null, WaitingFor: WaitingFor.EventTerms });
    }

    [Fact]
    public async Task A_partner_that_was_left_out_is_followed_up_and_its_determination_and_its_new_suspicion_are_shown()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "ISE");
        var market = await day.SuspectAsync();
        await shared.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(2));
        await partner.HearsAsync<EventReminder>(day.IsToday);
        var terms = EventTerms.Of(market.Suspected);
        await day.ProposeAsync(market, new
        {
            terms.From,
            terms.To,
            terms.Underlyings,
            without = new[] { partner.Name },
            note = "Silent.",
        });
        await CaseAsync(day, market, view => view.ClosedAt is not null);
        await using var newcomer = await ScriptedPartner.JoinAsync(shared.Exchange, "BOX");
        await shared.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(3));
        await shared.Exchange.Services.GetRequiredService<IPartnerFollowUp>()
            .FollowUpAsync(["BOX", "ISE"], CancellationToken.None);
        await partner.HearsAsync<EventReminder>(reminder => day.IsToday(reminder) && reminder.Number == 2);
        Assert.Empty(await newcomer.HearsAsync<EventMessage>(count: 0, day.IsToday));
        await partner.SayAsync(market.Reporting(EventCalls.Huge), market.Reporting(EventCalls.Huge));
        Assert.Single(
            await day.Official.NoticesAsync(),
            notice => notice.CaseId == market.Id && notice.Message.Contains("would have been significant"));
        var theirs = new EventProposal(MarketEventId.Parse(market.Id), 1, terms with { Nullify = [new()] }, ["ISE"])
        {
            From = "ISE",
        };
        var determined =
            market.Reporting(default, 2) with { Accepted = [new(theirs.Id, EventCalls.Huge)], Determined = theirs.Id };

        await partner.SayAsync(determined, theirs);

        var difference = Assert.Single((await ListAsync(day)).Single().Differences);
        Assert.Equal(
            [
                "The event: here not significant; there significant.",
                "Nullified: here nothing; there all trades in every class.",
                "Exchanges counted: here NOM; there ISE.",
            ],
            difference.Points);
        Assert.Contains(await day.Official.NoticesAsync(), notice => notice.Message.Contains(difference.Points[0]));

        var another =
            market.Reporting(EventCalls.Huge, 3) with { Suspected = market.Suspected with { Underlyings = ["ZZZ"] } };
        await partner.SayAsync(another, another);

        Assert.True(
            await ListAsync(day) is [_,
            { OpenedBy: "ISE", Stage: EventStage.Suspected, Suspected.Underlyings: ["ZZZ"] }]);
        Assert.Single(
            await day.Official.NoticesAsync(), notice => notice.Message.Contains($"under the id of {market.Id}"));
    }

    private static async Task<IReadOnlyList<MarketEventView>> ListAsync(Scenario day) =>
        (await day.Official.GetAsync<Page<MarketEventView>>("/market-events")).Items;

    private static Task<CaseView> CaseAsync(Scenario day, MarketEventView market, Func<CaseView, bool> holds) =>
        Eventually.ReadAsync(() => day.Official.GetAsync<CaseView>($"/cases/{market.Id}"), holds);
}
