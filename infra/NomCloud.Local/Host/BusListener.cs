using Azure.Messaging.ServiceBus;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;

namespace NomCloud.Local.Host;

/// <summary>
/// A batched Service Bus trigger. As in Azure, an instance has one batch in hand at a time and renews no lock. A batch
/// is completed whole, or abandoned whole and delivered again with no pause.
/// </summary>
internal sealed class BusListener(
    FunctionMethod function, ServiceBusTriggerAttribute trigger, HostSettings settings, Invoker invoker, ILogger log)
    : Listener(function, invoker, log)
{
    private readonly string topic = settings.Resolve(trigger.TopicName!);
    private readonly string subscription = settings.Resolve(trigger.SubscriptionName!);
    private readonly string connection = settings.Connection(trigger.Connection ?? "AzureWebJobsServiceBus");

    public static ServiceBusReceiver Open(
        ServiceBusClient client, string topic, string subscription, HostSettings settings) =>
        client.CreateReceiver(
            topic, subscription, new() { PrefetchCount = settings.Extension<int>("serviceBus:prefetchCount") });

    /// <summary>Waits for one batch, and settles it.</summary>
    public static async Task ServeAsync(
        ServiceBusReceiver receiver,
        HostSettings settings,
        Func<string[], Task<bool>> tryInvoke,
        CancellationToken stopping,
        CancellationToken abandoning)
    {
        var most = settings.Extension<int>("serviceBus:maxMessageBatchSize");
        if (await receiver.ReceiveMessagesAsync(most, cancellationToken: stopping) is [_, ..] batch)
        {
            var succeeded = await tryInvoke([.. batch.Select(message => $"{message.Body}")]);
            await Task.WhenAll(batch.Select(message => succeeded
                ? receiver.CompleteMessageAsync(message, abandoning)
                : receiver.AbandonMessageAsync(message, cancellationToken: abandoning)));
        }
    }

    public override async Task RunAsync(CancellationToken stopping, CancellationToken abandoning)
    {
        await using var client = new ServiceBusClient(connection);
        await using var receiver = Open(client, topic, subscription, settings);
        await RepeatAsync(
            () => ServeAsync(receiver, settings, bodies => TryInvokeAsync(bodies, abandoning), stopping, abandoning),
            stopping);
    }
}
