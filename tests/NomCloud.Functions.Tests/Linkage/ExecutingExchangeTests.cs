using NomCloud.Contracts;
using NomCloud.Functions.Tests.Partners;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Linkage;

public sealed class ExecutingExchangeTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task An_order_sent_again_trades_once_and_an_expired_one_not_at_all()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "ISE");
        var order = await OfferAsync(day);

        await partner.SayAsync(order with { RouteId = "OLD", ExpiresAt = shared.Exchange.Now.AddSeconds(-1) });
        await partner.SendAsync(
            Enumerable.Repeat(Convert.ToBase64String(PartnerJson.Write(order with { From = "ISE" })[0]), 3));
        await partner.SayAsync(order with { Quantity = 20 });

        Assert.Empty((await partner.HearsAsync<RouteAnswer>(answer => answer.RouteId == "OLD")).Fills);
        var answers = await partner.HearsAsync<RouteAnswer>(3, answer => answer.RouteId == order.RouteId);
        Assert.All(
            answers, answer => Assert.Equal([new AwayFill(FirstTrade(day).ToString(), order.Price, 10)], answer.Fills));
        Assert.Contains("another order", (await partner.DeadLettersAsync()).Single().Cause);
    }

    [Fact]
    public async Task An_order_that_was_entered_before_a_crash_is_answered_from_its_stored_trades()
    {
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

        Assert.Equal(
            [new AwayFill(FirstTrade(day).ToString(), order.Price, 10)],
            (await partner.HearsAsync<RouteAnswer>()).Fills);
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
