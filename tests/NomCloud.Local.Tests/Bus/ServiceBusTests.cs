using Azure.Messaging.ServiceBus;
using Microsoft.Extensions.Time.Testing;
using NomCloud.Contracts;
using NomCloud.Local.Bus;

namespace NomCloud.Local.Tests.Bus;

/// <summary>What NomCloud relies on from Service Bus, through the real client.</summary>
public sealed class ServiceBusTests
{
    [Fact]
    public async Task A_session_delivers_its_own_messages_once_and_in_order()
    {
        await using var bus = new BusUnderTest();
        var bodies = Enumerable.Range(1, 600).Select(n => $"m{n}").ToList();
        await bus.SendAsync("A", bodies[..500]);
        await bus.SendAsync("B", "other");
        await bus.SendAsync("A", bodies[400..]);

        await using var a = await bus.AcceptAsync("A");
        await using var b = await bus.AcceptAsync("B");

        Assert.Equal(bodies, await CompleteAsync(a, 600));
        Assert.Equal(["other"], await CompleteAsync(b, 1));
        Assert.Empty(await a.ReceiveMessagesAsync(10, TimeSpan.FromMilliseconds(50)));
    }

    [Fact]
    public async Task A_held_session_is_refused_to_others_and_closing_it_counts_no_delivery()
    {
        await using var bus = new BusUnderTest();
        await bus.SendAsync("A", "first", "second");
        await using (var holder = await bus.AcceptAsync("A"))
        {
            await BusUnderTest.ReceiveAsync(holder, 2);
            var refusal = await Assert.ThrowsAsync<ServiceBusException>(() => bus.AcceptAsync("A"));
            Assert.Equal(ServiceBusFailureReason.SessionCannotBeLocked, refusal.Reason);
        }

        await using var next = await bus.AcceptNextAsync();
        var again = await BusUnderTest.ReceiveAsync(next, 2);
        await Task.WhenAll(again.Select(message => next.CompleteMessageAsync(message)));

        Assert.Equal(
            [("first", 1), ("second", 1)], again.Select(message => (message.Body.ToString(), message.DeliveryCount)));
    }

    [Fact]
    public async Task An_abandoned_message_comes_next_until_it_is_dead_lettered()
    {
        await using var bus = new BusUnderTest();
        await bus.SendAsync("A", "poison", "good");
        await using var receiver = await bus.AcceptAsync("A");

        for (var delivery = 1; delivery <= Subscription.MaxDeliveryCount; delivery++)
        {
            var message = (await BusUnderTest.ReceiveAsync(receiver, 1))[0];
            Assert.Equal(("poison", delivery), (message.Body.ToString(), message.DeliveryCount));
            await receiver.AbandonMessageAsync(message);
        }

        Assert.Equal(["good"], await CompleteAsync(receiver, 1));
        var dead = await bus.TakeDeadLetterAsync();
        Assert.Equal(("poison", "MaxDeliveryCountExceeded"), (dead.Body.ToString(), dead.DeadLetterReason));
    }

    [Fact]
    public async Task A_dead_letter_keeps_its_reason()
    {
        await using var bus = new BusUnderTest();
        await bus.SendAsync("A", "unreadable");
        await using var receiver = await bus.AcceptAsync("A");

        await receiver.DeadLetterMessageAsync((await BusUnderTest.ReceiveAsync(receiver, 1))[0], "schema", "too new");

        var dead = await bus.TakeDeadLetterAsync();
        Assert.Equal(("schema", "too new"), (dead.DeadLetterReason, dead.DeadLetterErrorDescription));
    }

    [Fact]
    public async Task A_wait_for_a_session_that_is_given_up_does_not_take_the_next_one()
    {
        await using var bus = new BusUnderTest(standInOnly: true);
        using var impatience = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => bus.AcceptNextAsync(impatience.Token));

        var accepting = bus.AcceptNextAsync();
        await bus.SendAsync("A", "late");

        await using var receiver = await accepting.WaitAsync(Eventually.Limit);
        Assert.Equal(["late"], await CompleteAsync(receiver, 1));
    }

    [Fact]
    public async Task An_expired_lock_hands_the_messages_to_another_receiver()
    {
        var time = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var bus = new BusUnderTest(standInOnly: true, time);
        await bus.SendAsync("A", "slow");
        await using var slow = await bus.AcceptAsync("A");
        var first = (await BusUnderTest.ReceiveAsync(slow, 1))[0];

        time.Advance(Receiver.LockDuration);

        await using var next = await bus.AcceptNextAsync();
        Assert.Equal(2, (await BusUnderTest.ReceiveAsync(next, 1))[0].DeliveryCount);
        await Assert.ThrowsAnyAsync<Exception>(() => slow.CompleteMessageAsync(first));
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

        await using var receiver = await bus.AcceptAsync("A");
        Assert.Equal(["before", "during"], await CompleteAsync(receiver, 2));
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

    private static async Task<List<string>> CompleteAsync(ServiceBusReceiver receiver, int count)
    {
        var messages = await BusUnderTest.ReceiveAsync(receiver, count);
        await Task.WhenAll(messages.Select(message => receiver.CompleteMessageAsync(message)));
        return [.. messages.Select(message => message.Body.ToString())];
    }
}
