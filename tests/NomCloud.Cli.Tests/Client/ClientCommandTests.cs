using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Testing;

namespace NomCloud.Cli.Tests.Client;

public sealed class ClientCommandTests
{
    [Fact]
    public async Task A_case_goes_from_filing_through_an_officials_price_to_an_appeal_on_the_command_line()
    {
        await using var exchange = await TestExchange.StartAsync();
        var day = await Scenario.StartAsync(exchange);
        var trade = (await day.TradeAsync(new Fill { Away = null })).TradeId.ToString();
        async Task<string> RunAsync(int status, string? key, params string[] arguments)
        {
            await using var program = new ChildProgram(
                "nomcloud",
                [.. arguments, "--data", exchange.Folder],
                new Dictionary<string, string> { ["NOMCLOUD_KEY"] = key ?? "" });
            Assert.True(await program.ExitCodeAsync() == status, program.Output);
            return program.Output.Trim();
        }

        var key = await RunAsync(0, null, "keys", "issue", "participant", day.SellerName);
        Assert.Contains("would wait for official price; file by", await RunAsync(0, key, "file", trade, "--preview"));
        var filed = await RunAsync(0, key, "file", trade, "--json");
        var filing = await day.UntilAsync(
            JsonSerializer.Deserialize<CaseView>(filed.Split('\n')[0], WireJson.Options)!, WaitingFor.OfficialPrice);
        Assert.Contains($"{filing.Id}  filing", await RunAsync(0, null, "case"));
        Assert.Contains("may not call", await RunAsync(2, key, "rule", filing.Id, "--price", "2.50"));
        await RunAsync(0, null, "rule", filing.Id, "--price", "2.50");
        await day.RuledAsync(filing);

        Assert.Contains("at 2.05: adjusted to 2.35", await RunAsync(0, key, "case", filing.Id));
        Assert.Contains(
            "appeal, received", await RunAsync(0, key, "appeal", filing.Id, "--grounds", "The price is too low."));
        Assert.Contains("is not waiting for a", await RunAsync(2, null, "rule", filing.Id, "--price", "2.50"));
        Assert.Contains("is a trade", await RunAsync(2, key, "appeal", trade, "--grounds", "The price is too low."));
        Assert.Contains("Set NOMCLOUD_KEY", await RunAsync(2, null, "file", trade));
    }
}
