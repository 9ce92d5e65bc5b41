using System.Text.Json;
using Azure.Messaging.ServiceBus;
using NomCloud.Contracts;
using NomCloud.Local.Bus;
using NomCloud.Testing;

namespace NomCloud.Engine.Tests.Rig;

internal static class BusReader
{
    /// <summary>Takes so many messages of one underlying's session from post-trade's subscription.</summary>
    public static async Task<List<ServiceBusReceivedMessage>> TakeAsync(
        this LocalServiceBus bus, string underlying, int count)
    {
        await using var client = new ServiceBusClient(bus.ConnectionString);
        await using var session = await client.AcceptSessionAsync(
            AzureNames.TradesTopic, AzureNames.PostTradeSubscription, underlying);
        var taken = new List<ServiceBusReceivedMessage>();
        while (taken.Count < count)
        {
            var more = await session.ReceiveMessagesAsync(count - taken.Count, Eventually.Limit);
            Assert.NotEmpty(more);
            await Task.WhenAll(more.Select(message => session.CompleteMessageAsync(message)));
            taken.AddRange(more);
        }

        return taken;
    }

    public static MarketMessage Read(this ServiceBusReceivedMessage message) =>
        JsonSerializer.Deserialize<MarketMessage>(message.Body, WireJson.Options)!;

    public static IEnumerable<long> Sequences(this IEnumerable<ServiceBusReceivedMessage> messages) =>
        messages.Select(message => message.Read().Sequence);
}
