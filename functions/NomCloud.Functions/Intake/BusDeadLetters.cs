using Azure.Messaging.ServiceBus;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Intake;

/// <summary>
/// Takes up what Service Bus gave up delivering. A short spell without storage is enough for that, so each message is
/// tried again, and only one that fails for a reason of its own is left for an operator.
/// </summary>
internal sealed class BusDeadLetters(TradeIntake intake, IConfiguration configuration)
{
    private const int AtOnce = 200;

    public async Task CollectDeadLetters(DurableTaskClient durable, CancellationToken ct)
    {
        await using var bus = configuration[SettingNames.ServiceBus] is { Length: > 0 } connection
            ? new ServiceBusClient(connection)
            : new ServiceBusClient(
                configuration[SettingNames.ServiceBusNamespace], StorageAccount.ManagedIdentity(configuration));
        await using var receiver = bus.CreateReceiver(
            AzureNames.TradesTopic,
            AzureNames.PostTradeSubscription,
            new ServiceBusReceiverOptions { SubQueue = SubQueue.DeadLetter });
        while (await receiver.ReceiveMessagesAsync(AtOnce, TimeSpan.FromSeconds(1), ct) is { Count: > 0 } messages)
        {
            await intake.TakeAsync(
                messages.Select(message => $"{message.Body}"), error => !StorageAccount.IsFailure(error), durable, ct);
            await Concurrently.ForEachAsync(messages, message => receiver.CompleteMessageAsync(message, ct), ct);
        }
    }
}
