using System.Net;
using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Local;

namespace NomCloud.Testing;

/// <summary>The terms of a trade to be made. By default it is the filing's erroneous sell, for ten contracts.</summary>
internal sealed record Fill(decimal Price = 2.05m, int Quantity = 10)
{
    public Capacity Buyer { get; init; } = Capacity.BrokerDealer;

    public Capacity Seller { get; init; } = Capacity.BrokerDealer;

    /// <summary>The away market. Null leaves the series without one.</summary>
    public (decimal Bid, decimal Ask)? Away { get; init; } = (2.50m, 3.00m);

    public DateOnly Expiration { get; init; } = new(2035, 1, 19);
}

/// <summary>
/// A morning of its own on an exchange that several tests share one after another: a new trading day at 10:00, with
/// a new underlying and two new firms. All of it goes through the real routes.
/// </summary>
internal sealed class Scenario
{
    // U1 and its firms are in the first release's stored account.
    private static int scenarios = 1;
    private readonly int number = Interlocked.Increment(ref scenarios);
    private string? buyerKey;
    private string? sellerKey;
    private int strikes;
    private int orders;

    private Scenario(TestExchange exchange) => Exchange = exchange;

    public TestExchange Exchange { get; }

    public string Underlying => $"U{number}";

    public string BuyerName => $"BUYER{number}";

    public string SellerName => $"SELLER{number}";

    public PlatformClient Buyer => Exchange.Operator.As(buyerKey);

    public PlatformClient Seller => Exchange.Operator.As(sellerKey);

    public PlatformClient Official => Exchange.Official;

    public DateOnly Day { get; private init; }

    /// <summary>8:30 on the next trading day.</summary>
    public DateTimeOffset NextMorning =>
        EasternTime.At(ExchangeCalendar.Standard.NextTradingDay(Day), new TimeOnly(8, 30));

    public static async Task<Scenario> StartAsync(TestExchange exchange)
    {
        var scenario =
            new Scenario(exchange) { Day = ExchangeCalendar.Standard.NextTradingDay(EasternTime.DateOf(exchange.Now)) };
        foreach (var left in (await exchange.Official.GetAsync<Page<CaseView>>("/queue?limit=1000")).Items)
        {
            exchange.Log.Expect($"Case {left.Id} is escalated", $"case {left.Id} lapses");
        }

        await exchange.MoveClockAsync(EasternTime.At(scenario.Day, new TimeOnly(10, 0)));
        return await OpenAsync(scenario, exchange);
    }

    /// <summary>On an exchange whose clock cannot be moved, and is within trading hours.</summary>
    public static Task<Scenario> StartNowAsync(TestExchange exchange) =>
        OpenAsync(new Scenario(exchange) { Day = EasternTime.DateOf(exchange.Now) }, exchange);

    private static async Task<Scenario> OpenAsync(Scenario scenario, TestExchange exchange)
    {
        scenario.buyerKey = (await exchange.ParticipantAsync(scenario.BuyerName)).Key;
        scenario.sellerKey = (await exchange.ParticipantAsync(scenario.SellerName)).Key;
        await scenario.SendAsync(
            new
            {
                type = "class",
                underlying = scenario.Underlying,
                validWidth = 5,
                atrAmount = 50,
                openAfterSeconds = 0,
            },
            new { type = "underlyingOpen", underlying = scenario.Underlying });
        return scenario;
    }

    /// <summary>Sends commands as the operator, none of which may be rejected.</summary>
    public async Task<IReadOnlyList<JsonElement>> SendAsync(params object[] commands)
    {
        var events = await Exchange.Operator.SendCommandsAsync(commands);
        return events.Where(each => each.GetProperty("type").GetString() == "rejected").ToList() is [var rejection, ..]
            ? throw new InvalidOperationException(rejection.ToString())
            : events;
    }

    /// <summary>Lists and opens a new series, with the fill's away market.</summary>
    public async Task<OptionSeries> ListAsync(Fill fill)
    {
        var series = new OptionSeries(Underlying, fill.Expiration, OptionRight.Call, Price.FromDollars(++strikes));
        await SendAsync([
            new { type = "series", series },
            .. fill.Away is var (bid, ask) ? new[] { AwayQuote(series, bid, ask) } : [],
        ]);
        return series;
    }

    public static object AwayQuote(OptionSeries series, decimal bid, decimal ask) =>
        new { type = "awayQuote", series, exchange = "CBOE", bid, bidSize = 50, ask, askSize = 50 };

    /// <summary>Makes a trade in a new series, and waits until post-trade has it.</summary>
    public async Task<TradeView> TradeAsync(Fill? fill = null) => await StoredAsync((await TradesAsync(1, fill))[0]);

