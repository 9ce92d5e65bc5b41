using System.Runtime.CompilerServices;
using System.Text.Json;
using Azure.Messaging.ServiceBus;
using NomCloud.Contracts;
using NomCloud.Local.Bus;
using NomCloud.Testing;

namespace NomCloud.Engine.Tests.Rig;

internal static class BusReader
{
    // What has been taken from each bus on the way to another message, and not yet asked for.
    private static readonly ConditionalWeakTable<LocalServiceBus, List<ServiceBusReceivedMessage>> Unasked = [];

    /// <summary>Takes so many messages with one underlying's session id from post-trade's subscription.</summary>
    public static async Task<List<ServiceBusReceivedMessage>> TakeAsync(
        this LocalServiceBus bus, string underlying, int count)
    {
        await using var client = new ServiceBusClient(bus.ConnectionString);
        await using var receiver = client.CreateReceiver(AzureNames.TradesTopic, AzureNames.PostTradeSubscription);
        var received = Unasked.GetOrCreateValue(bus);
        List<Task> completing = [];
        for (var found = received.Count(message => message.SessionId == underlying); found < count;)
        {
            // One at a time, since the client hands back any that it was sent between two calls.
            var message = await receiver.ReceiveMessageAsync(Eventually.Limit);
            Assert.NotNull(message);
            completing.Add(receiver.CompleteMessageAsync(message));
            received.Add(message);
            found += message.SessionId == underlying ? 1 : 0;
        }

        await Task.WhenAll(completing);
        var taken = received.Where(message => message.SessionId == underlying).Take(count).ToList();
        received.RemoveAll(taken.ToHashSet().Contains);
        return taken;
    }

    public static MarketMessage Read(this ServiceBusReceivedMessage message) =>
        JsonSerializer.Deserialize<MarketMessage>(message.Body, WireJson.Options)!;

    public static IEnumerable<long> Sequences(this IEnumerable<ServiceBusReceivedMessage> messages) =>
        messages.Select(message => message.Read().Sequence);
}
