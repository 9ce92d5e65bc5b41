using Azure.Messaging.ServiceBus;
using Microsoft.Extensions.Configuration;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.DeadLetters;

/// <summary>Moves what Service Bus gave up delivering to where an operator can see and retry it.</summary>
internal sealed class BusDeadLetters(DeadLetterStore store, IConfiguration configuration)
{
    private const int AtOnce = 100;

    [Function(nameof(CollectDeadLetters))]
    public async Task CollectDeadLetters([TimerTrigger("30 * * * * *")] TimerInfo timer, CancellationToken ct)
    {
        await using var bus = configuration[SettingNames.ServiceBus] is { Length: > 0 } connection
            ? new ServiceBusClient(connection)
            : new ServiceBusClient(configuration[SettingNames.ServiceBusNamespace], StorageAccount.ManagedIdentity(configuration));
        await using var receiver = bus.CreateReceiver(
            AzureNames.TradesTopic, AzureNames.PostTradeSubscription, new ServiceBusReceiverOptions { SubQueue = SubQueue.DeadLetter });
        while (await receiver.ReceiveMessagesAsync(AtOnce, TimeSpan.FromSeconds(1), ct) is { Count: > 0 } messages)
        {
            foreach (var message in messages)
            {
                await store.ParkAsync(AzureNames.TradesTopic, message.Body.ToString(), $"Service Bus gave up on it: {message.DeadLetterReason}", ct);
                await receiver.CompleteMessageAsync(message, ct);
            }
        }
    }
}
