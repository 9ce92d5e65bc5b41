using NomCloud.Contracts;
using NomCloud.Functions.Tests.Partners;
using NomCloud.Rules;
using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.MarketEvents;

public sealed class ConsultationTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task At_126_percent_the_event_is_not_significant_and_a_held_filing_goes_on_as_an_ordinary_one()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "ISE");
        var trade = await day.TradeAsync(new Fill(2.05m, 100));
        await day.TradeAsync(new Fill(2.75m));
        var market = await day.SuspectAsync();
        var filing = await day.UntilAsync(await day.Seller.FileAsync(trade.TradeId), WaitingFor.MarketEvent);

        market = await day.ProposeAsync(market);
        var ours = await partner.HearsAsync<EventPosition>(position => position.Accepted.Count > 0);
        await partner.SayAsync(market.Accepting(new(594_000, 19_900, 19_979_500, 19_999)));

        Assert.Equal(new EventStatistics(6_000, 100, 20_500, 1), ours.Accepted.Single().Statistics);
        market = await day.UntilAsync(market, view => view.Stage == EventStage.NotSignificant);
        Assert.Equal(
            (new EventStatistics(600_000, 20_000, 20_000_000, 20_000), 126m),
            (market.Total, market.Significance.SumPercent));
        await day.RuledAsync(filing);
        var ruling = Assert.Single((await day.ReadAsync(trade.TradeId)).Rulings);
        Assert.Equal((ReviewKind.Obvious, 2.20m), (ruling.Kind, ruling.AdjustedPrice!.Value.Dollars));
    }

    [Fact]
    public async Task Two_openings_make_one_event_and_repeats_disorder_and_late_revisions_change_nothing()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "BOX");
        var market = await day.SuspectAsync();
        var theirs =
            new EventTerms(market.Suspected.From.AddMinutes(-5), market.Suspected.To) { Underlyings = ["ABC"] };
        var proposal = new EventProposal(MarketEventId.Parse(market.Id), 1, theirs, ["BOX", "NOM"]);
        var statistics = new EventStatistics(12_000_000, 300_000, 30_000_000, 12_000);
        var accepting = market.Reporting(statistics, revision: 3) with
        {
            Suspected = theirs,
            Accepted = [new(new(1, "BOX"), statistics)],
        };

        await partner.SayAsync(accepting, market.Reporting(new(1, 1, 1, 1), revision: 2), proposal, accepting);

        var only = Assert.Single((await day.Official.GetAsync<Page<MarketEventView>>("/market-events")).Items);
        Assert.Equal(
            (theirs.From, $"ABC {day.Underlying}", true),
            (only.Suspected.From, string.Join(' ', only.Suspected.Underlyings), only.ToAccept));
        Assert.Equal(Conflict, (await day.Official.RefusalAsync(
            $"/market-events/{market.Id}/acceptance", new { number = 2, by = "BOX" })).Status);
        await day.Official.PostAsync($"/market-events/{market.Id}/acceptance", only.Proposal!.Id);
        await partner.HearsAsync<EventPosition>(position => position.Determined == only.Proposal.Id);

        await partner.SayAsync(only.Accepting(default, revision: 9), proposal with { Number = 2 });

        market = await day.UntilAsync(market, view => view.Stage == EventStage.Ruled);
        Assert.Equal((230m, only.Proposal.Id), (market.Significance.SumPercent, market.Proposal!.Id));
        Assert.Equal(
            Conflict,
            (await day.Official.RefusalAsync($"/market-events/{market.Id}/proposals", market.Suspected)).Status);
    }

    [Fact]
    public async Task A_silent_partner_is_reminded_and_shown_and_an_official_may_go_on_without_it()
    {
        var day = await shared.NewDayAsync();
        await using var talking = await ScriptedPartner.JoinAsync(shared.Exchange, "C2");
        await using var silent = await ScriptedPartner.JoinAsync(shared.Exchange, "MIAX");
        var market = await day.SuspectAsync();
        var path = $"/market-events/{market.Id}/proposals";
        object Without(string name, string? note) =>
            new { market.Suspected.From, market.Suspected.To, without = new[] { name }, note };
        await talking.SayAsync(market.Reporting(EventCalls.Huge));

        await shared.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(2));

        await silent.HearsAsync<EventReminder>(day.IsToday);
        await day.UntilAsync(
            market,
            view => view.Exchanges
                is [_, { State: ExchangeState.Reported }, { Name: "MIAX", State: ExchangeState.Silent }]);
        Assert.Equal(Conflict, (await day.Official.RefusalAsync(path, Without("C2", "It disagrees."))).Status);
        Assert.Equal(BadRequest, (await day.Official.RefusalAsync(path, Without("MIAX", note: null))).Status);

        market = await day.ProposeAsync(market, Without("MIAX", "Nobody answers the telephone."));
        Assert.Equal(["NOM", "C2"], (await silent.HearsAsync<EventProposal>(day.IsToday)).Exchanges);
        await talking.SayAsync(market.Accepting(EventCalls.Huge));

        market = await day.UntilAsync(market, view => view.Stage == EventStage.Ruled);
        Assert.Equal(
            [ExchangeState.Accepted, ExchangeState.Accepted, ExchangeState.LeftOut],
            market.Exchanges.Select(each => each.State));
        Assert.Contains(market.Record, minute => minute.By == "Duty Official" && minute.Text.EndsWith(
            "without MIAX. Nobody answers the telephone.", StringComparison.Ordinal));
        Assert.Contains(await day.Official.NoticesAsync(), notice => notice.Message.Contains("MIAX is silent"));
    }

    [Fact]
    public async Task The_watch_counts_only_erroneous_trades_and_alerts_the_officials()
    {
        var day = await shared.NewDayAsync();
        await day.TradesAsync(2, new Fill(2.75m, 50_000));
        await day.TradesAsync(2, new Fill(2.05m, 25_000));

        var watch = await Eventually.ReadAsync(
            () => day.Official.GetAsync<WatchView>("/market-watch"), view => view.Statistics.Transactions >= 2);

        Assert.Equal(new EventStatistics(4_500_000, 50_000, 10_250_000, 2), watch.Statistics);
        Assert.Equal([day.Underlying], watch.Scope!.Underlyings);
        Assert.Single(await Eventually.ReadAsync(
            async () => (await day.Official.NoticesAsync()).Where(each => each.Message.Contains("add up to 35.27%")),
            alerts => alerts.Any()));
    }
}
