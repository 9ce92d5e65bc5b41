namespace NomCloud.Benchmarks;

/// <summary>A market of classes with 200 series each, a quarter of the classes pro-rata.</summary>
internal static class Listings
{
    public const int SeriesPerClass = 200;

    public static string Underlying(int series) => $"U{series / SeriesPerClass}";

    public static IEnumerable<string> Underlyings(int seriesCount) =>
        Enumerable.Range(0, seriesCount / SeriesPerClass).Select(number => Underlying(number * SeriesPerClass));

    public static OptionSeries Symbol(int series) => new(
        Underlying(series),
        new DateOnly(2030, 1, 18).AddDays(28 * (series % SeriesPerClass / 40)),
        (OptionRight)(series % 2),
        Price.FromCents(5_000 + (250 * (series % 40 / 2))));

    /// <summary>What a series is worth, in cents.</summary>
    public static int Value(int series) => 50 + (series * 37 % 900);

    public static BidAsk Around(int cents, int halfWidth, int size) =>
        new(Price.FromCents(cents - halfWidth), size, Price.FromCents(cents + halfWidth), size);

    public static void List(BenchmarkMarket market, int seriesCount)
    {
        foreach (var (number, underlying) in Underlyings(seriesCount).Index())
        {
            market.Send(
                new SetClass(underlying)
                {
                    Allocation = number % 4 == 0 ? Allocation.ProRata : Allocation.PriceTime,
                    ImbalanceNewsOnly = true,
                });
        }

        for (var series = 0; series < seriesCount; series++)
        {
            market.Send(new ListSeries(Symbol(series)));
        }
    }

    /// <summary>Gives each series an away quote, and a quote from each Market Maker.</summary>
    public static void Quote(BenchmarkMarket market, int seriesCount, string[] makers)
    {
        for (var series = 0; series < seriesCount; series++)
        {
            SeriesKey key = Symbol(series);
            market.Send(EngineCommand.AwayQuote("CBOE", key, Around(Value(series), 10, 50)));
            foreach (var maker in makers)
            {
                market.Send(EngineCommand.MarketMakerQuote(maker, key, Around(Value(series), 4, 50)));
            }
        }
    }
}
