using System.Runtime.CompilerServices;
using System.Text.Json;
using Azure.Messaging.ServiceBus;
using NomCloud.Contracts;
using NomCloud.Local.Bus;
using NomCloud.Testing;

namespace NomCloud.Engine.Tests.Rig;

internal static class BusReader
{
    // A receiver lasts as long as its bus, with what it has taken on the way to another underlying's messages.
    private static readonly ConditionalWeakTable<LocalServiceBus, Reader> Readers = [];

    /// <summary>Takes so many messages with one underlying's session id from post-trade's subscription.</summary>
    public static async Task<List<ServiceBusReceivedMessage>> TakeAsync(
        this LocalServiceBus bus, string underlying, int count)
    {
        // Without prefetch the client hands back what arrives between its calls, and so may change the order.
        var (receiver, received) = Readers.GetValue(bus, _ => new Reader(
            new ServiceBusClient(bus.ConnectionString).CreateReceiver(
                AzureNames.TradesTopic, AzureNames.PostTradeSubscription, new() { PrefetchCount = 1000 }),
            []));
        while (received.Count(message => message.SessionId == underlying) < count)
        {
            var more = await receiver.ReceiveMessagesAsync(1000, Eventually.Limit);
            Assert.NotEmpty(more);
            await Task.WhenAll(more.Select(message => receiver.CompleteMessageAsync(message)));
            received.AddRange(more);
        }

        var taken = received.Where(message => message.SessionId == underlying).Take(count).ToList();
        received.RemoveAll(taken.ToHashSet().Contains);
        return taken;
    }

    public static MarketMessage Read(this ServiceBusReceivedMessage message) =>
        JsonSerializer.Deserialize<MarketMessage>(message.Body, WireJson.Options)!;

    public static IEnumerable<long> Sequences(this IEnumerable<ServiceBusReceivedMessage> messages) =>
        messages.Select(message => message.Read().Sequence);

    private sealed record Reader(ServiceBusReceiver Receiver, List<ServiceBusReceivedMessage> Unasked);
}
