using NomCloud.Testing;

namespace NomCloud.Cli.Tests.Demo;

public sealed class DemoTests
{
    [Fact]
    public async Task The_demo_plays_its_day_from_the_imbalance_to_finality()
    {
        await using var demo = new ChildProgram("nomcloud", ["demo"]);

        Assert.True(await demo.ExitCodeAsync() == 0, demo.Output);
        Assert.Contains("Imbalance message: 20 paired at 2.65, 10 more to buy.", demo.Output);
        Assert.Contains("the cross executes 30 contracts at 2.62.", demo.Output);
        Assert.Contains("§6(c)(4)(A) The trade is adjusted to 2.20", demo.Output);
        Assert.Contains("The trade is adjusted and final, at 2.20.", demo.Output);
        Assert.Contains("You are charged $500.00", demo.Output);

        Assert.Matches(@"(?s)RETAIL +A broker.*FUND +A trading firm.*The opening.*What to try next", demo.Output);
        Assert.DoesNotMatch(@"\d:\d\d\.\d", demo.Output);
        var times = demo.Output.Split('\n').Where(line => line is [_, _, ':', _, _, ':', ..]).Select(line => line[..8]);
        Assert.True(times.Count() > 15);
        Assert.Equal(times.Order(StringComparer.Ordinal), times);
    }
}
