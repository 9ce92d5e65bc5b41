using System.Text.Json;
using System.Text.Json.Nodes;

namespace NomCloud.Rules.Tests;

public sealed class DeterminationTests
{
    [Fact]
    public void Stored_determinations_open_and_lose_nothing()
    {
        var stored = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Fixtures", "determinations-v1.json"));

        var opened = JsonSerializer.Deserialize<Determination[]>(stored, WireJson.Options)!;

        Assert.Equal(["Adjusted to 3.50 on 3.20", "Nullified"], opened.Select(Scene.Verdict));
        Assert.True(
            JsonNode.DeepEquals(JsonNode.Parse(stored), JsonSerializer.SerializeToNode(opened, WireJson.Options)));
    }

    [Fact]
    public void A_determination_names_no_participant_and_no_limit_price()
    {
        var trade = Traded(10, at: 9.00).WithCustomer(Side.Sell, limit: 8.77);
        trade = trade with
        {
            Buyer = trade.Buyer with { Participant = "FIRM-ONE" },
            Seller = trade.Seller with { Participant = "FIRM-TWO" },
        };
        var quotes = Quoted(
            Away(-60, 2.50, 3.00), Ours(-9, 2.60, 3.00, "FIRM-THREE"), Ours(-5, 2.90, 8.77, "FIRM-TWO"));

        var json = JsonSerializer.Serialize(trade.Files(Side.Buy, quotes, ReviewKind.Catastrophic), WireJson.Options);

        Assert.Contains("Customer's limit price", json);
        Assert.DoesNotContain("FIRM", json);
        Assert.DoesNotContain("8.77", json);
    }
}
