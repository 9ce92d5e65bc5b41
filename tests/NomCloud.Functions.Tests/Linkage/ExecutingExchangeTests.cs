using NomCloud.Contracts;
using NomCloud.Functions.Tests.Partners;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Linkage;

public sealed class ExecutingExchangeTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    // A repeated order is answered from its stored trades, and is tried again if it comes before them.
    private const string AwaitsTrades = "cannot be told until the engine's trades are stored";

    [Fact]
    public async Task An_order_sent_again_trades_once_and_an_expired_one_not_at_all()
    {
        shared.Exchange.Log.Expect("Dead letter", AwaitsTrades);
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "ISE");
        var order = await OfferAsync(day);
        await partner.GreetAsync();

        await partner.SayAsync(order with { RouteId = "OLD", ExpiresAt = shared.Exchange.Now.AddSeconds(-1) });
        await partner.SendAsync(
            Enumerable.Repeat(Convert.ToBase64String(PartnerJson.Write(order with { From = "ISE" })[0]), 3));
        await partner.SayAsync(order with { Quantity = 20 });

        Assert.Empty((await partner.HearsAsync<RouteAnswer>(answer => answer.RouteId == "OLD")).Fills);
        var answers = await partner.HearsAsync<RouteAnswer>(3, answer => answer.RouteId == order.RouteId);
        var fill = await FillAsync(day, order);
        Assert.All(answers, answer => Assert.Equal([fill], answer.Fills));
        Assert.Contains("another order", (await partner.DeadLettersAsync()).Single().Cause);
    }

    [Fact]
    public async Task An_order_that_was_entered_before_a_crash_is_answered_from_its_stored_trades()
    {
        shared.Exchange.Log.Expect(AwaitsTrades);
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "BOX");
        var order = await OfferAsync(day);
        await (await shared.Exchange.Operator.IssueKeyAsync(Role.Partner, "BOX")).SendCommandsAsync(
            new
            {
                type = "order",
                id = order.RouteId,
                order.Series,
                order.Side,
                order.Price,
                order.Quantity,
                order.Capacity,
                tif = "IOC",
                iso = true,
            });

        await partner.SayAsync(order);

        Assert.Equal([await FillAsync(day, order)], (await partner.HearsAsync<RouteAnswer>()).Fills);
    }

    [Fact]
    public async Task A_partner_has_45_minutes_on_its_own_orders_and_no_say_on_others()
    {
        shared.Exchange.Log.Expect("Dead letter");
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "C2");
        await partner.SayAsync(await OfferAsync(day));
        var routed = await day.StoredAsync(FirstTrade(day));
        var (own, other) = (routed.TradeId.ToString(), (await day.TradeAsync()).TradeId);
        await shared.Exchange.MoveClockAsync(routed.At.AddMinutes(36));
        var filed =
            new LinkageFiled("F1", [own, other.ToString()], routed.At.AddMinutes(29)) { Kind = FilingKind.Obvious };

        await partner.SayAsync(filed, filed);

        var ruling = (await partner.HearsAsync<LinkageRuled>()).Rulings.Single();
        Assert.Equal(
            (own, 1, null, "F1", true),
            (ruling.TradeId, ruling.Number, ruling.Price, ruling.RequestId, ruling.Appealable));
        Assert.Equal([other.ToString()], (await partner.HearsAsync<LinkageRefused>()).TradeIds);
        Assert.Equal(TradeStatus.Executed, (await day.ReadAsync(other)).Status);

        await partner.SayAsync(new LinkageAppealed("L1", [own], "The offer was stale."));
        await LinkageTests.AffirmAsync(day, routed.TradeId);

        var charge = await partner.HearsAsync<LinkageCharged>();
        Assert.Equal(("L1", 500m), (charge.RequestId, charge.Amount.Dollars));
        await partner.HearsAsync<LinkageRuled>(
            ruled => ruled.Rulings is [{ Number: 2, RequestId: "L1", Appealable: false }]);
        await partner.SayAsync(new LinkageAppealed("L2", [own], "Once more."));
        Assert.Contains(
            "final", (await partner.HearsAsync<LinkageRefused>(refused => refused.RequestId == "L2")).Cause);
    }

    [Fact]
    public async Task Every_trade_of_a_filing_is_answered_and_a_repeat_is_answered_again()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "MIAX");
        await partner.SayAsync(await OfferAsync(day));
        var routed = await day.StoredAsync(FirstTrade(day));
        TradeId[] unknown = [routed.TradeId with { Number = 999 }, new("NONE", day.Day, 1)];
        string[] never = [.. unknown.SelectMany(id => new[] { $"{id}", $"{id with { Date = day.Day.AddDays(-1) }}" })];
        var filed = new LinkageFiled("F1", [$"{routed.TradeId}", .. never], shared.Exchange.Now);

        await partner.SayAsync(filed);

        Assert.Equal(never, (await partner.HearsAsync<LinkageRefused>()).TradeIds);
        await day.UntilAsync(routed.TradeId, trade => trade.Rulings is [{ AppealBy: not null }]);
        await partner.SayAsync(filed);
        await partner.HearsAsync<LinkageRuled>(2, ruled => ruled.Rulings is [{ Number: 1, RequestId: "F1" }]);
        Assert.Single((await day.ReadAsync(routed.TradeId)).Rulings);
    }

    [Fact]
    public async Task Each_is_shown_its_own_deadline_and_a_brokers_word_needs_another_exchange_and_a_possible_time()
    {
        var day = await shared.NewDayAsync();
        var own = await day.TradeAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "ARCA");
        await partner.SayAsync(await OfferAsync(day));
        var routed = await day.StoredAsync(FirstTrade(day) with { Number = 2 });
        var asPartner = await shared.Exchange.Operator.IssueKeyAsync(Role.Partner, "ARCA");
        await shared.Exchange.MoveClockAsync(own.At.AddMinutes(22));
        async Task<double> MinutesAsync(string exchange, DateTimeOffset originalReceivedAt)
        {
            var request =
                new ClaimRequest([own.TradeId], Kind: ReviewKind.Obvious, Linkage: new(exchange, originalReceivedAt));
            var preview = (await day.Seller.PostAsync<Page<Preview>>("/filings/preview", request)).Items.Single();
            return (preview.Determination!.Deadline!.Value - own.At).TotalMinutes;
        }

        Assert.Equal(30, await MinutesAsync("CBOE", own.At.AddMinutes(14)));
        Assert.Equal(15, await MinutesAsync("nom", own.At.AddMinutes(14)));
        Assert.Equal(15, await MinutesAsync("CBOE", own.At.AddYears(-6)));
        var path = $"/trades/{routed.TradeId}";
        Assert.Equal(
            (routed.At.AddMinutes(45), routed.At.AddMinutes(45), routed.At.AddMinutes(15)),
            ((await asPartner.GetAsync<TradeView>(path)).FileBy, routed.FileBy,
                (await day.Seller.GetAsync<TradeView>(path)).FileBy));
    }

    private static async Task<AwayFill> FillAsync(Scenario day, RouteOrder order) =>
        new($"{FirstTrade(day)}", order.Price, 10) { ExecutedAt = (await day.StoredAsync(FirstTrade(day))).At };

    private static TradeId FirstTrade(Scenario day) => new(day.Underlying, day.Day, 1);

    /// <summary>Offers 100 contracts well above the away market, and returns an order for ten of them.</summary>
    private static async Task<RouteOrder> OfferAsync(Scenario day)
    {
        var series = await day.ListAsync(new Fill());
        await day.SendAsync(
            new
            {
                type = "order",
                id = "S",
                series,
                participant = day.SellerName,
                capacity = "brokerDealer",
                side = "sell",
                quantity = 100,
                price = 3.50m,
            });
        return new RouteOrder(
            "R1",
            day.Underlying,
            series,
            Side.Buy,
            Price.FromDollars(3.50m),
            10,
            Capacity.Customer,
            day.Exchange.Now.AddMinutes(5));
    }
}