    /// <summary>Makes trades, in a new series unless one is given, and waits until post-trade has them.</summary>
    public async Task<IReadOnlyList<TradeId>> TradesAsync(int count, Fill? fill = null, OptionSeries? series = null)
    {
        fill ??= new Fill();
        var ids = await ExecuteAsync(series ?? await ListAsync(fill), fill, count);
        await Eventually.ReadAsync(
            () => Seller.GetAsync<Page<TradeView>>("/trades?limit=1"),
            page => page.Items is [var last] && last.TradeId == ids[^1]);
        return ids;
    }

    /// <summary>Makes trades by sweeping through the away market, and does not wait for post-trade.</summary>
    public async Task<IReadOnlyList<TradeId>> ExecuteAsync(OptionSeries series, Fill fill, int count = 1)
    {
        object Order(Side side, bool takes) => new
        {
            type = "order",
            id = $"O{++orders}",
            series,
            participant = side == Side.Buy ? BuyerName : SellerName,
            capacity = side == Side.Buy ? fill.Buyer : fill.Seller,
            side,
            quantity = fill.Quantity,
            price = fill.Price,
            tif = takes ? "IOC" : "DAY",
            iso = true,
        };

        var (maker, taker) = fill.Price >= fill.Away?.Ask ? (Side.Sell, Side.Buy) : (Side.Buy, Side.Sell);
        var events = await SendAsync([.. Enumerable.Range(0, count).SelectMany(
            _ => new[] { Order(maker, takes: false), Order(taker, takes: true) })]);
        var ids = events
            .Where(each => each.GetProperty("type").GetString() == "trade")
            .Select(each => TradeId.Parse(each.GetProperty("tradeId").GetString()!))
            .ToList();
        return ids.Count == count
            ? ids
            : throw new InvalidOperationException(
                $"{ids.Count} trades, not {count}: {string.Join('\n', events.Take(10))}");
    }

    public async Task<TradeView> StoredAsync(TradeId id)
    {
        await Eventually.ReadAsync(() => Official.FindAsync($"/trades/{id}"), found => found is not null);
        return await ReadAsync(id);
    }

    /// <summary>The trade as an Official sees it.</summary>
    public Task<TradeView> ReadAsync(TradeId id) => Official.GetAsync<TradeView>($"/trades/{id}");

    public Task<TradeView> UntilAsync(TradeId id, Func<TradeView, bool> holds) =>
        Eventually.ReadAsync(() => ReadAsync(id), holds);

    /// <summary>Waits until the case has taken in every act, and waits for the given thing.</summary>
    public Task<CaseView> UntilAsync(CaseView opened, WaitingFor waitingFor) =>
        UntilAsync(opened, view => view.WaitingFor == waitingFor);

    public Task<CaseView> UntilAsync(CaseView opened, Func<CaseView, bool> holds) =>
        Eventually.ReadAsync(() => Official.GetAsync<CaseView>($"/cases/{opened.Id}"), holds);

    /// <summary>Waits until no trade of the case is pending.</summary>
    public Task<CaseView> RuledAsync(CaseView opened) =>
        UntilAsync(opened, view => view is { Tally: { Trades: > 0, Pending: 0 }, WaitingFor: > WaitingFor.Tape });

    /// <summary>The seller's filing on a trade, once ruled on.</summary>
    public async Task<CaseView> RuledFilingAsync(TradeId id, string? kind = null) =>
        await RuledAsync(await Seller.FileAsync(id, kind));
}

internal static class Calls
{
    public static Task<CaseView> FileAsync(this PlatformClient filer, TradeId id, string? kind = null) =>
        filer.FileAsync([id], kind);

    public static Task<CaseView> FileAsync(
        this PlatformClient filer, IEnumerable<TradeId> tradeIds, string? kind = null) =>
        filer.PostAsync<CaseView>("/filings", new { tradeIds, kind });

    public static async Task<IReadOnlyList<Notice>> NoticesAsync(this PlatformClient reader) =>
        (await reader.GetAsync<LogPage<Notice>>("/notices?limit=1000")).Items;

    /// <summary>The problem that a request is answered with.</summary>
    public static async Task<(HttpStatusCode Status, string Detail)> RefusalAsync(
        this PlatformClient caller, string path, object? body = null, HttpMethod? method = null)
    {
        using var response = await caller.SendAsync(
            method ?? (body is null ? HttpMethod.Get : HttpMethod.Post), path, body);
        var text = await response.Content.ReadAsStringAsync();
        return response.Content.Headers.ContentType?.MediaType == "application/problem+json"
            ? (response.StatusCode, JsonSerializer.Deserialize<Problem>(text, WireJson.Options)!.Detail)
            : throw new InvalidOperationException(
                $"{path} answered {(int)response.StatusCode}, and not with a problem: {text}");
    }
}
