using System.Text.Json;
using NomCloud.Cli.Drill;
using NomCloud.Contracts;
using NomCloud.Testing;

namespace NomCloud.Cli.Tests.Drill;

public sealed class DrillTests
{
    [Fact]
    public async Task A_small_drill_is_significant_only_together_and_rules_on_every_trade()
    {
        await using var drill = new ChildProgram("nomcloud", ["drill", "--trades", "300", "--json"]);

        Assert.True(await drill.ExitCodeAsync() == 0, drill.Output);
        var result = JsonSerializer.Deserialize<DrillResult>(
            drill.Output.Split('\n').Single(line => line.StartsWith('{')), WireJson.Options)!;

        // Twelve trades are outside the heaviest class, and in one of those, on NOM, the seller is a Customer.
        Assert.True(result.Significant);
        Assert.Equal(
            [("NOM", 3, 97, 0, false), ("BX", 4, 96, 0, false), ("PHLX", 4, 96, 0, false)],
            result.Exchanges.Select(
                each => (each.Name, each.Adjusted, each.Nullified, each.Stood, each.SignificantAlone)));
    }

    [Theory]
    [InlineData(3, 83_334)]    // the penalty reaches 75%
    [InlineData(25_000, 4)]
    [InlineData(100_000, 1)]
    public void Trades_are_as_small_as_a_significant_event_allows(int trades, int quantity) =>
        Assert.Equal(quantity, new RunawayMorning(trades, exchanges: 3).Quantity);

    [Fact]
    public async Task A_number_of_trades_out_of_range_is_unusable_input()
    {
        await using var drill = new ChildProgram("nomcloud", ["drill", "--trades", "0"]);

        Assert.Equal(2, await drill.ExitCodeAsync());
        Assert.Contains("must be from 3 to", drill.Output);
    }
}
