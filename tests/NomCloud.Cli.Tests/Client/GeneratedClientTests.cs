using NomCloud.Testing;

namespace NomCloud.Cli.Tests.Client;

/// <summary>samples/client, whose calls and types an outside generator makes from the OpenAPI document.</summary>
public sealed class GeneratedClientTests
{
    private static readonly NodeSample Sample = new("client");

    [Fact]
    public async Task A_generated_client_files_appeals_and_reads_its_notices()
    {
        await using var exchange = await TestExchange.StartAsync();
        var day = await Scenario.StartAsync(exchange);
        var id = (await day.TradeAsync()).TradeId;

        var filed = await RunAsync(day.Seller.Key!, "file", $"{id}");
        var caseId = filed.Split(' ')[0];
        await day.RuledAsync(await day.Official.GetAsync<CaseView>($"/cases/{caseId}"));
        var appealed = await RunAsync(day.Buyer.Key!, "appeal", caseId, "The bid was stale.");
        var appeal = await day.Official.GetAsync<CaseView>($"/cases/{appealed.Split(' ')[0]}");
        await day.UntilAsync(appeal, WaitingFor.Panel);

        Assert.Equal((CaseKind.Appeal, "The bid was stale."), (appeal.Kind, appeal.Note));
        Assert.Matches($"^1 .*{id} is adjusted", await RunAsync(day.Buyer.Key!, "notices", "0"));
        Assert.StartsWith("2 ", await RunAsync(day.Buyer.Key!, "notices", "1"));

        async Task<string> RunAsync(string key, params string[] arguments)
        {
            using var client = await Sample.StartAsync(
                new() { ["NOMCLOUD_API"] = exchange.Operator.Connection.Api, ["NOMCLOUD_KEY"] = key }, arguments);
            return await NodeSample.OutputOfAsync(client);
        }
    }
}
