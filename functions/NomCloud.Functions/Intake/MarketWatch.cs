using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.MarketEvents;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Records.Tape;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Intake;

/// <summary>
/// Watches this exchange's potentially erroneous trades, and alerts the Officials as the statistics of §6(e)(1) climb.
/// It reads behind the intake, so that the storing of a trade never waits for it, and each run reads all that is new.
/// </summary>
internal sealed class MarketWatch(
    ApiAuthorizer authorizer,
    WatchStore store,
    CursorStore cursors,
    TradeStore trades,
    Screening screening,
    Inbox inbox,
    Rulebook rulebook,
    TimeProvider clock)
{
    private const int TradesPerRound = 5000;

    // Of the sum, where 150% is significant. One exchange sees only its share of an event, so they start low.
    private static readonly int[] MarksPercent = [10, 25, 50, 100, 150];
    private static readonly TimeSpan StandInWithin = TimeSpan.FromMinutes(5);

    [Function(nameof(ShowMarketWatch))]
    [Api(
        Callers.Staff,
        "Show the statistics of this exchange's potentially erroneous trades in the last 30 minutes.",
        Answer = typeof(WatchView))]
    public Task<IResult> ShowMarketWatch(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "market-watch")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
            ApiResults.Ok(ViewOf(await store.ListAsync(call.Aborted), call.ReceivedAt)));

    public async Task WatchTrades(CancellationToken ct)
    {
        var (before, now) = (await store.ListAsync(ct), clock.GetUtcNow());
        var watched = before.ToDictionary(row => row.Value.Underlying);
        var behind = await cursors.ListAsync(ct)
            .Select(cursor => (cursor.Underlying, Run: cursor.Settled(DateTimeOffset.UtcNow)))
            .Where(each => each.Run is { } run && run.At >= now - ClassWatch.Window
                && run.Through != watched.GetValueOrDefault(each.Underlying)?.Value.Sequence)
            .ToListAsync(ct);
        if (behind.Count > 0)
        {
            await Concurrently.ForEachAsync(
                behind,
                each => CatchUpAsync(each.Underlying, each.Run!, watched.GetValueOrDefault(each.Underlying), now, ct),
                ct);
            await AlertAsync(ViewOf(before, now), ViewOf(await store.ListAsync(ct), now), now, ct);
        }
    }

    private static int MarkOf(WatchView view) =>
        MarksPercent.LastOrDefault(mark => view.Significance.SumPercent >= mark);

    private WatchView ViewOf(IEnumerable<Stored<ClassWatch>> rows, DateTimeOffset now)
    {
        var classes = rows.Select(row => row.Value.With([], now)).Where(watch => watch.Sightings.Count > 0).ToList();
        var seen = classes.SelectMany(watch => watch.Sightings).ToList();
        var statistics = EventStatistics.Sum(seen.Select(sighting => sighting.Statistics));
        var scope = seen.Count == 0 ? null : new EventScope(seen.Min(each => each.First), seen.Max(each => each.Last))
        {
            Underlyings = [.. classes.Select(watch => watch.Underlying).Order(StringComparer.Ordinal)],
        };
        return new(scope, statistics, rulebook.MarketEvents.Test(statistics), rulebook.Edition.EventThresholds);
    }

    private async Task CatchUpAsync(
        string underlying, MessageRun run, Stored<ClassWatch>? stored, DateTimeOffset now, CancellationToken ct)
    {
        var since = now - ClassWatch.Window;
        var watch = stored?.Value ?? new ClassWatch(underlying, 0, null, []);
        var day = EasternTime.DateOf(run.At);
        var last = watch.Last is { } known && known.Date == day
            ? known
            : await trades.LastBeforeAsync(underlying, day, since, ct);
        for (var more = true; more;)
        {
            var unread = await trades.ListAsync(last, ct).Select(row => row.Value.Trade)
                .TakeWhile(trade => trade.At <= run.At).Take(TradesPerRound).ToListAsync(ct);
            bool Matters(Trade trade) => trade.Linkage is null && trade.At >= since;
            var erroneous = unread.FindAll(Matters) is [var first, ..] recent
                ? await screening.ScreenAsync(recent, terms: null, first.At - StandInWithin, ct)
                : [];
            // The tape may not cover them all yet.
            var read = unread.TakeWhile(trade => !Matters(trade) || erroneous.ContainsKey(trade.TradeId)).ToList();
            var seen = read.Where(trade => erroneous.GetValueOrDefault(trade.TradeId))
                .Select(trade => new Sighting(trade.At, trade.At, rulebook.MarketEvents.StatisticsOf(trade)));
            (last, more) = (read is [.., var newest] ? newest.TradeId : last, read.Count == TradesPerRound);
            watch = watch.With(seen, now) with
            {
                Last = last.Number > 0 ? last : null,
                Sequence = read.Count == unread.Count && !more ? run.Through : 0,
            };
            more &= (stored = await store.ReplaceAsync(stored, watch, ct)) is not null;
        }
    }

    private async Task AlertAsync(WatchView before, WatchView watch, DateTimeOffset now, CancellationToken ct)
    {
        // Statistics that hover about a mark alert once: they must have fallen below every mark to start afresh.
        var alerted = await store.AlertedAsync(ct);
        var (told, reached) = (MarkOf(before) == 0 ? 0 : alerted, MarkOf(watch));
        if (reached > told)
        {
            var (scope, statistics) = (watch.Scope!, watch.Statistics);
            var message = $"{statistics.Transactions:N0} trades in {scope.Underlyings.Count:N0} classes are "
                + $"potentially erroneous since {EasternTime.Of(scope.From):HH:mm:ss}. On this exchange alone, the "
                + $"statistics of a market event add up to {watch.Significance.SumPercent}%; 150% across "
                + "all exchanges is significant.";
            await inbox.NotifyOfficialsAsync(
                new Notice($"watch-{scope.From.UtcTicks}-{reached}", NoticeKind.MarketEvent, now, null, message), ct);
        }

        if (Math.Max(told, reached) != alerted)
        {
            await store.SetAlertedAsync(Math.Max(told, reached), ct);
        }
    }
}
