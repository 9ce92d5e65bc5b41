using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using NomCloud.Functions.Http;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Http;

public sealed class OpenApiTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task The_document_has_exactly_the_routes_that_are_served()
    {
        var document = await DocumentAsync();

        Assert.Equal(
            ApiRoute.All.Values.Select(
                route => $"{route.Method} {route.Template.Replace("{*", "{").Replace("?}", "}")}")
                .Order(),
            document["paths"]!.AsObject()
                .SelectMany(path => path.Value!.AsObject().Select(operation => $"{operation.Key} {path.Key}")).Order());
    }

    [Fact]
    public async Task Real_answers_fit_the_schemas_that_it_gives_for_them()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        var filing = await day.RuledFilingAsync(trade.TradeId);
        var document = await DocumentAsync();
        string[] templates =
        [
            "/trades/{tradeId}",
            "/trades/{tradeId}/audit",
            "/cases/{id}",
            "/cases/{id}/trades",
            "/cases",
            "/queue",
            "/me",
            "/officials",
            "/clearing/corrections",
        ];

        foreach (var template in templates.Append("/notices"))
        {
            var path = template.Replace("{tradeId}", trade.TradeId.ToString()).Replace("{id}", filing.Id);
            var answer = await (template == "/notices" ? day.Buyer : day.Official).GetAsync(path);
            var schema =
                document["paths"]![template]!["get"]!["responses"]!["200"]!["content"]!["application/json"]!["schema"]!
                    .DeepClone();
            schema["$defs"] = document["components"]!["schemas"]!.DeepClone();
            var compiled = JsonSchema.FromText(schema.ToJsonString().Replace("#/components/schemas/", "#/$defs/"));

            Assert.True(compiled.Evaluate(answer).IsValid, $"{path}: {answer}");
            Assert.False(compiled.Evaluate(JsonElement.Parse("{}")).IsValid, path);
        }
    }

    [Theory]
    [InlineData("/trades", "limit", "integer")]
    [InlineData("/trades", "after", "string")]
    [InlineData("/notices", "after", "integer")]
    public async Task A_query_parameter_has_its_type(string path, string name, string type) => Assert.Equal(
        type,
        (await DocumentAsync())["paths"]![path]!["get"]!["parameters"]!.AsArray()
            .Single(parameter => $"{parameter!["name"]}" == name)!["schema"]!["type"]!.ToString());

    [Fact]
    public async Task It_still_offers_all_that_the_first_release_did()
    {
        var released = JsonNode.Parse(await File.ReadAllTextAsync(Fixtures.PathOf("openapi-v1.json")))!;

        Assert.Empty(Breaks(released, await DocumentAsync(), "$"));
    }

    [Theory]
    [InlineData("""{"properties": {"a": {"type": "string"}}}""", """{"properties": {"b": {"type": "string"}}}""")]
    [InlineData("""{"type": "string"}""", """{"type": "number"}""")]
    [InlineData("""{"enum": ["a", "b"]}""", """{"enum": ["a"]}""")]
    [InlineData("""{"KeyRequest": {"required": ["a"]}}""", """{"KeyRequest": {"required": ["a", "b"]}}""")]
    public void Losing_a_field_a_type_or_a_choice_or_demanding_more_is_a_break(string released, string current) =>
        Assert.Single(Breaks(JsonNode.Parse(released), JsonNode.Parse(current), "$"));

    private static IEnumerable<string> Breaks(JsonNode? released, JsonNode? current, string path) =>
        (released, current) switch
        {
            (JsonObject old, JsonObject now) => old
                .Where(member => member.Value is not JsonValue || member.Key is not ("summary" or "description"))
                // The first release called every query parameter a string, as on the wire it still is.
                .Where(member => member.Key != "schema" || old["in"]?.ToString() != "query")
                .SelectMany(member => Breaks(member.Value, now[member.Key], $"{path}.{member.Key}")),

            // A caller need not send what was optional, and may rely on what an answer always had.
            (JsonArray old, JsonArray now) when path.EndsWith("Request.required", StringComparison.Ordinal) =>
                now.Where(field => !old.Any(each => JsonNode.DeepEquals(each, field))).Select(_ => path),
            (JsonArray old, JsonArray now) =>
                old.Where(item => now.All(each => Breaks(item, each, path).Any())).Select(item => $"{path}: {item}"),
            _ => JsonNode.DeepEquals(released, current) ? [] : [path],
        };

    private async Task<JsonNode> DocumentAsync() =>
        await shared.Exchange.Operator.As(null).GetAsync<JsonNode>("/openapi.json");
}
