using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Listeners;

/// <summary>A firm's address for notices. It drops a repeated <c>webhook-id</c>, as the manual tells it to.</summary>
internal sealed class WebhookReceiver(string firm, WebApplication server) : IListener
{
    private readonly ConcurrentQueue<(string Id, Notice Notice)> received = [];

    public static async Task<WebhookReceiver> StartAsync(RetryingClient client, string firm)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var server = builder.Build();
        var receiver = new WebhookReceiver(firm, server);
        server.Run(async context => receiver.received.Enqueue((
            $"{context.Request.Headers["webhook-id"]}",
            (await JsonSerializer.DeserializeAsync<Notice>(context.Request.Body, WireJson.Options))!)));
        await server.StartAsync();
        await client.PostAsync<WebhookView>(null, "/webhooks", new { party = firm, url = server.Urls.Single() });
        return receiver;
    }

    // Each is compared with its place, so that one out of order shows.
    public IEnumerable<string> Breaches(JournalReplay replay, StoredRecords stored) => Differences.Between(
        "Notice by webhook",
        stored.Notices.Where(each => each.Firm == firm).Select(each => each.Notice.Message).Index(),
        received.DistinctBy(each => each.Id).Select(each => each.Notice.Message).Index());

    public override string ToString() => $"Webhook calls {received.Count}";

    public ValueTask DisposeAsync() => server.DisposeAsync();
}
