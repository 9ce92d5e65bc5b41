using Azure;
using Azure.Storage.Queues;
using Azure.Storage.Queues.Models;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Partners;

internal static class QueueReading
{
    private const int MessagesAtOnce = 32;

    // How long a message stays hidden if its reader dies. One that is read twice meanwhile does no harm.
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(20);

    /// <summary>
    /// Takes a batch from a queue, which is created if it is missing, and says whether there was any.
    /// </summary>
    /// <param name="handle">Returns null when it is done with a message, or else how soon to have it again.</param>
    public static async Task<bool> TakeAsync(
        this QueueClient queue, Func<QueueMessage, Task<TimeSpan?>> handle, CancellationToken ct)
    {
        QueueMessage[] batch;
        try
        {
            batch = await queue.ReceiveMessagesAsync(MessagesAtOnce, Lease, ct);
        }
        catch (RequestFailedException missing) when (missing.ErrorCode == QueueErrorCode.QueueNotFound)
        {
            await queue.CreateIfNotExistsAsync(cancellationToken: ct);
            return false;
        }

        await Concurrently.ForEachAsync(
            batch, async message => await SettleAsync(queue, message, await handle(message), ct), ct);
        return batch.Length > 0;
    }

    /// <summary>About how many messages a queue holds. One that is missing holds none.</summary>
    public static async Task<int> CountAsync(this QueueClient queue, CancellationToken ct)
    {
        try
        {
            return (await queue.GetPropertiesAsync(ct)).Value.ApproximateMessagesCount;
        }
        catch (RequestFailedException missing) when (missing.ErrorCode == QueueErrorCode.QueueNotFound)
        {
            return 0;
        }
    }

    private static async Task SettleAsync(
        QueueClient queue, QueueMessage message, TimeSpan? again, CancellationToken ct)
    {
        try
        {
            // Azurite would empty a message that is updated without its text.
            await (again is { } pause
                ? queue.UpdateMessageAsync(message.MessageId, message.PopReceipt, message.Body, pause, ct)
                : (Task)queue.DeleteMessageAsync(message.MessageId, message.PopReceipt, ct));
        }
        catch (RequestFailedException error)
            when (error.Status == 404 || error.ErrorCode == QueueErrorCode.PopReceiptMismatch)
        {
            // The lease ran out and another reader has it.
        }
    }
}
