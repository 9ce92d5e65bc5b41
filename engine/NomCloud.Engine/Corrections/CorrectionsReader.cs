using System.Text.Json;
using Azure;
using Azure.Storage.Queues;
using Azure.Storage.Queues.Models;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Corrections;

/// <summary>
/// Takes rulings from the engine's corrections queue into the journal, from where they reach FIX and the streams.
/// A message is deleted only once it is on disk, and the book passes on each revision of a trade once.
/// </summary>
internal sealed partial class CorrectionsReader(QueueClient? queue, Sequencer sequencer, string engine, ILogger logger)
{
    private const int MostPerReceive = 32;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan HiddenFor = TimeSpan.FromSeconds(15);

    public Outage Outage { get; } = new("The corrections queue", logger);

    public async Task RunAsync(CancellationToken stop)
    {
        while (queue is not null)
        {
            try
            {
                var messages = await ReceiveAsync(queue, stop);
                await Task.WhenAll(messages.Select(message => JournalAsync(queue, message, stop)));
                Outage.Worked();
                await Task.Delay(messages.Length == 0 ? LookEvery : TimeSpan.Zero, stop);
            }
            catch (Exception error) when (!stop.IsCancellationRequested)
            {
                Outage.Failed(error);
                await Task.Delay(Outage.Pause, stop);
            }
        }
    }

    private static async Task<QueueMessage[]> ReceiveAsync(QueueClient queue, CancellationToken stop)
    {
        try
        {
            return await queue.ReceiveMessagesAsync(MostPerReceive, HiddenFor, stop);
        }
        catch (RequestFailedException error) when (error.ErrorCode == QueueErrorCode.QueueNotFound)
        {
            await queue.CreateIfNotExistsAsync(cancellationToken: stop);
            return [];
        }
    }

    private async Task JournalAsync(QueueClient queue, QueueMessage message, CancellationToken stop)
    {
        if (Read(message) is not { } batch)
        {
            // It stays on the queue, since a later release may be able to read it.
            return;
        }

        using var done = await sequencer.SubmitAsync(batch);
        await queue.DeleteMessageAsync(message.MessageId, message.PopReceipt, stop);
    }

    private Batch? Read(QueueMessage message)
    {
        try
        {
            var json = Convert.FromBase64String(message.Body.ToString());
            var read = JsonSerializer.Deserialize<TradeCorrections>(json, WireJson.Options);
            if (read is not { SchemaVersion: TradeCorrections.CurrentSchemaVersion, Corrections: { } corrections }
                || corrections.Any(correction => correction?.Trade?.Engine != engine))
            {
                throw new JsonException(
                    $"It is not version {TradeCorrections.CurrentSchemaVersion} of this engine's corrections.");
            }

            var batch = Batch.From("post-trade");
            foreach (var correction in corrections)
            {
                batch.Add(EngineCommand.Of(new CorrectTrade(correction)));
            }

            return batch;
        }
        catch (Exception error) when (error is JsonException or FormatException or InvalidDataException)
        {
            LogUnreadable(message.MessageId, error.Message);
            return null;
        }
    }

    [LoggerMessage(LogLevel.Error, "Correction {MessageId} is unreadable, and stays on the queue: {Cause}")]
    private partial void LogUnreadable(string messageId, string cause);
}
