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
    private readonly int batchSize = settings.Extension<int>("serviceBus:maxMessageBatchSize");
    private readonly int prefetch = settings.Extension<int>("serviceBus:prefetchCount");
    private readonly string connection = settings.Connection(trigger.Connection ?? "AzureWebJobsServiceBus");

    public override async Task RunAsync(CancellationToken stopping, CancellationToken abandoning)
    {
        await using var client = new ServiceBusClient(connection);
        await using var receiver = client.CreateReceiver(topic, subscription, new() { PrefetchCount = prefetch });
        await RepeatAsync(() => ServeAsync(receiver, stopping, abandoning), stopping);
    }

    private async Task ServeAsync(ServiceBusReceiver receiver, CancellationToken stopping, CancellationToken abandoning)
    {
        if (await receiver.ReceiveMessagesAsync(batchSize, cancellationToken: stopping) is [_, ..] batch)
        {
            var succeeded = await TryInvokeAsync(batch.Select(message => $"{message.Body}").ToArray(), abandoning);
            await Task.WhenAll(batch.Select(message => succeeded
                ? receiver.CompleteMessageAsync(message, abandoning)
                : receiver.AbandonMessageAsync(message, cancellationToken: abandoning)));
        }
    }
}
