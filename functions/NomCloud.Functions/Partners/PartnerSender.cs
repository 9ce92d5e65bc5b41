using System.Collections.Concurrent;
using System.Diagnostics;
using Azure;
using Azure.Storage.Queues;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Settings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Partners;

/// <summary>
/// Delivers messages to partners' queues, at least once. What a partner cannot take at once waits in a queue of our own
/// and is tried again for as long as it is a partner, so that its outage never holds up our work.
/// </summary>
internal sealed partial class PartnerSender(
    PartnerDirectory partners,
    PartnerContacts contacts,
    StorageAccount account,
    Inbox inbox,
    PostTradeSettings settings,
    IConfiguration configuration,
    TimeProvider clock,
    ILogger<PartnerSender> log)
{
    private const int TriesBeforeNotice = 5;

    private static readonly TimeSpan Never = TimeSpan.FromSeconds(-1);
    private static readonly TimeSpan RestAfterFailure = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<string, QueueClient> queues = new();
    private readonly ConcurrentDictionary<string, (long At, string Cause)> failures = new();

    /// <summary>
    /// Does nothing if the exchange is not a partner, or has not announced that it knows such a message.
    /// </summary>
    public async Task SendAsync(string exchange, PartnerMessage message, CancellationToken ct)
    {
        if (await partners.FindAsync(exchange, ct) is not { } partner
            || (!message.IsKnownTo(null) && !message.IsKnownTo((await contacts.OfAsync(exchange, ct)).Speaks)))
        {
            return;
        }

        message = message with { From = settings.Exchange, Speaks = ProtocolFeatures.All };
        foreach (var piece in PartnerJson.Write(message).Select(BinaryData.FromBytes))
        {
            if (await TryDeliverAsync(partner, piece, ct) is not null)
            {
                await Unsent(partner).CreateIfNotExistsAsync(cancellationToken: ct);
                await Unsent(partner).SendMessageAsync(piece, timeToLive: Never, cancellationToken: ct);
            }
        }
    }

    public async Task SendToAllAsync(PartnerMessage message, CancellationToken ct) =>
        await Concurrently.ForEachAsync(
            await partners.ListAsync(ct), partner => SendAsync(partner.Name, message, ct), ct);

    /// <summary>Tries again what is waiting for a partner.</summary>
    public async Task CatchUpAsync(Partner partner, CancellationToken ct)
    {
        var (blocked, more) = (false, partner.Queue is not null);
        while (more && !blocked)
        {
            more = await Unsent(partner).TakeAsync(async message =>
            {
                if (await TryDeliverAsync(partner, message.Body, ct) is not { } cause)
                {
                    return null;
                }

                blocked = true;
                if (message.DequeueCount >= TriesBeforeNotice)
                {
                    await TellOfficialsAsync(partner, cause, ct);
                }

                return TimeSpan.FromSeconds(Math.Min(message.DequeueCount, LongestPause.TotalSeconds));
            }, ct);
        }
    }

    /// <summary>About how many messages are waiting for a partner.</summary>
    public Task<int> CountUnsentAsync(Partner partner, CancellationToken ct) => Unsent(partner).CountAsync(ct);

    private QueueClient Unsent(Partner partner) => account.Queues.GetQueueClient($"unsent-{partner.InboundQueue}");

    /// <summary>Null, or why it was not delivered.</summary>
    private async Task<string?> TryDeliverAsync(Partner partner, BinaryData piece, CancellationToken ct)
    {
        if (partner.Queue is not { } address)
        {
            return "Its queue's address is not set.";
        }

        if (failures.TryGetValue(address, out var last) && Stopwatch.GetElapsedTime(last.At) < RestAfterFailure)
        {
            return last.Cause;
        }

        try
        {
            await queues.GetOrAdd(address, Connect).SendMessageAsync(piece, timeToLive: Never, cancellationToken: ct);
            return null;
        }
        catch (Exception error) when (!ct.IsCancellationRequested)
        {
            // The error's own words could repeat the address, and with it the signature.
            var cause = error is RequestFailedException { Status: > 0 } refusal
                ? $"Its queue answered with status {refusal.Status}."
                : "Its queue could not be reached.";
            failures[address] = (Stopwatch.GetTimestamp(), cause);
            LogUndelivered(partner.Name, cause);
            return cause;
        }
    }

    private QueueClient Connect(string address)
    {
        var options = new QueueClientOptions { MessageEncoding = QueueMessageEncoding.Base64 };
        (options.Retry.MaxRetries, options.Retry.NetworkTimeout) = (0, TimeSpan.FromSeconds(5));
        var uri = new Uri(address);
        return uri.Query.Length > 0
            ? new(uri, options)
            : new(uri, StorageAccount.ManagedIdentity(configuration), options);
    }

    private Task TellOfficialsAsync(Partner partner, string cause, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        var hourly = $"unreachable-{partner.Name}-{now.UtcTicks / TimeSpan.TicksPerHour}";
        var message = $"Messages for {partner.Name} are waiting. {cause}";
        return inbox.NotifyOfficialsAsync(new Notice(hourly, NoticeKind.Fault, now, null, message), ct);
    }

    [LoggerMessage(LogLevel.Warning, "A message for partner {Partner} will be tried again. {Cause}")]
    private partial void LogUndelivered(string partner, string cause);
}
