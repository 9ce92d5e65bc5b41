using NomCloud.Contracts;
using NomCloud.Engine.Tape;

namespace NomCloud.Engine.Tests.Tape;

public sealed class TapeMemoryTests
{
    [Fact]
    public void Shown_prices_give_the_best_of_those_that_are_left_and_are_stored_whole()
    {
        var (random, shown, plain) = (new Random(1), default(ShownPrices), new List<Price?>());
        for (var step = 0; step < 5_000; step++)
        {
            var adds = random.Next(12) >= plain.Count;
            var price = adds ? Price.FromCents(random.Next(1, 7)) : plain[random.Next(plain.Count)];
            shown = shown.With(price, adds ? +1 : -1);
            if (!adds && plain.Remove(price))
            {
                using var stored = new MemoryStream();
                shown.Write(new BinaryWriter(stored));
                stored.Position = 0;
                shown = ShownPrices.Read(new BinaryReader(stored));
            }

            plain.AddRange(adds ? [price] : []);
            Assert.Equal((plain.Min(), plain.Max()), (shown.Lowest, shown.Highest));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1_023)]
    [InlineData(1_024)]
    [InlineData(2_999)]
    [InlineData(3_000)]
    public void The_entries_after_a_position_are_copied_in_order(int seen)
    {
        (string Underlying, TapeEntry Entry)[] all =
        [
            .. Enumerable.Range(1, 3_000).Select(number =>
                ($"U{number}", TapeEntry.Of(new UnderlyingQuote(new(default, number), null, null)))),
        ];
        using var list = new EntryList();
        Array.ForEach(all, each => list.Add(each.Underlying, each.Entry));

        using var rest = list.CopyFrom(list.CountThrough(new TapePosition(default, seen)));

        var copied = Enumerable.Range(0, rest.Count).Select(index => (rest.UnderlyingAt(index), rest[index]));
        Assert.Equal(all[seen..], copied);
    }
}
