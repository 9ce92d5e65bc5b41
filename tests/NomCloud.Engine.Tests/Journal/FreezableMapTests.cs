using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Tests.Journal;

public sealed class FreezableMapTests
{
    private const int Keys = 3_000;

    [Fact]
    public async Task Its_frozen_entries_stay_as_they_were_and_no_change_is_lost_when_they_thaw()
    {
        var (random, map, plain) = (new Random(1), new FreezableMap<int, int>(), new Dictionary<int, int>());
        for (var round = 0; round < 20; round++)
        {
            var (frozen, expected) = (map.Freeze(), plain.OrderBy(pair => pair.Key).ToList());
            Change();
            map.RemoveAll(value => value % 10 == 0);
            plain = plain.Where(pair => pair.Value % 10 != 0).ToDictionary();
            Assert.Equal(expected, frozen.Entries.OrderBy(pair => pair.Key));

            // A snapshot that fails never lets go.
            var thawing = round % 5 == 4 ? Task.CompletedTask : Task.Run(frozen.Dispose);
            Change();
            await thawing;
        }

        void Change()
        {
            for (var count = 0; count < Keys; count++)
            {
                var key = random.Next(Keys);
                Assert.Equal(
                    (plain.TryGetValue(key, out var expected), expected), (map.TryGet(key, out var found), found));
                if (random.Next(3) == 0)
                {
                    map.Remove(key);
                    plain.Remove(key);
                }
                else
                {
                    map.Set(key, plain[key] = random.Next());
                }
            }
        }
    }
}
