using System.Globalization;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Routes;

/// <summary>
/// Posts notices in order, at least once, signed as the Standard Webhooks specification describes. An address that
/// fails is tried again for as long as it is registered, so nothing is dropped. All times here are wall times.
/// </summary>
internal sealed class WebhookDelivery(WebhookStore webhooks, Inbox inbox, QueueSender queues)
{
    public const string SecretPrefix = "whsec_";

    private const int NoticesPerTurn = 10;

    private static readonly TimeSpan AnswerWithin = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(10);

    // A redirect would take a notice to an address that no operator registered.
    private static readonly HttpClient Http = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        PooledConnectionLifetime = TimeSpan.FromMinutes(5),
    })
    { Timeout = AnswerWithin };

    [Function(nameof(DeliverNotices))]
    public async Task DeliverNotices([QueueTrigger(WebhookStore.Queue)] string message, CancellationToken ct)
    {
        var book = JsonSerializer.Deserialize<WebhookCall>(message, WireJson.Options)!.Book;
        var now = DateTimeOffset.UtcNow;
        var lease = now + (AnswerWithin * (NoticesPerTurn + 1));
        var webhook = await webhooks.ChangeAsync(
            book, stored => stored.IsFreeAt(now) ? stored with { NotBefore = lease } : stored, ct);
        if (webhook?.NotBefore != lease)
        {
            return;
        }

        var (through, failure) = await PostInOrderAsync(webhook, ct);
        var failures = failure is null ? 0 : webhook.Failures + 1;
        var pause = failures == 0
            ? TimeSpan.Zero
            : TimeSpan.FromSeconds(Math.Min(Math.Pow(2, failures - 1), LongestPause.TotalSeconds));
        await webhooks.ChangeAsync(book, stored => stored.NotBefore != lease ? stored : stored with
        {
            DeliveredThrough = through,
            Failures = failures,
            LastFailure = failure,
            NotBefore = DateTimeOffset.UtcNow + pause,
        }, ct);

        // A call that came during the lease was turned away, so look again after giving the lease up.
        if (await inbox.LastSequenceAsync(book, ct) > through)
        {
            await queues.SendAsync(
                WebhookStore.Queue, new WebhookCall(book), failures == 0 ? null : pause + TimeSpan.FromSeconds(1), ct);
        }
    }

    /// <summary>Takes up deliveries whose call was lost in a crash.</summary>
    public async Task ResumeDeliveries(CancellationToken ct)
    {
        await foreach (var webhook in webhooks.ListAsync(ct))
        {
            if (webhook.IsFreeAt(DateTimeOffset.UtcNow)
                && await inbox.LastSequenceAsync(webhook.Book, ct) > webhook.DeliveredThrough)
            {
                await webhooks.RequestDeliveryAsync(webhook.Book, ct);
            }
        }
    }

    private static async Task<string?> PostAsync(Webhook webhook, Notice notice, CancellationToken ct)
    {
        var body = JsonSerializer.Serialize(notice, WireJson.Options);
        var timestamp = DateTimeOffset.UtcNow.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        var id = RowKey.Digest(webhook.Book, notice.Id);
        var signature = HMACSHA256.HashData(
            Convert.FromBase64String(webhook.Secret[SecretPrefix.Length..]),
            Encoding.UTF8.GetBytes($"{id}.{timestamp}.{body}"));
        using var request = new HttpRequestMessage(HttpMethod.Post, webhook.Url)
        {
            Content = new StringContent(body, new MediaTypeHeaderValue("application/json")),
            Headers =
            {
                { "webhook-id", id },
                { "webhook-timestamp", timestamp },
                { "webhook-signature", "v1," + Convert.ToBase64String(signature) },
            },
        };
        try
        {
            using var response = await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, ct);
            return response.IsSuccessStatusCode ? null : $"The address answered {(int)response.StatusCode}.";
        }
        catch (Exception error)
            when (error is HttpRequestException or TaskCanceledException && !ct.IsCancellationRequested)
        {
            return error.Message;
        }
    }

    private async Task<(long Through, string? Failure)> PostInOrderAsync(Webhook webhook, CancellationToken ct)
    {
        var through = webhook.DeliveredThrough;
        foreach (var notice in await inbox.ReadAsync(webhook.Book, through, NoticesPerTurn, ct))
        {
            if (await PostAsync(webhook, notice, ct) is { } failure)
            {
                return (through, failure);
            }

            through = notice.Sequence;
        }

        return (through, null);
    }
}
