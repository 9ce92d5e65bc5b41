using Microsoft.DurableTask.Client;
using NomCloud.Functions.Observability;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Intake;

/// <summary>Stores a batch's underlyings side by side. Each step is idempotent, and the cursors move last.</summary>
internal sealed class MessageWriter(
    TradeStore trades,
    BlotterStore blotters,
    CursorStore cursors,
    Rulebook rulebook,
    IEnumerable<IMarketListener> listeners,
    TimeProvider clock)
{
    private const int UnderlyingsAtOnce = 64;

    public async Task WriteAsync(IEnumerable<MarketMessage> batch, DurableTaskClient durable, CancellationToken ct)
    {
        var streams = await Concurrently.SelectAsync(
            batch.GroupBy(message => (message.Engine, message.Underlying)),
            stream => AddTradesAsync([.. stream.OrderBy(message => message.Sequence)], ct),
            ct,
            UnderlyingsAtOnce);
        var fresh = streams.SelectMany(stream => stream.Messages).ToList();

        // A party's lines are one transaction, whatever their underlyings.
        await blotters.AddAsync(TradesIn(fresh), ct);
        if (fresh.OfType<ClosureDeclared>().Select(closure => closure.Date).Distinct().ToList() is [_, ..] closures)
        {
            await rulebook.CloseAsync(closures, ct);
        }

        await Concurrently.ForEachAsync(streams.Where(stream => stream.Messages.Count > 0), async stream =>
        {
            var (cursor, messages) = stream;
            await Task.WhenAll(listeners.Select(each => each.ReceiveAsync(cursor.Underlying, messages, durable, ct)));
            await cursors.AdvanceAsync(cursor, messages, ct);
            Telemetry.IntakeLag.Record((clock.GetUtcNow() - messages[^1].At).TotalSeconds);
        }, ct, UnderlyingsAtOnce);
    }

    private static List<Trade> TradesIn(IEnumerable<MarketMessage> messages) =>
        [.. messages.OfType<TradeExecuted>().Select(message => message.Trade)];

    /// <returns>The underlying's cursor, and the messages that it does not yet hold.</returns>
    private async Task<(MessageCursor Cursor, List<MarketMessage> Messages)> AddTradesAsync(
        List<MarketMessage> messages, CancellationToken ct)
    {
        using var activity = Telemetry.Source.StartActivity("Store trades")?
            .SetTag("nomcloud.first_message", messages[0].MessageId).SetTag("nomcloud.messages", messages.Count);
        var cursor = await cursors.FindAsync(messages[0].Engine, messages[0].Underlying, ct);
        messages.RemoveAll(message => cursor.Holds(message.Sequence));
        await trades.AddAsync(TradesIn(messages), ct);
        return (cursor, messages);
    }
}
