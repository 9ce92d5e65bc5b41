using Microsoft.DurableTask.Client;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Tests.Partners;
using NomCloud.Functions.Workflows.MarketEvents;
using NomCloud.Rules;
using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.MarketEvents;

public sealed class EventRulingTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    // With no partner, an exchange's own trades must pass the test.
    private static readonly Fill Enormous = new(2.05m, 400_000);

    [Fact]
    public async Task Trades_are_priced_at_10_05_25_customers_too_and_only_the_parties_can_change_that()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "ISE");
        var buy = new Fill(2.80m) { Away = (2.10m, 2.20m) };
        var (series, began) = (await day.ListAsync(buy), EasternTime.At(day.Day, new TimeOnly(10, 5, 25)));
        await shared.Exchange.MoveClockAsync(began);
        await day.SendAsync(Scenario.AwayQuote(series, 2.10m, 2.50m));
        List<TradeId> ids = [];
        Fill[] fills =
        [
            buy,
            buy with { Buyer = Capacity.Customer },
            buy with { Seller = Capacity.Customer },
            buy with { Price = 2.50m },
        ];
        foreach (var fill in fills)
        {
            ids.AddRange(await day.TradesAsync(1, fill, series));
        }

        var market = await day.SuspectAsync();
        var filing = await day.UntilAsync(await day.Buyer.FileAsync(ids[0]), WaitingFor.MarketEvent);
        market = await day.ProposeAsync(
            market, EventTerms.Of(market.Suspected) with { ReferenceTimes = [new(began, Series: series)] });
        await partner.SayAsync(market.Accepting(EventCalls.Huge));

        market = await day.UntilAsync(market, view => view.Stage == EventStage.Ruled);
        Assert.Equal(new Tally(4, Stands: 1, Adjusted: 2, Nullified: 1, Final: 4), market.Tally);
        Assert.Equal(1, (await day.RuledAsync(filing)).Tally.Barred);
        Assert.Equal(
            [
                (TradeStatus.Adjusted, 2.35m, true),
                (TradeStatus.Adjusted, 2.35m, true),
                (TradeStatus.Nullified, 2.80m, true),
                (TradeStatus.Executed, 2.50m, true),
            ],
            (await Task.WhenAll(ids.Select(day.ReadAsync)))
                .Select(trade => (trade.Status, trade.Price.Dollars, trade.Final)));
        Assert.Contains(
            "§6(e)(5)",
            (await day.Seller.RefusalAsync("/appeals", new { tradeIds = new[] { ids[1] }, grounds = "g" })).Detail);

        var agreement = await day.Seller.PostAsync<CaseView>("/agreements", new { tradeId = ids[1], nullify = true });
        await day.Buyer.PostAsync($"/agreements/{agreement.Id}/confirmation");
        await day.UntilAsync(ids[1], trade => trade.Status == TradeStatus.Nullified);
    }

    [Fact]
    public async Task Erroneous_sells_are_nullified_buys_adjusted_and_series_without_a_market_priced_in_bulk()
    {
        var day = await shared.NewDayAsync();
        await day.TradeAsync(Enormous);
        await day.TradeAsync(new Fill(3.50m));
        var unquoted = new Fill(9.00m) { Away = (1.00m, 9.00m) };
        var series = await day.ListAsync(new Fill());
        await day.SendAsync(Scenario.AwayQuote(series, 1.00m, 9.00m));
        var ids = await day.TradesAsync(3, unquoted, series);
        var market = await day.SuspectAsync();

        await day.ProposeAsync(market, EventTerms.Of(market.Suspected) with { Nullify = [new() { Side = Side.Sell }] });

        market = await day.UntilAsync(market, view => view.PriceRequests.Count > 0);
        Assert.Equal(
            (EventStage.Ruling, 3, 1, 1),
            (market.Stage, market.Tally.Pending, market.Tally.Nullified, market.Tally.Adjusted));
        Assert.Equal((series, 3), (market.PriceRequests.Single().Series, market.PriceRequests.Single().Trades));
        await day.Official.PostAsync(
            $"/cases/{market.Id}/prices", new { prices = new[] { new { series, theoreticalPrice = 3.00m } } });
        Assert.Equal(
            new Tally(5, Adjusted: 4, Nullified: 1, Final: 5),
            (await day.UntilAsync(market, view => view.Stage == EventStage.Ruled)).Tally);
        Assert.Equal(3.30m, (await day.ReadAsync(ids[2])).Price.Dollars);
    }

    [Fact]
    public async Task A_trade_that_an_outage_kept_from_storage_is_ruled_on_when_it_comes()
    {
        var day = await shared.NewDayAsync();
        var series = (await day.TradeAsync(Enormous)).Series;
        shared.Exchange.Platform.Bus.Interrupt();
        var late = (await day.ExecuteAsync(series, new Fill())).Single();
        var market = await day.ProposeAsync(await day.SuspectAsync());
        Assert.Equal(1, (await day.UntilAsync(market, view => view.Stage == EventStage.Ruled)).Tally.Trades);

        shared.Exchange.Platform.Bus.Resume();

        await day.StoredAsync(late);
        var ruling = Assert.Single((await day.UntilAsync(late, trade => trade.Final)).Rulings);
        Assert.Equal((ReviewKind.SignificantMarketEvent, 2.35m), (ruling.Kind, ruling.AdjustedPrice!.Value.Dollars));
    }

    [Fact]
    public async Task A_late_class_is_counted_though_its_cursor_has_yet_to_move()
    {
        var day = await shared.NewDayAsync();
        var (id, services) = ((await day.TradeAsync()).TradeId, shared.Exchange.Services);
        var store = services.GetRequiredService<TradeStore>();
        var late = (await store.FindAsync(id, default))!.Trade with { TradeId = id with { Underlying = "LATE" } };
        await shared.Exchange.AdvanceClockAsync(TimeSpan.FromSeconds(30));
        var market = await day.Official.PostAsync<MarketEventView>("/market-events", new { from = late.At });
        await day.UntilAsync(market, view => view.Tally.Trades == 1);

        await store.AddAsync([late], default);
        await services.GetServices<IMarketListener>().OfType<LateTrades>().Single().ReceiveAsync(
            "LATE",
            [new TradeExecuted { Engine = late.Engine, Underlying = "LATE", Sequence = 1, At = late.At, Trade = late }],
            services.GetRequiredService<DurableTaskClient>(),
            default);

        Assert.Equal(2, (await day.UntilAsync(market, view => view.Tally.Trades > 1)).Tally.Trades);
    }

    [Fact]
    public async Task No_terms_are_accepted_while_messages_of_the_period_are_known_to_be_missing()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync(Enormous);
        var cursors = shared.Exchange.Services.GetRequiredService<CursorStore>();
        var cursor = await Eventually.ReadAsync(
            () => cursors.FindAsync("engine", day.Underlying, default), found => found.Runs.Count > 0);
        Task StoreAsync(long sequence) => cursors.AdvanceAsync(cursor, [new PrintsNullified
        {
            Engine = cursor.Engine,
            Underlying = cursor.Underlying,
            Sequence = sequence,
            At = trade.At,
            Nullification = new("NYSE", trade.At, trade.At, trade.At),
        }], default);
        await StoreAsync(3);

        var market = await day.ProposeAsync(await day.SuspectAsync());

        await Eventually.ReadAsync(
            day.Official.NoticesAsync, all => all.Any(notice => notice.Id == $"{market.Id}-gap-{day.Underlying}"));
        market = await day.UntilAsync(market, view => view.Tally.Trades == 1);
        Assert.Equal((EventStage.Suspected, ExchangeState.Reported), (market.Stage, market.Exchanges[0].State));
        await StoreAsync(2);
        await day.UntilAsync(market, view => view.Stage == EventStage.Ruled);
    }

    [Fact]
    public async Task A_restart_between_storing_rulings_and_announcing_them_rules_and_tells_each_trade_once()
    {
        var stumble = new Stumble();
        await using var exchange = await TestExchange.StartAsync(
            options => options with { Services = services => services.AddSingleton<IRulingListener>(stumble) });
        var day = await Scenario.StartAsync(exchange);
        exchange.Log.Expect("The process is going down.");
        var ids = await day.TradesAsync(150, new Fill(2.00m, 3000));
        var market = await day.ProposeAsync(await day.SuspectAsync());
        await Eventually.TrueAsync(() => stumble.Happened);

        await exchange.RestartAsync(options => options with { Services = null });

        Assert.Equal(
            new Tally(150, Adjusted: 150, Final: 150),
            (await day.UntilAsync(market, view => view.Stage == EventStage.Ruled)).Tally);
        Assert.All(
            (await day.Official.GetAsync<Page<CaseTrade>>($"/cases/{market.Id}/trades?limit=1000")).Items,
            each => Assert.Single(each.Trade!.Rulings));
        Assert.Equal(
            ids,
            (await day.Seller.NoticesAsync()).SelectMany(notice => notice.Rulings).Select(ruling => ruling.TradeId)
                .OrderBy(id => id.Number));
        Assert.Equal(150, (await day.Official.GetAsync<LogPage<CorrectionBatch>>("/clearing/corrections")).Items.Sum(
            batch => batch.Corrections.Count));
    }

    [Theory]
    [InlineData(5, 6, "XYZ", "has not begun")]
    [InlineData(-5, -6, "XYZ", "ends before it begins")]
    [InlineData(-2000, 0, "XYZ", "within one day")]
    [InlineData(-5, 0, "x y", "An underlying is")]
    public async Task A_suspicion_needs_a_usable_period_and_classes(int from, int to, string underlying, string cause)
    {
        var now = shared.Exchange.Now;

        var refusal = await shared.Exchange.Official.RefusalAsync(
            "/market-events", new SuspicionRequest(now.AddMinutes(from), now.AddMinutes(to), [underlying]));

        Assert.Equal(BadRequest, refusal.Status);
        Assert.Contains(cause, refusal.Detail);
    }

    private sealed class Stumble : IRulingListener
    {
        public bool Happened { get; private set; }

        public Task ReceiveAsync(IReadOnlyList<Issued> rulings, CancellationToken ct)
        {
            Happened = true;
            throw new IOException("The process is going down.");
        }
    }
}
