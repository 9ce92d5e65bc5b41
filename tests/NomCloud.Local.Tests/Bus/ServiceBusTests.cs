using System.Reflection;
using Azure.Messaging.ServiceBus;
using Microsoft.Azure.Amqp;
using Microsoft.Extensions.Time.Testing;
using NomCloud.Contracts;
using NomCloud.Local.Bus;

namespace NomCloud.Local.Tests.Bus;

/// <summary>What NomCloud relies on from Service Bus, through the real client.</summary>
public sealed class ServiceBusTests
{
    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic;

    [Fact]
    public async Task Messages_are_delivered_once_and_in_order_with_their_session_ids()
    {
        await using var bus = new BusUnderTest();
        var bodies = Enumerable.Range(1, 600).Select(n => $"m{n}").ToList();
        await bus.SendAsync("A", bodies[..500]);
        await bus.SendAsync("B", "other");
        await bus.SendAsync("A", bodies[400..]);

        // Without prefetch the client hands back what arrives between its calls, and so may change the order.
        var receiver = bus.Receiver(prefetch: 1000);
        var messages = await CompleteAsync(receiver, 601);

        Assert.Equal([.. bodies[..500], "other", .. bodies[500..]], messages.Select(message => $"{message.Body}"));
        Assert.Equal("other", $"{Assert.Single(messages, message => message.SessionId == "B").Body}");
        Assert.Empty(await receiver.ReceiveMessagesAsync(10, TimeSpan.FromMilliseconds(50)));
    }

    // So many, because the fault that this guards against needs a flow to come back before its transfer is counted.
    [Fact]
    public async Task A_receiver_can_take_one_message_at_a_time_and_settle_none()
    {
        await using var bus = new BusUnderTest(standInOnly: true, new FakeTimeProvider(DateTimeOffset.UtcNow));
        var bodies = Enumerable.Range(1, 1000).Select(n => $"m{n}").ToList();
        await bus.SendAsync("A", bodies);
        var receiver = bus.Receiver();

        foreach (var body in bodies)
        {
            Assert.Equal(body, $"{(await BusUnderTest.ReceiveAsync(receiver, 1))[0].Body}");
        }
    }

    // The client repeats itself so when two of its threads send a flow at once. Here its own link is told to.
    [Fact]
    public async Task A_receiver_that_states_its_credit_twice_still_has_it()
    {
        await using var bus = new BusUnderTest(standInOnly: true);
        var receiver = bus.Receiver();
        await bus.SendAsync("A", "first");
        await CompleteAsync(receiver, 1);
        var transport = receiver.GetType().GetProperty("InnerReceiver", Hidden)!.GetValue(receiver)!;
        var links = transport.GetType().GetField("_receiveLink", Hidden)!.GetValue(transport)!;
        Assert.True(((FaultTolerantAmqpObject<ReceivingAmqpLink>)links).TryGetOpenedObject(out var link));

        link.IssueCredit(1, drain: false, AmqpConstants.NullBinary);
        link.IssueCredit(1, drain: false, AmqpConstants.NullBinary);
        var next = CompleteAsync(receiver, 1);
        await bus.SendAsync("A", "second");

        Assert.Equal("second", $"{(await next)[0].Body}");
    }

    [Fact]
    public async Task A_session_cannot_be_accepted()
    {
        await using var bus = new BusUnderTest();

        await Assert.ThrowsAsync<InvalidOperationException>(
            () => bus.Client.AcceptNextSessionAsync(AzureNames.TradesTopic, AzureNames.PostTradeSubscription));
    }

