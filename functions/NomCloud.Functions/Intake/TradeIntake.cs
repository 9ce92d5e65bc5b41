using System.Text.Json;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using NomCloud.Functions.Observability;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.DeadLetters;
using NomCloud.Functions.Records.Trades;

namespace NomCloud.Functions.Intake;

/// <summary>Stores what the engines publish. Each step is idempotent, and the cursor moves last.</summary>
internal sealed partial class TradeIntake(
    TradeStore trades,
    BlotterStore blotters,
    CursorStore cursors,
    Rulebook rulebook,
    DeadLetterStore deadLetters,
    IEnumerable<IMarketListener> listeners,
    TimeProvider clock,
    ILogger<TradeIntake> log) : IDeadLetterSource
{
    public bool Handles(string source) => source == AzureNames.TradesTopic;

    [Function(nameof(StoreTrades))]
    public async Task StoreTrades(
        [ServiceBusTrigger(
            AzureNames.TradesTopic, AzureNames.PostTradeSubscription, Connection =
                SettingNames.ServiceBus, IsBatched = true, IsSessionsEnabled = true)]
        string[] bodies,
        [DurableClient] DurableTaskClient durable,
        CancellationToken ct)
    {
        // Failing the batch for one bad message would dead-letter the good ones with it.
        List<MarketMessage> messages = [];
        foreach (var body in bodies)
        {
            try
            {
                messages.Add(Read(body));
            }
            catch (InvalidDataException error)
            {
                await deadLetters.ParkAsync(AzureNames.TradesTopic, body, error.Message, ct);
            }
        }

        foreach (var stream in messages.GroupBy(message => (message.Engine, message.Underlying)))
        {
            await StoreAsync([.. stream], durable, ct);
        }
    }

    public Task RetryAsync(DeadLetter letter, DurableTaskClient durable, CancellationToken ct) =>
        StoreAsync([Read(letter.Body)], durable, ct);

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
            throw new InvalidDataException($"It is not a market message: {error.Message}", error);
        }
    }

    private async Task StoreAsync(List<MarketMessage> messages, DurableTaskClient durable, CancellationToken ct)
    {
        var (engine, underlying) = (messages[0].Engine, messages[0].Underlying);
        using var activity = Telemetry.Source.StartActivity("Store trades")?
            .SetTag("nomcloud.first_message", messages[0].MessageId).SetTag("nomcloud.messages", messages.Count);
        var cursor = await cursors.FindAsync(engine, underlying, ct);
        if (messages.RemoveAll(message => cursor.Holds(message.Sequence)) > 0 && messages.Count == 0)
        {
            return;
        }

        var executed = messages.OfType<TradeExecuted>().Select(message => message.Trade).ToList();
        await trades.AddAsync(executed, ct);
        await blotters.AddAsync(executed, ct);
        if (messages.OfType<ClosureDeclared>().Select(closure => closure.Date).ToList() is [_, ..] closures)
        {
            await rulebook.CloseAsync(closures, ct);
        }

        await Task.WhenAll(listeners.Select(listener => listener.ReceiveAsync(underlying, messages, durable, ct)));
        foreach (var (from, through) in (await cursors.AdvanceAsync(cursor, messages, ct)).Gaps.Except(cursor.Gaps))
        {
            LogGap(engine, underlying, from, through);
        }

        Telemetry.IntakeLag.Record((clock.GetUtcNow() - messages[^1].At).TotalSeconds);
    }

    [LoggerMessage(LogLevel.Error, "Message gap: engine {Engine}, underlying {Underlying}, {From} to {Through}")]
    private partial void LogGap(string engine, string underlying, long from, long through);
}
