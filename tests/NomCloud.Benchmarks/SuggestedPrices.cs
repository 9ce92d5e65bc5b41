using System.Diagnostics;
using NomCloud.Rules;
using NomCloud.Suggestions;

namespace NomCloud.Benchmarks;

/// <summary>
/// Prices 1,000 series, each at a moment of its own: five expirations of 100 strikes, on five exchanges. Every series
/// has a narrow quote to carry forward, and a third of the quotes are old enough to be tested for staleness.
/// </summary>
internal static class SuggestedPrices
{
    private const double Forward = 100;
    private static readonly DateTimeOffset Ten = EasternTime.Parse("2026-03-02T10:00:00");

    public static object Run()
    {
        var chains = Enumerable.Range(1, 5).Select(ChainOf).ToList();
        var seconds = Enumerable.Range(0, 5).Select(_ =>
        {
            var started = Stopwatch.GetTimestamp();
            var priced = chains.Sum(chain => chain.Series.Keys.Index().Count(each =>
                TradeIn(each.Item, each.Index) is var trade
                && Suggester.Suggest(chain, trade, trade.Position, RuleEdition.Of2022).SuggestedPrice is not null));
            return priced == 1000
                ? Stopwatch.GetElapsedTime(started).TotalSeconds
                : throw new InvalidDataException($"Only {priced} of 1,000 series were priced.");
        }).ToList();
        return new { Series = 1000, FirstSeconds = seconds[0], MedianSeconds = seconds.Order().ElementAt(2) };
    }

    private static OptionChain ChainOf(int months) => new(
        (from strike in Enumerable.Range(51, 100)
         from right in Enum.GetValues<OptionRight>()
         select new OptionSeries("XYZ", new DateOnly(2026, 3 + months, 20), right, Price.FromDollars(strike)))
        .ToDictionary(series => series, series => QuotesOf(series, months)),
        []);

    // A hyperbola has the shape of an option's price, and holds put-call parity.
    private static QuoteHistory QuotesOf(OptionSeries series, int months)
    {
        var inTheMoney = (Forward - (double)series.Strike.Dollars) * (series.Right == OptionRight.Call ? 1 : -1);
        var cents = (long)(50 * (inTheMoney + Math.Sqrt((inTheMoney * inTheMoney) + (30 * months))));
        var last = series.Strike.Dollars % 3 == 0 ? -600 : -1;
        return new(
        [
            .. from second in Enumerable.Range(last - 59, 60)
               select new SeriesQuote(
                   new(Ten.AddSeconds(second), 0),
                   $"X{second % 5}",
                   null,
                   Price.FromCents(cents - 5),
                   Price.FromCents(cents + 5)),
        ]);
    }

    private static Trade TradeIn(OptionSeries series, int number)
    {
        var party = new Party { Participant = "A", Capacity = Capacity.Customer, Received = new(Ten, 0) };
        return new Trade
        {
            TradeId = new("XYZ", EasternTime.DateOf(Ten), number + 1),
            Engine = "engine",
            At = Ten.AddMilliseconds(number),
            TapeSequence = number,
            Series = series,
            Price = Price.FromCents(1),
            Quantity = 1,
            Buyer = party,
            Seller = party,
        };
    }
}