    [Fact]
    public async Task An_abandoned_message_comes_next_until_it_is_dead_lettered()
    {
        await using var bus = new BusUnderTest();
        await bus.SendAsync("A", "poison", "good");
        var receiver = bus.Receiver();

        for (var delivery = 1; delivery <= Subscription.MaxDeliveryCount; delivery++)
        {
            var message = (await BusUnderTest.ReceiveAsync(receiver, 1))[0];
            Assert.Equal(("poison", delivery), (message.Body.ToString(), message.DeliveryCount));
            await receiver.AbandonMessageAsync(message);
        }

        Assert.Equal("good", $"{(await CompleteAsync(receiver, 1))[0].Body}");
        var dead = await bus.TakeDeadLetterAsync();
        Assert.Equal(("poison", "MaxDeliveryCountExceeded"), (dead.Body.ToString(), dead.DeadLetterReason));
    }

    [Fact]
    public async Task A_dead_letter_keeps_its_reason()
    {
        await using var bus = new BusUnderTest();
        await bus.SendAsync("A", "unreadable");
        var receiver = bus.Receiver();

        await receiver.DeadLetterMessageAsync((await BusUnderTest.ReceiveAsync(receiver, 1))[0], "schema", "too new");

        var dead = await bus.TakeDeadLetterAsync();
        Assert.Equal(("schema", "too new"), (dead.DeadLetterReason, dead.DeadLetterErrorDescription));
    }

    [Fact]
    public async Task A_lock_outlasts_a_lost_connection()
    {
        var time = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var bus = new BusUnderTest(standInOnly: true, time);
        await bus.SendAsync("A", "held", "free");
        await BusUnderTest.ReceiveAsync(bus.Receiver(), 1);
        bus.StandIn!.Interrupt();
        bus.StandIn.Resume();
        var next = bus.ReceiverOnNewConnection();
        Assert.Equal("free", $"{(await CompleteAsync(next, 1))[0].Body}");

        time.Advance(LocalServiceBus.LockDuration);

        var again = (await CompleteAsync(next, 1))[0];
        Assert.Equal(("held", 2), ($"{again.Body}", again.DeliveryCount));
    }

    [Fact]
    public async Task An_expired_lock_cannot_be_used()
    {
        var time = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var bus = new BusUnderTest(standInOnly: true, time);
        await bus.SendAsync("A", "slow");
        var slow = bus.Receiver();
        var held = (await BusUnderTest.ReceiveAsync(slow, 1))[0];

        time.Advance(LocalServiceBus.LockDuration);

        await CompleteAsync(bus.Receiver(), 1);
        var refusal = await Assert.ThrowsAsync<ServiceBusException>(() => slow.CompleteMessageAsync(held));
        Assert.Equal(ServiceBusFailureReason.MessageLockLost, refusal.Reason);
    }

    [Fact]
    public async Task Messages_outlast_an_outage()
    {
        await using var bus = new BusUnderTest(standInOnly: true);
        await bus.SendAsync("A", "before");

        bus.StandIn!.Interrupt();
        var sending = bus.SendAsync("A", "during");
        bus.StandIn.Resume();
        await sending;

        var received = await CompleteAsync(bus.ReceiverOnNewConnection(), 2);
        Assert.Equal(["before", "during"], received.Select(each => $"{each.Body}"));
    }

    [Fact]
    public async Task Another_key_is_refused()
    {
        await using var bus = LocalServiceBus.Start();
        await using var client = new ServiceBusClient(
            bus.ConnectionString.Replace("SharedAccessKey=", "SharedAccessKey=wrong"),
            new ServiceBusClientOptions { RetryOptions = { MaxRetries = 0 } });

        await Assert.ThrowsAsync<UnauthorizedAccessException>(
            () => client.CreateSender(AzureNames.TradesTopic).SendMessageAsync(new("forged") { SessionId = "A" }));
    }

    private static async Task<List<ServiceBusReceivedMessage>> CompleteAsync(ServiceBusReceiver receiver, int count)
    {
        var messages = await BusUnderTest.ReceiveAsync(receiver, count);
        await Task.WhenAll(messages.Select(message => receiver.CompleteMessageAsync(message)));
        return messages;
    }
}
