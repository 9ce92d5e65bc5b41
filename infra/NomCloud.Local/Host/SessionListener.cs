using Azure.Messaging.ServiceBus;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;

namespace NomCloud.Local.Host;

/// <summary>
/// A batched Service Bus trigger on a session subscription. A batch is completed whole, or abandoned whole.
/// </summary>
internal sealed class SessionListener(
    FunctionMethod function, ServiceBusTriggerAttribute trigger, HostSettings settings, Invoker invoker, ILogger log)
    : Listener(function, invoker, log)
{
    /// <summary>Short, because other underlyings may be waiting for this one's turn to end.</summary>
    private static readonly TimeSpan SessionIdleTimeout = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LockMargin = TimeSpan.FromMinutes(4);
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(250);

    private readonly string topic = settings.Resolve(trigger.TopicName!);
    private readonly string subscription = settings.Resolve(trigger.SubscriptionName!);
    private readonly int batchSize = settings.Extension<int>("serviceBus:maxMessageBatchSize");
    private readonly string connection = settings.Connection(trigger.Connection ?? "AzureWebJobsServiceBus");

    public override async Task RunAsync(CancellationToken stopping, CancellationToken abandoning)
    {
        await using var client = new ServiceBusClient(connection);
        await Task.WhenAll(Enumerable.Range(0, settings.Extension<int>("serviceBus:maxConcurrentSessions"))
            .Select(_ => RepeatAsync(() => ServeAsync(client, stopping, abandoning), stopping)));
    }

    private async Task ServeAsync(ServiceBusClient client, CancellationToken stopping, CancellationToken abandoning)
    {
        try
        {
            await using var session = await client.AcceptNextSessionAsync(
                topic, subscription, cancellationToken: stopping);
            while (!stopping.IsCancellationRequested
                && session.SessionLockedUntil - DateTimeOffset.UtcNow > LockMargin
                && await session.ReceiveMessagesAsync(batchSize, SessionIdleTimeout, abandoning) is [_, ..] batch)
            {
                if (await TryInvokeAsync(batch.Select(message => message.Body.ToString()).ToArray(), abandoning))
                {
                    await Task.WhenAll(batch.Select(message => session.CompleteMessageAsync(message, abandoning)));
                }
                else
                {
                    await Task.WhenAll(
                        batch.Select(message => session.AbandonMessageAsync(message, cancellationToken: abandoning)));
                    await Task.Delay(PauseAfterFailure, stopping);
                }
            }
        }
        catch (ServiceBusException quiet) when (quiet.Reason == ServiceBusFailureReason.ServiceTimeout)
        {
            // No session had a message for as long as one wait may last.
        }
    }
}
