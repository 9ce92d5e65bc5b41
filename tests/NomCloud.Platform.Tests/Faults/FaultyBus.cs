using System.IO.Hashing;
using System.Text;
using Azure.Messaging.ServiceBus;
using NomCloud.Local.Bus;

namespace NomCloud.Platform.Tests.Faults;

/// <summary>
/// Two buses, the engine's and post-trade's, and a faulty relay between them. What happens to a message follows
/// from the seed and its id alone.
/// </summary>
internal sealed class FaultyBus : IAsyncDisposable
{
    private const double TradeOdds = 0.03;

    // There are few halts, and their order matters most.
    private const double NewsOdds = 0.25;

    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    // What a killed process held waits this long, and the run cannot spare a minute for each kill.
    private static readonly TimeSpan LockDuration = TimeSpan.FromSeconds(8);

    private readonly LocalServiceBus near = LocalServiceBus.Start(lockDuration: LockDuration);
    private readonly LocalServiceBus far = LocalServiceBus.Start(lockDuration: LockDuration);
    private readonly CancellationTokenSource stopping = new();
    private readonly ServiceBusClient from;
    private readonly ServiceBusClient to;
    private readonly ServiceBusSender sender;
    private readonly FaultCounts counts;
    private readonly int seed;
    private readonly Task relaying;

    public FaultyBus(int seed, FaultCounts counts)
    {
        (this.seed, this.counts) = (seed, counts);
        var options = new ServiceBusClientOptions { RetryOptions = { MaxRetries = 0 } };
        (from, to) = (new(near.ConnectionString, options), new(far.ConnectionString, options));
        sender = to.CreateSender(AzureNames.TradesTopic);
        relaying = Task.Run(async () =>
        {
            while (!stopping.IsCancellationRequested)
            {
                await RetryAsync(RelayAsync);
            }
        });
    }

    public string ForEngine => near.ConnectionString;

    public string ForPostTrade => far.ConnectionString;

    public void Interrupt()
    {
        near.Interrupt();
        far.Interrupt();
    }

    public void Resume()
    {
        near.Resume();
        far.Resume();
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await relaying;
        await Task.WhenAll(from.DisposeAsync().AsTask(), to.DisposeAsync().AsTask());
        await Task.WhenAll(near.DisposeAsync().AsTask(), far.DisposeAsync().AsTask());
        stopping.Dispose();
    }

    private async Task RelayAsync()
    {
        await using var receiver = from.CreateReceiver(
            AzureNames.TradesTopic, AzureNames.PostTradeSubscription, new() { PrefetchCount = 100 });
        while (await receiver.ReceiveMessagesAsync(100, cancellationToken: stopping.Token) is var batch)
        {
            var prompt = batch.Select(Mishandle).OfType<ServiceBusMessage>().ToList();
            await RetryAsync(() => sender.SendMessagesAsync(prompt, stopping.Token));
            await Task.WhenAll(batch.Select(message => receiver.CompleteMessageAsync(message, stopping.Token)));
        }
    }

    /// <returns>What to send at once, if anything.</returns>
    private ServiceBusMessage? Mishandle(ServiceBusReceivedMessage received)
    {
        var message = new ServiceBusMessage(received);
        var random = new Random((int)XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(received.MessageId), seed));
        var isTrade = received.Body.ToObjectFromJson<MarketMessage>(WireJson.Options) is TradeExecuted;
        switch (random.NextDouble() / (isTrade ? TradeOdds : NewsOdds))
        {
            case < 1:
                counts.Add(Fault.MessageDuplicated);
                _ = SendLaterAsync(new ServiceBusMessage(received) { MessageId = $"{received.MessageId}:twice" });
                return message;
            case < 2:
                counts.Add(Fault.MessageDelayed);
                _ = SendLaterAsync(message);
                return null;
            case < 3:
                counts.Add(Fault.MessageDeadLettered);
                message.TimeToLive = TimeSpan.FromTicks(1);
                return message;
            default:
                return message;
        }

        async Task SendLaterAsync(ServiceBusMessage late)
        {
            await Task.Delay(LongestDelay * random.NextDouble(), stopping.Token);
            await RetryAsync(() => sender.SendMessageAsync(late, stopping.Token));
        }
    }

    private async Task RetryAsync(Func<Task> attempt)
    {
        while (!stopping.IsCancellationRequested)
        {
            var trying = attempt();
            await trying.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (trying.IsCompletedSuccessfully)
            {
                return;
            }

            await Task.Delay(Pause);
        }
    }
}
