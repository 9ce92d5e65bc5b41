using Azure.Messaging.ServiceBus;
using NomCloud.Contracts;
using NomCloud.Local.Bus;

namespace NomCloud.Local.Tests.Bus;

/// <summary>
/// The stand-in, or the real namespace whose connection string is in <see cref="Variable"/>. That one must have the
/// trades topic and its subscription, and no other user: the tests take whatever messages they find.
/// </summary>
internal sealed class BusUnderTest : IAsyncDisposable
{
    public const string Variable = "NOMCLOUD_TEST_SERVICEBUS";

    private readonly string run = Guid.NewGuid().ToString("N");
    private ServiceBusClient? secondClient;

    public BusUnderTest(bool standInOnly = false, TimeProvider? time = null)
    {
        var real = standInOnly ? null : Environment.GetEnvironmentVariable(Variable);
        StandIn = string.IsNullOrEmpty(real) ? LocalServiceBus.Start(time) : null;
        Client = new ServiceBusClient(StandIn?.ConnectionString ?? real);
        Sender = Client.CreateSender(AzureNames.TradesTopic);
    }

    public LocalServiceBus? StandIn { get; }

    public ServiceBusClient Client { get; }

    public ServiceBusSender Sender { get; }

    public static async Task<List<ServiceBusReceivedMessage>> ReceiveAsync(ServiceBusReceiver receiver, int count)
    {
        var received = new List<ServiceBusReceivedMessage>();
        while (received.Count < count)
        {
            var more = await receiver.ReceiveMessagesAsync(count - received.Count, Eventually.Limit);
            Assert.NotEmpty(more);
            received.AddRange(more);
        }

        return received;
    }

    public Task SendAsync(string session, params IEnumerable<string> bodies) => Sender.SendMessagesAsync(
        bodies.Select(body => new ServiceBusMessage(body) { SessionId = session, MessageId = $"{run}-{body}" }));

    public ServiceBusReceiver Receiver(int prefetch = 0) => Client.CreateReceiver(
        AzureNames.TradesTopic, AzureNames.PostTradeSubscription, new() { PrefetchCount = prefetch });

    /// <summary>After an interruption, the first client may not know yet that its connection is closing.</summary>
    public ServiceBusReceiver ReceiverOnNewConnection() => (secondClient ??= new(StandIn!.ConnectionString))
        .CreateReceiver(AzureNames.TradesTopic, AzureNames.PostTradeSubscription);

    public async Task<ServiceBusReceivedMessage> TakeDeadLetterAsync()
    {
        await using var receiver = Client.CreateReceiver(
            AzureNames.TradesTopic, AzureNames.PostTradeSubscription, new() { SubQueue = SubQueue.DeadLetter });
        var message = (await ReceiveAsync(receiver, 1))[0];
        await receiver.CompleteMessageAsync(message);
        return message;
    }

    public async ValueTask DisposeAsync()
    {
        await Client.DisposeAsync();
        await (secondClient?.DisposeAsync() ?? ValueTask.CompletedTask);
        await (StandIn?.DisposeAsync() ?? ValueTask.CompletedTask);
    }
}
