using NomCloud.Contracts;
using NomCloud.Functions.Tests.Partners;
using NomCloud.Functions.Workflows.Linkage;
using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.Linkage;

/// <summary>An exchange whose routes outlast any pause of a loaded machine.</summary>
public sealed class PatientExchange : IAsyncLifetime
{
    internal static readonly Dictionary<string, string?> Settings = new() { ["NomCloud:RouteSeconds"] = "300" };

    internal TestExchange Exchange { get; private set; } = null!;

    public async ValueTask InitializeAsync() =>
        Exchange = await TestExchange.StartAsync(options => options with { Settings = Settings });

    public ValueTask DisposeAsync() => Exchange.DisposeAsync();

    internal Task<Scenario> NewDayAsync() => Scenario.StartAsync(Exchange);
}

public sealed class RoutingExchangeTests(PatientExchange shared) : IClassFixture<PatientExchange>
{
    private static readonly Price Offer = Price.FromDollars(3.50m);

    [Fact]
    public async Task Only_the_executing_exchanges_rulings_are_completed_each_once_and_in_any_order()
    {
        shared.Exchange.Log.Expect("Dead letter");
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "ISE");
        await using var stranger = await ScriptedPartner.JoinAsync(shared.Exchange, "BOX");
        await RouteAsync(day, "ISE");
        var answer = new RouteAnswer((await partner.HearsAsync<RouteOrder>()).RouteId, [new("T1", Offer, 10)]);
        var (bust, id) = (new LinkageRuled([new("T1", 2, Price: null)]), new TradeId(day.Underlying, day.Day, 1));

        await Task.WhenAll(
            partner.SayAsync(bust, answer),
            stranger.SayAsync(answer, new LinkageRuled([new("T1", 9, Price.FromDollars(1))])));
        await day.StoredAsync(id);
        await day.UntilAsync(id, trade => trade.Status == TradeStatus.Nullified);
        await partner.SayAsync(
            answer,
            new LinkageRuled([new("T1", 1, Price.FromDollars(3.30m)), .. bust.Rulings]),
            new LinkageRuled([new("T1", 3, Offer)]));

        var reinstated = await day.UntilAsync(id, trade => trade.Status == TradeStatus.Executed);
        Assert.Equal(
            [RulingOutcome.Nullified, RulingOutcome.Stands], reinstated.Rulings.Select(ruling => ruling.Outcome));
        Assert.Single((await day.Buyer.GetAsync<Page<TradeView>>("/trades")).Items);
        Assert.Contains("No order was routed to BOX", (await stranger.DeadLettersAsync()).Single().Cause);
    }

    [Fact]
    public async Task A_filing_and_an_appeal_are_passed_on_and_a_refusal_closes_the_appeal()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "C2");
        await RouteAsync(day, "C2");
        await partner.SayAsync(
            new RouteAnswer((await partner.HearsAsync<RouteOrder>()).RouteId, [new("T1", Offer, 10)]));
        var id = (await day.StoredAsync(new(day.Underlying, day.Day, 1))).TradeId;
        var appealing = new { tradeIds = new[] { id }, grounds = "The offer was stale." };
        Assert.Equal(Conflict, (await day.Buyer.RefusalAsync("/linkage/appeals", appealing)).Status);

        var filing = await day.UntilAsync(await day.Buyer.FileAsync(id, "obvious"), WaitingFor.ExecutingExchange);
        var filed = await partner.HearsAsync<LinkageFiled>();
        await partner.SayAsync(
            new LinkageRuled([new("T1", 1, Price.FromDollars(3.30m)) { RequestId = filed.RequestId }]));

        Assert.Equal(
            (filing.Id, filing.ReceivedAt, FilingKind.Obvious),
            (filed.RequestId, filed.OriginalReceivedAt, filed.Kind));
        Assert.Equal(1, (await day.UntilAsync(filing, WaitingFor.Nothing)).Tally.Adjusted);
        Assert.Equal(NotFound, (await day.Seller.RefusalAsync("/linkage/appeals", appealing)).Status);

        var appeal = await day.Buyer.PostAsync<CaseView>("/linkage/appeals", appealing);
        await partner.SayAsync(
            new LinkageRefused((await partner.HearsAsync<LinkageAppealed>()).RequestId, ["T1"], "It came too late."));

        Assert.Equal(1, (await day.UntilAsync(appeal, WaitingFor.Nothing)).Tally.Barred);
        Assert.Equal(3.30m, (await day.ReadAsync(id)).Price.Dollars);
    }

    [Fact]
    public async Task An_order_that_gets_no_answer_is_returned_and_a_fill_after_that_is_put_before_the_officials()
    {
        shared.Exchange.Log.Expect("Dead letter");
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "MIAX");
        await RouteAsync(day, "MIAX");
        var order = await partner.HearsAsync<RouteOrder>();

        // However long the platform was away, the answer still has its time to be read.
        Assert.Equal(1, await RoutesOpenAfterAsync(day, TimeSpan.FromHours(1)));
        Assert.Equal(0, await RoutesOpenAfterAsync(day, TimeSpan.FromMinutes(6)));

        await partner.SayAsync(new RouteAnswer(order.RouteId, [new("T1", Offer, 10)]));
        Assert.Contains("after it was given up", (await partner.DeadLettersAsync()).Single().Cause);
        await Eventually.ReadAsync(
            day.Official.NoticesAsync, all => all.Count(notice => notice.Message.Contains(order.RouteId)) == 2);
    }

    [Fact]
    public async Task An_official_records_the_ruling_of_an_exchange_that_is_no_partner()
    {
        shared.Exchange.Log.Expect("Deadline near");
        var day = await shared.NewDayAsync();
        var routeId = await RouteAsync(day, "AMEX");
        await day.SendAsync(new { type = "routeFill", routeId, price = Offer, quantity = 10, awayTradeId = "A/7" });
        var id = (await day.StoredAsync(new(day.Underlying, day.Day, 1))).TradeId;
        var filing = await day.UntilAsync(await day.Buyer.FileAsync(id), WaitingFor.ExecutingExchange);

        await day.Official.PostAsync("/linkage/rulings", new { tradeId = id, nullify = true, note = "By telephone." });

        Assert.Equal(1, (await day.UntilAsync(filing, WaitingFor.AppealWindow)).Tally.Nullified);
        Assert.Equal("Duty Official", (await day.ReadAsync(id)).Rulings.Single().Author);
        Assert.Contains(
            await day.Official.NoticesAsync(),
            notice => notice.CaseId == filing.Id && notice.Message.Contains("not a partner"));
    }

    private static async Task<int> RoutesOpenAfterAsync(Scenario day, TimeSpan wait)
    {
        await day.Exchange.AdvanceClockAsync(wait);
        await day.Exchange.Platform.RunTimerAsync(nameof(OutboundRoutes.SweepRoutes));
        var overview = await day.Official.GetAsync($"{day.Official.Connection.Engine}/overview");
        return overview.GetProperty("routes").GetArrayLength();
    }

    internal static async Task<string> RouteAsync(Scenario day, string exchange)
    {
        var series = await day.ListAsync(new Fill { Away = null });
        var events = await day.SendAsync(
            new { type = "awayQuote", series, exchange, bid = 2.50m, bidSize = 10, ask = Offer, askSize = 10 },
            new
            {
                type = "order",
                id = "B",
                series,
                participant = day.BuyerName,
                capacity = "customer",
                side = "buy",
                quantity = 10,
                price = Offer,
                routable = true,
            });
        return events.Single(each => each.GetProperty("type").ValueEquals("routed"))
            .GetProperty("routeId")
            .GetString()!;
    }
}
