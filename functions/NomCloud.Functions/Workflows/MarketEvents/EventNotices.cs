using NomCloud.Functions.Records.Notices;

namespace NomCloud.Functions.Workflows.MarketEvents;

internal sealed class EventNotices(Inbox inbox, TimeProvider clock)
{
    /// <summary>Tells the Officials of something in an event, once for each name that it is given.</summary>
    public Task TellAsync(MarketEventId id, string name, string text, CancellationToken ct)
    {
        var message = $"Market event {id}: {text}";
        return inbox.NotifyOfficialsAsync(
            new Notice($"{id}-{name}", NoticeKind.MarketEvent, clock.GetUtcNow(), id.ToString(), message), ct);
    }
}
