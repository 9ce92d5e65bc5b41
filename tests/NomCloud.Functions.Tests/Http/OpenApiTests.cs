using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using NomCloud.Functions.Http;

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

    private async Task<JsonNode> DocumentAsync() =>
        await shared.Exchange.Operator.As(null).GetAsync<JsonNode>("/openapi.json");
}
