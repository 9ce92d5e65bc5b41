using System.Text.Json;
using System.Text.Json.Nodes;

namespace NomCloud.Contracts.Tests;

public sealed class MessageTests
{
    private static readonly string[] MarketMessages = [.. Fixture.Lines("market-messages-v1.jsonl")];

    [Fact]
    public void Every_version_1_market_message_opens_and_is_written_back_whole() => Assert.Equal(
        [
            (typeof(TradeExecuted), "engine-1:XYZ:1"), (typeof(HaltReported), "engine-1:XYZ:2"),
            (typeof(PrintsNullified), "engine-1:XYZ:3"), (typeof(RouteRequested), "engine-1:XYZ:4"),
        ],
        MarketMessages.Select(RoundTrip<MarketMessage>).Select(message => (message.GetType(), message.MessageId)));

    [Fact]
    public void A_version_1_correction_opens_and_is_written_back_whole()
    {
        var message = RoundTrip<TradeCorrections>(Fixture.Lines("trade-corrections-v1.jsonl").Single());

        var correction = Assert.Single(message.Corrections);
        Assert.Equal(
            (2, Price.FromDollars(2.20m), null), (correction.Revision, correction.PreviousPrice, correction.Price));
    }

    [Fact]
    public void A_field_from_a_later_version_is_passed_over() =>
        Assert.Equal(Read(MarketMessages[0]), Read(MarketMessages[0].Insert(1, "\"later\":[1],")));

    [Theory]
    [InlineData("\"quantity\":100,", "", "quantity")]
    [InlineData("\"MM1\"", "null", "participant")]
    [InlineData("\"marketMaker\"", "3", "capacity")]
    [InlineData("XYZ270115C00050000", "XYZ", "OCC option symbol")]
    public void A_broken_message_is_refused_with_its_cause(string part, string broken, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<JsonException>(() => Read(MarketMessages[0].Replace(part, broken))).Message);

    private static MarketMessage? Read(string json) =>
        JsonSerializer.Deserialize<MarketMessage>(json, WireJson.Options);

    private static T RoundTrip<T>(string json)
    {
        var message = JsonSerializer.Deserialize<T>(json, WireJson.Options)!;
        AssertHolds(JsonNode.Parse(json), JsonSerializer.SerializeToNode(message, WireJson.Options));
        return message;
    }

    // Fields may be added within a version, but none may go or change.
    private static void AssertHolds(JsonNode? stored, JsonNode? written)
    {
        switch (stored)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertHolds(field.Value, written?[field.Key]));
                break;
            case JsonArray items:
                Assert.All(items, (item, index) => AssertHolds(item, written?[index]));
                break;
            default:
                Assert.Equal(stored?.ToJsonString(), written?.ToJsonString());
                break;
        }
    }
}
