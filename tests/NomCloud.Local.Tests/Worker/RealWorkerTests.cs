using System.Net;
using System.Text.Json.Nodes;
using Azure.Data.Tables;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Azure.Functions.Worker;
using NomCloud.Functions;
using NomCloud.Functions.Intake;
using NomCloud.Local.Host;

namespace NomCloud.Local.Tests.Worker;

/// <summary>The process that Azure runs, as opposed to the local host that the other tests use.</summary>
public sealed class RealWorkerTests(RealWorker worker) : IClassFixture<RealWorker>
{
    private static readonly List<FunctionMethod> Functions =
        [.. FunctionMethod.FindIn(typeof(PostTrade).Assembly.GetTypes())];

    [Fact]
    public void It_finds_and_loads_the_same_functions_as_the_local_host()
    {
        Assert.NotEmpty(Functions);
        Assert.Equal(Functions.Select(function => function.Name).Order(), worker.Metadata.Keys.Order());
        Assert.All(worker.LoadResults.Values, AssertSuccess);
    }

    [Fact]
    public async Task Every_HTTP_function_answers_a_caller_without_a_key()
    {
        using var http = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
        {
            BaseAddress =
                worker.HttpAddress
        };
        var statuses = new List<HttpStatusCode>();
        foreach (var function in Functions.Where(function => function.Trigger is HttpTriggerAttribute))
        {
            var trigger = (HttpTriggerAttribute)function.Trigger;
            var route = RoutePatternFactory.Parse(trigger.Route ?? function.Name);
            var path = string.Join('/', route.PathSegments.Select(
                segment =>
                    string.Concat(segment.Parts.Select(part => (part as RoutePatternLiteralPart)?.Content ?? "x"))));
            using var request = new HttpRequestMessage(new HttpMethod(trigger.Methods?[0] ?? "get"), path);
            request.Headers.Add("x-ms-invocation-id", function.Name);

            var answering = http.SendAsync(request);
            AssertSuccess(
                await worker.InvokeAsync(
                    function.Name, function.Name, new { http = new { } }, route.Parameters.Select(each => each.Name)));

            using var answer = await answering;
            Assert.True(
                answer.StatusCode
                    < HttpStatusCode.InternalServerError, $"{function.Name} answered {answer.StatusCode}");
            statuses.Add(answer.StatusCode);
        }

        Assert.Contains(HttpStatusCode.Unauthorized, statuses);
    }

    [Fact]
    public async Task The_Service_Bus_trigger_gets_each_message_of_a_batch_and_parks_the_unreadable()
    {
        var binding = JsonNode.Parse((string)worker.Metadata[nameof(TradeIntake.StoreTrades)]["rawBindings"]![0]!)!;
        Assert.Equal("Many", (string?)binding["cardinality"]);
        string[] bodies = ["first of a batch", "second of a batch"];

        AssertSuccess(
            await worker.InvokeAsync(
                nameof(TradeIntake.StoreTrades), "batch", new { collectionString = new { @string = bodies } }));

        var tables = new TableServiceClient(worker.Storage);
        var rows = tables.Query().SelectMany(table => tables.GetTableClient(table.Name).Query<TableEntity>())
            .Select(row => row.GetString("Json")).ToList();
        Assert.All(bodies, body => Assert.Single(rows, row => row?.Contains($"\"{body}\"") == true));
    }

    private static void AssertSuccess(JsonNode result) =>
        Assert.True((string?)result["status"] == "Success", result.ToString());
}
