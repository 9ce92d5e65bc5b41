using Azure.Messaging.ServiceBus;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;

namespace NomCloud.Engine.Publishing;

/// <summary>Sends messages to the topic in order and in full batches, trying for as long as it takes.</summary>
internal sealed class BusSender(ServiceBusClient bus, Outage outage)
{
    private readonly ServiceBusSender sender = bus.CreateSender(AzureNames.TradesTopic);

    /// <param name="idSuffix">Takes a message past the topic's duplicate detection.</param>
    public static ServiceBusMessage MessageOf(OutboxRecord record, string idSuffix)
    {
        var message = new ServiceBusMessage(record.Body.ToArray())
        {
            MessageId = record.MessageId + idSuffix,
            SessionId = record.Underlying,
            ContentType = "application/json",
        };
        if (record.TraceParent.Length > 0)
        {
            message.ApplicationProperties["Diagnostic-Id"] = record.TraceParent;
        }

        return message;
    }

    public async Task SendAsync(IReadOnlyList<ServiceBusMessage> messages, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        for (var sent = 0; sent < messages.Count;)
        {
            try
            {
                sent += await SendBatchAsync(messages.Skip(sent), stop);
                outage.Worked();
            }
            catch (Exception error) when (!stop.IsCancellationRequested)
            {
                outage.Failed(error);
                await Task.Delay(outage.Pause, stop);
            }
        }
    }

    private async Task<int> SendBatchAsync(IEnumerable<ServiceBusMessage> messages, CancellationToken stop)
    {
        using var batch = await sender.CreateMessageBatchAsync(stop);
        var fitted = messages.TakeWhile(batch.TryAddMessage).Count();
        if (fitted == 0)
        {
            throw new InvalidOperationException("A message is larger than the topic allows.");
        }

        // One batch at a time: sends that overlap may be stored out of order.
        await sender.SendMessagesAsync(batch, stop);
        return fitted;
    }
}
