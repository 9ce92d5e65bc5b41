using System.Buffers.Text;
using System.Text;
using Azure;
using Azure.Storage.Queues;
using Azure.Storage.Queues.Models;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;

namespace NomCloud.Local.Host;

/// <summary>
/// A queue trigger. A message that fails every try, or is not Base64, moves to the poison queue. As in Azure, it does
/// not create its queue, and it fetches the next batch when no more than half a batch is still running.
/// </summary>
internal sealed class QueueListener(
    FunctionMethod function, QueueTriggerAttribute trigger, HostSettings settings, Invoker invoker, ILogger log)
    : Listener(function, invoker, log)
{
    /// <summary>Renewed while the function runs. It is how long a message stays hidden after a crash.</summary>
    private static readonly TimeSpan Lease = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(100);

    private readonly QueueServiceClient account = new(
        settings.Connection(trigger.Connection is { Length: > 0 } name ? name : SettingNames.Storage));
    private readonly string queueName = settings.Resolve(trigger.QueueName).ToLowerInvariant();
    private readonly int batchSize = settings.Extension<int>("queues:batchSize");
    private readonly int mostTries = settings.Extension<int>("queues:maxDequeueCount");
    private readonly TimeSpan retryAfter = settings.Extension<TimeSpan>("queues:visibilityTimeout");
    private readonly TimeSpan longestPause = settings.Extension<TimeSpan>("queues:maxPollingInterval");
    private readonly List<Task> running = [];
    private TimeSpan pause = ShortestPause;

    private QueueClient Queue => field ??= account.GetQueueClient(queueName);

    public override async Task RunAsync(CancellationToken stopping, CancellationToken abandoning)
    {
        await RepeatAsync(() => ServeAsync(stopping, abandoning), stopping);
        await Task.WhenAll(running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task ServeAsync(CancellationToken stopping, CancellationToken abandoning)
    {
        while (running.Count > batchSize / 2 || running.Exists(each => each.IsCompleted))
        {
            var ended = await Task.WhenAny(running);
            running.Remove(ended);
            await ended;
        }

        try
        {
            if ((await Queue.ReceiveMessagesAsync(batchSize, Lease, abandoning)).Value is [_, ..] batch)
            {
                pause = ShortestPause;
                running.AddRange(batch.Select(message => HandleAsync(message, abandoning)));
                return;
            }
        }
        catch (RequestFailedException missing) when (missing.ErrorCode == QueueErrorCode.QueueNotFound)
        {
            // Nothing has been sent yet.
        }

        await Task.Delay(pause, stopping);
        pause = pause * 2 < longestPause ? pause * 2 : longestPause;
    }

    private async Task HandleAsync(QueueMessage message, CancellationToken abandoning)
    {
        var receipt = message.PopReceipt;
        var worthTrying = Base64.IsValid(message.MessageText) && message.DequeueCount <= mostTries;
        var succeeded = worthTrying
            ? TryInvokeAsync(Encoding.UTF8.GetString(Convert.FromBase64String(message.MessageText)), abandoning)
            : Task.FromResult(false);
        while (await Task.WhenAny(succeeded, Task.Delay(Lease / 3, CancellationToken.None)) != succeeded)
        {
            await HideAsync(Lease);
        }

        if (!await succeeded)
        {
            if (worthTrying && message.DequeueCount < mostTries)
            {
                await HideAsync(retryAfter);
                return;
            }

            var poison = account.GetQueueClient($"{queueName}-poison");
            await poison.CreateIfNotExistsAsync(cancellationToken: abandoning);
            await poison.SendMessageAsync(message.MessageText, abandoning);
        }

        await Queue.DeleteMessageAsync(message.MessageId, receipt, abandoning);

        // Azurite would empty a message that is updated without its text.
        async Task HideAsync(TimeSpan time) =>
            receipt = (await Queue.UpdateMessageAsync(
                message.MessageId, receipt, message.MessageText, time, abandoning)).Value.PopReceipt;
    }
}
