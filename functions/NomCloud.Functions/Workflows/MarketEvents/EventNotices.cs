using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.MarketEvents;

internal sealed class EventNotices(Inbox inbox, Rulebook rulebook, TimeProvider clock)
{
    /// <summary>Tells the Officials of something in an event, once for each name that it is given.</summary>
    public Task TellAsync(MarketEventId id, string name, string text, CancellationToken ct)
    {
        var message = $"Market event {id}: {text}";
        return inbox.NotifyOfficialsAsync(
            new Notice($"{id}-{name}", NoticeKind.MarketEvent, clock.GetUtcNow(), id.ToString(), message), ct);
    }

    /// <summary>The same, once for each scope.</summary>
    public Task TellAsync(MarketEventId id, EventScope scope, string text, CancellationToken ct) => TellAsync(
        id, RowKey.Digest([$"{scope.From.UtcTicks}", $"{scope.To.UtcTicks}", .. scope.Underlyings]), text, ct);

    /// <summary>Tells that a partner which was left out has spoken, and again if its statistics would matter.</summary>
    public Task TellOfLeftOutAsync(
        MarketEvent determined, string partner, EventStatistics? statistics, CancellationToken ct)
    {
        var made = determined.Determination!;
        var test = rulebook.MarketEvents.Test(made.Total + (statistics ?? default));
        var text = $"{partner}, without which it was determined, now suspects it too.";
        return test.Significant == made.Test.Significant
            ? TellAsync(determined.Id, $"left-out-{partner}", text, ct)
            : TellAsync(
                determined.Id,
                $"left-out-{partner}-significant",
                $"{text} With its statistics the event would have been significant. Open another if it needs one.",
                ct);
    }

    /// <summary>
    /// Tells of each determination that differs from one of ours, and again when more is known of it.
    /// </summary>
    public async Task TellOfDifferencesAsync(MarketDay day, CancellationToken ct)
    {
        foreach (var ours in day.Events)
        {
            foreach (var (exchanges, name, proposal, _, _, points) in day.DifferencesFrom(ours, rulebook.MarketEvents))
            {
                var text = $"{string.Join(" and ", exchanges)} determined differently, on {proposal} in {name}. "
                    + (points is [] ? "Its terms have not arrived." : string.Join(' ', points));
                await TellAsync(ours.Id, $"differs-{RowKey.Digest([$"{name}", $"{proposal}", .. points])}", text, ct);
            }
        }
    }
}
