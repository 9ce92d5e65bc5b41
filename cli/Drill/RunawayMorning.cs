using NomCloud.Contracts;
using NomCloud.Local;
using NomCloud.Rules;

namespace NomCloud.Cli.Drill;

/// <summary>
/// The filing's example of a Significant Market Event: an algorithm buys far above the market in 51 classes, with 24 of
/// every 25 trades in one of them. Halfway through, the away market follows it up, so that its later trades look
/// fair until the exchanges agree to price them from the time that it began.
/// </summary>
internal sealed class RunawayMorning
{
    public const string HeaviestClass = "RUN";
    public const int FewestTrades = 3;
    public const int MostTrades = 100_000;

    private const int OtherClasses = 50;
    private const int OneElsewhereIn = 25;
    private const int TradesPerRequest = 500;
    private const int Sellers = 4;
    private const decimal Bid = 2.10m;
    private const decimal Offer = 2.20m;
    private const decimal OfferOnceFollowed = 2.70m;
    private const decimal LowestPrice = 2.80m;

    private readonly int trades;
    private readonly int exchanges;

    public RunawayMorning(int trades, int exchanges)
    {
        (this.trades, this.exchanges) = (trades, exchanges);

        // The least size that makes the whole significant leaves each exchange's share short of it.
        var rules = new MarketEventRules(RuleEdition.Of2015);
        Quantity = Enumerable.Range(1, RouteOrder.LargestQuantity).First(quantity =>
        {
            var one = rules.StatisticsOf(quantity, multiplier: 100, Price.FromDollars(LowestPrice));
            var all = new EventStatistics(
                one.WorstCaseAdjustmentPenalty * trades, one.Contracts * trades, one.Notional * trades, trades);
            return rules.Test(all).Significant;
        });
    }

    /// <summary>The contracts in each trade.</summary>
    public int Quantity { get; }

    private static IEnumerable<string> Classes =>
        Enumerable.Range(1, OtherClasses).Select(OtherClass).Prepend(HeaviestClass);

    public int TradesOn(int exchange) => Share(exchange).Count();

    /// <summary>Lists the classes and plays the morning through the engines, during market hours.</summary>
    /// <param name="operators">One for each exchange. The exchanges follow one clock.</param>
    /// <param name="start">A time to move that clock to before the algorithm runs away.</param>
    public async Task<EventScope> PlayAsync(
        IReadOnlyList<PlatformClient> operators, CancellationToken ct, DateTimeOffset? start = null)
    {
        async Task<DateTimeOffset> NowAsync() => (await operators[0].GetAsync<Health>("/health", ct)).Now;

        var expiration = EasternTime.DateOf(await NowAsync()).AddYears(1);
        OptionSeries SeriesOf(string underlying) =>
            new(underlying, expiration, OptionRight.Call, Price.FromDollars(50));
        await Task.WhenAll(
            operators.Select(client => SendAsync(client, Classes.SelectMany(each => Listing(SeriesOf(each))), ct)));
        await (start is { } time ? operators[0].MoveClockAsync(time, ct) : Task.CompletedTask);

        var from = start ?? await NowAsync();
        await Task.WhenAll(operators.Select(async (client, exchange) =>
        {
            var halves = Share(exchange).ToLookup(number => number < trades / 2);
            await TradeAsync(client, halves[true], SeriesOf, ct);
            await SendAsync(client, Classes.Select(each => AwayQuote(SeriesOf(each), OfferOnceFollowed)), ct);
            await TradeAsync(client, halves[false], SeriesOf, ct);
        }));
        return new EventScope(from, await NowAsync()) { Underlyings = [.. Classes] };
    }

    private static string OtherClass(int number) => FormattableString.Invariant($"R{number:00}");

    private static object[] Listing(OptionSeries series) =>
    [
        new { type = "class", underlying = series.Root, validWidth = 5, atrAmount = 5, openAfterSeconds = 0 },
        new { type = "series", series },
        AwayQuote(series, Offer),
        new { type = "underlyingOpen", underlying = series.Root },
    ];

    private static object AwayQuote(OptionSeries series, decimal ask) =>
        new { type = "awayQuote", series, exchange = "CBOE", bid = Bid, bidSize = 50, ask, askSize = 50 };

    private static async Task SendAsync(PlatformClient client, IEnumerable<object> commands, CancellationToken ct)
    {
        var events = await client.SendCommandsAsync(commands, ct);
        if (events.Where(each => each.GetProperty("type").ValueEquals("rejected")).ToList() is [var rejection, ..])
        {
            throw new PlatformException($"An engine rejected part of the morning: {rejection}");
        }
    }

    private IEnumerable<int> Share(int exchange) =>
        Enumerable.Range(0, trades).Where(number => number % exchanges == exchange);

    private async Task TradeAsync(
        PlatformClient client, IEnumerable<int> numbers, Func<string, OptionSeries> seriesOf, CancellationToken ct)
    {
        foreach (var some in numbers.Chunk(TradesPerRequest))
        {
            await SendAsync(client, some.SelectMany(number => Orders(number, seriesOf)), ct);
        }
    }

    // One seller in seven is a Customer, whose limit an adjustment would go through, §6(e)(3)(B).
    private object[] Orders(int number, Func<string, OptionSeries> seriesOf)
    {
        var series = seriesOf(
            number % OneElsewhereIn == 1 ? OtherClass(1 + (number / OneElsewhereIn % OtherClasses)) : HeaviestClass);
        var (price, quantity) = (LowestPrice + (0.01m * (number % 20)), Quantity);
        var (participant, capacity) = number % 7 == 0
            ? ("RETAIL", Capacity.Customer)
            : ($"DEALER{1 + (number % Sellers)}", Capacity.BrokerDealer);
        return
        [
            new { type = "order", id = $"S{number}", series, participant, capacity, side = Side.Sell, quantity, price },
            new
            {
                type = "order", id = $"B{number}", series, participant = "RUNAWAY", capacity = Capacity.BrokerDealer,
                side = Side.Buy, quantity, price, tif = "IOC", iso = true,
            },
        ];
    }
}
