using System.Text.Json;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using NomCloud.Functions.Records.DeadLetters;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Intake;

/// <summary>
/// Takes in what the engines publish, and keeps one message's or one underlying's fault from holding up the rest.
/// </summary>
/// <remarks>
/// The subscription has no sessions. The Functions host serves a batch trigger's sessions one at a time and stays with
/// one until it falls silent, so a busy underlying would starve the others. A batch here mixes underlyings, and several
/// instances may store one underlying's messages at once and out of order.
/// </remarks>
internal sealed partial class TradeIntake(MessageWriter writer, DeadLetterStore deadLetters, ILogger<TradeIntake> log)
    : IDeadLetterSource
{
    public bool Handles(string source) => source == AzureNames.TradesTopic;

    [Function(nameof(StoreTrades))]
    public Task StoreTrades(
        [ServiceBusTrigger(
            AzureNames.TradesTopic,
            AzureNames.PostTradeSubscription,
            Connection = SettingNames.ServiceBus,
            IsBatched = true)]
        string[] bodies,
        [DurableClient] DurableTaskClient durable,
        CancellationToken ct) =>
        TakeAsync(bodies, error => error is InvalidDataException, durable, ct);

    /// <param name="isLasting">Whether a message that fails so is set aside. Any other failure is thrown.</param>
    public async Task TakeAsync(
        IEnumerable<string> bodies, Predicate<Exception> isLasting, DurableTaskClient durable, CancellationToken ct)
    {
        List<Received> batch = [];
        foreach (var body in bodies)
        {
            try
            {
                batch.Add(new(body, Read(body)));
            }
            catch (InvalidDataException error)
            {
                await deadLetters.ParkAsync(AzureNames.TradesTopic, body, error.Message, ct);
            }
        }

        await StoreAsync([.. batch], isLasting, durable, ct);
    }

    public Task RetryAsync(DeadLetter letter, DurableTaskClient durable, CancellationToken ct) =>
        writer.WriteAsync([Read(letter.Body)], durable, ct);

    private static MarketMessage Read(string body)
    {
        try
        {
            return JsonSerializer.Deserialize<MarketMessage>(body, WireJson.Options) switch
            {
                { SchemaVersion: not MarketMessage.CurrentSchemaVersion and var version } =>
                    throw new InvalidDataException($"It has schema version {version}, and this release reads "
                        + $"{MarketMessage.CurrentSchemaVersion}."),
                TradeExecuted executed when executed.Trade.TradeId.Underlying != executed.Underlying
                    || executed.Trade.Quantity < 1 =>
                    throw new InvalidDataException("Its trade has another underlying, or no quantity."),
                { Sequence: > 0 } message
                    when UnderlyingSymbol.IsValid(message.Underlying) && Caller.IsName(message.Engine) => message,
                _ => throw new InvalidDataException("It lacks a usable engine, underlying or sequence."),
            };
        }
        catch (Exception error) when (error is JsonException or NotSupportedException)
        {
            throw new InvalidDataException($"It is not a market message, {JsonFaults.Describe(error)}", error);
        }
    }

    private async Task StoreAsync(
        Received[] batch, Predicate<Exception> isLasting, DurableTaskClient durable, CancellationToken ct)
    {
        var streams = batch.ToLookup(each => (each.Message.Engine, each.Message.Underlying));
        try
        {
            await writer.WriteAsync(batch.Select(each => each.Message), durable, ct);
        }
        catch (Exception error) when (streams.Count > 1 && !ct.IsCancellationRequested)
        {
            LogSplit(error);
            await Concurrently.TryAllAsync(streams, stream => StoreAsync([.. stream], isLasting, durable, ct), ct);
        }
        catch (Exception error) when (isLasting(error) && !ct.IsCancellationRequested)
        {
            if (batch is [var culprit])
            {
                await deadLetters.ParkAsync(AzureNames.TradesTopic, culprit.Body, error.Message, ct);
                return;
            }

            foreach (var half in batch.Chunk((batch.Length + 1) / 2))
            {
                await StoreAsync(half, isLasting, durable, ct);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "A batch of messages failed, and each underlying's are tried by themselves")]
    private partial void LogSplit(Exception error);

    private sealed record Received(string Body, MarketMessage Message);
}
