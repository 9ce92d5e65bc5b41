using Azure.Messaging.ServiceBus;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;
using NomCloud.Functions.Records.DeadLetters;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Intake;

/// <summary>
/// Takes up what Service Bus gave up delivering. A minute without storage is enough for that, so each message is
/// tried again, and only one that fails for a reason of its own is left for an operator.
/// </summary>
internal sealed class BusDeadLetters(TradeIntake intake, DeadLetterStore store, IConfiguration configuration)
{
    private const int AtOnce = 200;

    [Function(nameof(CollectDeadLetters))]
    public async Task CollectDeadLetters(
        [TimerTrigger("5,35 * * * * *")] TimerInfo timer,
        [DurableClient] DurableTaskClient durable,
        CancellationToken ct)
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
            await StoreAsync([.. messages.Select(message => message.Body.ToString())], durable, ct);
            await Concurrently.ForEachAsync(messages, message => receiver.CompleteMessageAsync(message, ct), ct);
        }
    }

    private async Task StoreAsync(string[] bodies, DurableTaskClient durable, CancellationToken ct)
    {
        try
        {
            await intake.StoreTrades(bodies, durable, ct);
        }
        catch (Exception error) when (!StorageAccount.IsFailure(error) && !ct.IsCancellationRequested)
        {
            if (bodies is [var culprit])
            {
                await store.ParkAsync(AzureNames.TradesTopic, culprit, error.Message, ct);
                return;
            }

            foreach (var half in bodies.Chunk((bodies.Length + 1) / 2))
            {
                await StoreAsync(half, durable, ct);
            }
        }
    }
}
