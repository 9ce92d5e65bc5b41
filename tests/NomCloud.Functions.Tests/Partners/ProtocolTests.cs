using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using CsCheck;
using NomCloud.Contracts;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Linkage;
using NomCloud.Functions.Workflows.Linkage;
using NomCloud.Rules;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Partners;

public sealed class ProtocolTests
{
    private static readonly string[] Examples = File.ReadAllLines(Fixtures.PathOf("partner-messages-v1.jsonl"));

    private static readonly string[] OnThePage =
    [
        .. File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "partner-protocol.md")).Split("```json").Skip(1)
            .Select(block => block.Split("```")[0]),
    ];

    [Fact]
    public void Version_1_of_every_message_fits_the_schema_and_is_written_back_whole()
    {
        Assert.All(Examples, line =>
        {
            Assert.True(ScriptedPartner.FitsSchema(line));
            Assert.True(JsonNode.DeepEquals(
                JsonNode.Parse(line), JsonNode.Parse(PartnerJson.Write(PartnerJson.Read(line)).Single())));
        });
    }

    [Fact]
    public void The_page_has_an_example_of_every_message_and_each_fits_the_schema_and_is_read()
    {
        var types = typeof(PartnerMessage).GetCustomAttributes<JsonDerivedTypeAttribute>().Select(
            derived => derived.DerivedType.Name);

        Assert.Equal(types.Order(), OnThePage.Select(json => PartnerJson.Read(json).GetType().Name).Distinct().Order());
        Assert.All(OnThePage, json => Assert.True(ScriptedPartner.FitsSchema(json), json));
    }

    [Theory]
    [InlineData(typeof(Partner))]
    [InlineData(typeof(MarketEvent))]
    [InlineData(typeof(InboundRoute))]
    [InlineData(typeof(OutboundRoute))]
    [InlineData(typeof(AwayTrade))]
    public void Version_1_of_every_stored_row_is_read_without_loss(Type type)
    {
        var stored = JsonNode.Parse(File.ReadAllText(Fixtures.PathOf("rows-v1.json")))![type.Name];

        var again = JsonSerializer.SerializeToNode(stored.Deserialize(type, WireJson.Options), type, WireJson.Options);

        Assert.True(JsonNode.DeepEquals(stored, again), again!.ToJsonString());
    }

    [Fact]
    public void The_schema_and_the_reader_agree_on_which_fields_may_be_left_out_or_null()
    {
        var variants =
            from line in Examples.Concat(OnThePage)
            from place in Enumerable.Range(0, FieldsOf(JsonNode.Parse(line)).Count())
            from remove in new[] { true, false }
            select Without(line, place, remove);

        // A message without its sender is refused later, against the name of its queue.
        Assert.All(
            variants.Where(json => json.Contains("\"from\":\"NOM\"") || json.Contains("\"from\":\"BX\"")), json =>
            Assert.Equal((json, ScriptedPartner.FitsSchema(json)), (json, IsReadable(json))));
    }

    [Theory]
    [InlineData(2, "\"schemaVersion\":1", "\"schemaVersion\":2", "schema version 2")]
    [InlineData(2, "eventReminder", "eventParty", "eventParty")]
    [InlineData(2, "E-20260302-1", "E-20260231-1", "not an event id")]
    [InlineData(2, "\"number\":1", "\"number\":1,\"number\":2", "Duplicate")]
    [InlineData(0, "\"contracts\":100", "\"contracts\":-1", "from 0 to 10^15")]
    [InlineData(0, "\"notional\":20500", "\"notional\":7e28", "from 0 to 10^15")]
    [InlineData(0, "E-20260302-1", "E-20260303-1", "not on the day")]
    [InlineData(1, "[\"NOM\",\"BX\"]", "[\"BX\"]", "include the proposer")]
    [InlineData(1, "[\"NOM\",\"BX\"]", "[\"NOM\",\"BX\",\"BX\"]", "named twice")]
    [InlineData(1, "\"nullify\":[", "\"nullify\":[null,", "must not be null")]
    [InlineData(3, "\"quantity\":10", "\"quantity\":0", "quantity must be")]
    public void A_bad_message_is_refused_with_its_cause(int example, string good, string bad, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidDataException>(() => PartnerJson.Read(Examples[example].Replace(good, bad))).Message);

    [Fact]
    public void Damaged_text_is_read_or_refused_and_never_fails_another_way() =>
        Gen.Select(OneOf([.. Examples, .. OnThePage]), Gen.Double.Unit, Gen.Int[0, 12], OneOf(
            "", "null", "[", "\"", "-1", "9e99", "{}", "\\ud800"))
            .Sample((line, where, cut, put) =>
            {
                var at = (int)(where * (line.Length - cut));
                var error = Record.Exception(() => PartnerJson.Read(line[..at] + put + line[(at + cut)..]));
                return error is null or InvalidDataException;
            }, seed: "0N0XIzNsQ0O2", iter: 3000);

    [Fact]
    public void The_largest_filing_goes_in_parts_that_each_fit_a_queue()
    {
        var ids =
            Enumerable.Range(0, LinkageMessage.MostTrades).Select(number => $"{number}".PadLeft(64, 'T')).ToList();

        var pieces = PartnerJson.Write(new LinkageFiled("F-1", ids, TestExchange.DefaultStart) { From = "NOM" });

        Assert.All(pieces, piece => Assert.InRange(Convert.ToBase64String(piece).Length, 1, 64 << 10));
        var whole = pieces.SelectMany(
            piece => ((MessagePart)PartnerJson.Read(Encoding.UTF8.GetString(piece))).Data.ToArray());
        Assert.Equal(ids, ((LinkageFiled)PartnerJson.Read(Encoding.UTF8.GetString([.. whole]))).TradeIds);
    }

    private static Gen<string> OneOf(params string[] texts) =>
        Gen.Int[0, texts.Length - 1].Select(index => texts[index]);

    private static bool IsReadable(string json) => Record.Exception(() => PartnerJson.Read(json)) is null;

    private static IEnumerable<(JsonObject Owner, string Name)> FieldsOf(JsonNode? node) => node switch
    {
        JsonObject owner => owner.SelectMany(field => FieldsOf(field.Value).Prepend((owner, field.Key))),
        JsonArray items => items.SelectMany(FieldsOf),
        _ => [],
    };

    private static string Without(string line, int place, bool remove)
    {
        var message = JsonNode.Parse(line)!;
        var (owner, name) = FieldsOf(message).ElementAt(place);
        owner[name] = null;
        _ = remove && owner.Remove(name);
        return message.ToJsonString();
    }
}
