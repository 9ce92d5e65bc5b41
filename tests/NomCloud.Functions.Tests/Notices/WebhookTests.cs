using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.Notices;

public sealed class WebhookTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task Notices_arrive_signed_and_in_order_at_an_address_that_fails_at_first()
    {
        var day = await shared.NewDayAsync();
        var received = new ConcurrentQueue<(string Id, string Timestamp, string Signature, string Body)>();
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        await using var receiver = builder.Build();
        receiver.MapPost("/hook", async (HttpRequest request) =>
        {
            using var body = new StreamReader(request.Body);
            string Header(string name) => request.Headers[$"webhook-{name}"].ToString();
            received.Enqueue((Header("id"), Header("timestamp"), Header("signature"), await body.ReadToEndAsync()));
            return Results.StatusCode(received.Count == 1 ? 500 : 204);
        });
        await receiver.StartAsync();
        var webhook = await day.Exchange.Operator.PostAsync<WebhookView>(
            "/webhooks", new { party = day.BuyerName, url = $"{receiver.Urls.Single()}/hook" });

        foreach (var id in await day.TradesAsync(2))
        {
            await day.RuledFilingAsync(id);
        }

        var listed = await Eventually.ReadAsync(
            () => day.Exchange.Operator.GetAsync<Page<WebhookView>>("/webhooks"),
            page => page.Items[0].DeliveredThrough == 2);
        var secret = Convert.FromBase64String(webhook.Secret!["whsec_".Length..]);
        Assert.Null(listed.Items[0].Secret);
        Assert.Equal(
            [1, 1, 2],
            received.Select(call => JsonSerializer.Deserialize<Notice>(call.Body, WireJson.Options)!.Sequence));
        Assert.Equal(2, received.DistinctBy(call => call.Id).Count());
        Assert.All(received, call => Assert.Equal(
            "v1," + Convert.ToBase64String(
                HMACSHA256.HashData(secret, Encoding.UTF8.GetBytes($"{call.Id}.{call.Timestamp}.{call.Body}"))),
            call.Signature));
    }

    [Theory]
    [InlineData("ftp://127.0.0.1/hook")]
    [InlineData("https://user:password@127.0.0.1/hook")]
    [InlineData("hook")]
    public async Task An_address_that_is_not_fit_for_notices_is_refused(string url) =>
        Assert.Equal(
            BadRequest,
            (await shared.Exchange.Operator.RefusalAsync("/webhooks", new { party = "NOBODY", url })).Status);
}
