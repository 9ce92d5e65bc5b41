using NomCloud.Contracts;
using NomCloud.Engine.Tape;

namespace NomCloud.Engine.Tests.Tape;

public sealed class ShownPricesTests
{
    [Fact]
    public void The_best_prices_are_right_as_a_thousand_come_and_go_and_over_a_snapshot()
    {
        var (random, shown) = (new Random(1), default(ShownPrices));
        var prices = Enumerable.Range(0, 1_500).Select(_ => Price.FromCents(random.Next(1, 1_500))).ToArray();
        foreach (var (count, price) in prices.Index())
        {
            shown = shown.With(price, +1);
            AssertBest(prices[..(count + 1)], shown);
        }

        using var saved = new MemoryStream();
        shown.Write(new BinaryWriter(saved));
        shown = ShownPrices.Read(new BinaryReader(new MemoryStream(saved.ToArray())));
        random.Shuffle(prices);
        foreach (var (count, price) in prices.Index())
        {
            AssertBest(prices[count..], shown);
            shown = shown.With(price, -1);
        }

        Assert.Equal((null, null), (shown.Lowest, shown.Highest));
    }

    private static void AssertBest(Price[] open, ShownPrices shown) =>
        Assert.Equal((open.Min(), open.Max()), (shown.Lowest, shown.Highest));
}
