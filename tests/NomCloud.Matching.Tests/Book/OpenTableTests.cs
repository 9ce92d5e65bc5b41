namespace NomCloud.Matching.Tests;

public sealed class OpenTableTests
{
    [Fact]
    public void A_table_agrees_with_a_dictionary() => RandomDayTests.ForEachSeed(20, seed =>
    {
        var (random, model, keys) = (new Random(seed), new Dictionary<ulong, int>(), 3 + (5 * seed));
        var table = default(OpenTable<int>);
        for (var step = 1; step < 1_000; step++)
        {
            var key = (ulong)random.Next(1, keys);
            if (random.Next(300) == 0)
            {
                table.Clear();
                model.Clear();
            }
            else if (random.Next(2) == 0 && model.Remove(key))
            {
                table.Remove(key);
            }
            else
            {
                model[key] = table.FindOrAdd(key) = step;
            }

            Assert.Equal(model.Count, table.Count);
            Assert.DoesNotContain(
                Enumerable.Range(0, keys), each => model.GetValueOrDefault((ulong)each) != table.Find((ulong)each));
        }
    });
}
