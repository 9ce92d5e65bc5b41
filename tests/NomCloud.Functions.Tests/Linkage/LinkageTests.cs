using NomCloud.Contracts;
using NomCloud.Local;
using NomCloud.Local.Clock;
using NomCloud.Rules;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Linkage;

/// <summary>Two whole deployments, with nothing between them but their queues and a clock.</summary>
public sealed class LinkageTests
{
    [Fact]
    public async Task A_routed_order_is_filled_busted_on_its_customers_filing_and_its_failed_appeal_is_charged_through()
    {
        using var folder = new TempFolder();
        var clock = MovableClock.Open(folder.File("clock.json"), TestExchange.DefaultStart);
        await using var nom = await TestExchange.StartAsync(
            options => options with { SharedClock = clock, Settings = PatientExchange.Settings });
        await using var bx = await TestExchange.StartAsync(
            options => options with { SharedClock = clock, Exchange = "BX", Engines = ["a", "b"] });
        await ExchangeGroup.LinkAsync([nom.Platform, bx.Platform]);
        var away = await Scenario.StartAsync(bx);
        var series = await away.ListAsync(new Fill());
        await away.SendAsync(
            new
            {
                type = "order",
                id = "S",
                series,
                participant = away.SellerName,
                capacity = "brokerDealer",
                side = "sell",
                quantity = 6,
                price = 3.50m,
            });
        var customer = await nom.ParticipantAsync("RETAIL");

        // This exchange has yet to hear of the better offer that the other knows.
        await nom.Operator.SendCommandsAsync(
            new { type = "class", underlying = away.Underlying, validWidth = 5, atrAmount = 50, openAfterSeconds = 0 },
            new { type = "series", series },
            new { type = "awayQuote", series, exchange = "BX", bid = 2.50m, bidSize = 10, ask = 3.50m, askSize = 10 },
            new { type = "underlyingOpen", underlying = away.Underlying });
        await customer.SendCommandsAsync(
            new
            {
                type = "order",
                id = "B",
                series,
                capacity = "customer",
                side = "buy",
                quantity = 10,
                price = 3.50m,
                routable = true,
            });

        var trade = (await Eventually.ReadAsync(
            () => customer.GetAsync<Page<TradeView>>("/trades"), page => page.Items.Count > 0)).Items.Single();
        var awayId = TradeId.Parse(trade.Linkage!.AwayTradeId);
        Assert.Equal(
            (6, 3.50m, "NOM"),
            (trade.Quantity, trade.Price.Dollars, (await away.StoredAsync(awayId)).Buyer!.RoutedFrom));

        await nom.MoveClockAsync(trade.At.AddMinutes(25));
        var filing = await customer.FileAsync(trade.TradeId);

        await Eventually.ReadAsync(
            () => customer.GetAsync<CaseView>($"/cases/{filing.Id}"),
            view => view.WaitingFor == WaitingFor.AppealWindow);
        var there = await away.ReadAsync(awayId);
        Assert.Equal((TradeStatus.Nullified, there.At.AddMinutes(45)), (there.Status, there.Rulings.Single().Deadline));
        var told = (await customer.NoticesAsync()).SelectMany(notice => notice.Rulings).Single();
        Assert.Equal(
            (trade.TradeId, ReviewKind.Linkage, RulingOutcome.Nullified), (told.TradeId, told.Kind, told.Outcome));
        var corrections = await nom.Official.GetAsync<LogPage<CorrectionBatch>>("/clearing/corrections");
        Assert.Equal(
            [(trade.TradeId, (Price?)null)],
            corrections.Items.SelectMany(batch => batch.Corrections).Select(each => (each.Trade.TradeId, each.Price)));

        var appeal = await customer.PostAsync<CaseView>(
            "/appeals", new { tradeIds = new[] { trade.TradeId }, grounds = "We would rather have kept it." });
        await AffirmAsync(away, awayId);

        await Eventually.ReadAsync(
            () => customer.GetAsync<CaseView>($"/cases/{appeal.Id}"), view => view.Tally.Nullified == 1);
        var charge = (await Eventually.ReadAsync(
            () => customer.GetAsync<LogPage<Charge>>("/charges"), page => page.Items.Count > 0)).Items.Single();
        Assert.Equal(
            (ChargeKind.PassThrough, "BX", 500m, appeal.Id),
            (charge.Kind, charge.Exchange, charge.Amount.Dollars, charge.CaseId));
        Task<TradeView> UntilAsync(Func<TradeView, bool> holds) =>
            Eventually.ReadAsync(() => customer.GetAsync<TradeView>($"/trades/{trade.TradeId}"), holds);
        Assert.Equal(there.At, (await UntilAsync(view => view.Final)).ExecutedAt);

        // The parties then bargain: a proposal from there is declined, and one from each side is confirmed.
        var declined = await AgreeAsync(away.Seller, awayId, 3.40m, customer, "refusal");
        await Eventually.ReadAsync(
            away.Seller.NoticesAsync,
            all => all.Any(notice => (notice.Kind, notice.CaseId) == (NoticeKind.AgreementEnded, declined.Id)));
        await AgreeAsync(away.Seller, awayId, 3.10m, customer, "confirmation");
        await UntilAsync(view => view is { Price.Dollars: 3.10m, Final: true });
        await AgreeAsync(customer, trade.TradeId, 3.05m, away.Seller, "confirmation");
        await UntilAsync(view => view is { Price.Dollars: 3.05m, Final: true });
        Assert.Equal(3.05m, (await away.ReadAsync(awayId)).Price.Dollars);
        await Eventually.ReadAsync(
            () => nom.Official.GetAsync<Page<CaseView>>("/queue"), open => open.Items.Count == 0);
    }

    private static async Task<CaseView> AgreeAsync(
        PlatformClient proposer, TradeId id, decimal price, PlatformClient other, string answer)
    {
        var proposal =
            await proposer.PostAsync<CaseView>("/agreements", new AgreementRequest(id, Price.FromDollars(price)));
        bool IsIt(Notice notice) =>
            notice.Kind == NoticeKind.AgreementProposed && notice.Message.Contains($"to {price}.");
        var asked = (await Eventually.ReadAsync(other.NoticesAsync, all => all.Any(IsIt))).Single(IsIt);
        await other.PostAsync($"/agreements/{asked.CaseId}/{answer}");
        return proposal;
    }

    internal static Task SeatPanelAsync(Scenario day, string appeal) => day.Official.PostAsync(
        $"/appeals/{appeal}/panel",
        new PanelRequest(
            [new("Ada", "A", PanelSeat.MarketMaker), new("Ben", "B", PanelSeat.Industry), new(
                "Cy", "C", PanelSeat.Industry)]));

    internal static async Task AffirmAsync(Scenario day, TradeId id)
    {
        var appeal = (await day.UntilAsync(id, trade => trade.Pending.Count > 0)).Pending.Single().CaseId;
        await SeatPanelAsync(day, appeal);
        await day.Official.PostAsync(
            $"/appeals/{appeal}/decision", new { decision = "affirm", reasons = "The rule was applied as written." });
    }
}
