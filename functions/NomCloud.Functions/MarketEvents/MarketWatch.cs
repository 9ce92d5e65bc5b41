using NomCloud.Functions.Http;
using NomCloud.Functions.Notices;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.MarketEvents;

/// <param name="Scope">The period and classes of the potentially erroneous trades. Null if there are none.</param>
internal sealed record WatchView(
    EventScope? Scope, EventStatistics Statistics, Significance Significance, EventStatistics Thresholds);

/// <summary>
/// Watches this exchange's potentially erroneous trades, and alerts the Officials as the statistics of §6(e)(1) climb.
/// It reads behind the intake, at a pace of its own, so that the storing of a trade never waits for it.
/// </summary>
internal sealed class MarketWatch(
    Gate gate,
    WatchStore store,
    MessageCursors cursors,
    TradeStore trades,
    Screening screening,
    Inbox inbox,
    Section6 rules,
    TimeProvider clock)
{
    private const int TradesPerRun = 10_000;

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
        gate.AdmitAsync(request, async call =>
        {
            var watch = ((await store.FindAsync(call.Aborted))?.Value ?? Watch.Empty).With([], call.ReceivedAt);
            return Answers.Ok(new WatchView(
                watch.Scope,
                watch.Statistics,
                rules.MarketEvents.Test(watch.Statistics),
                rules.Edition.EventThresholds));
        });

    [Function(nameof(WatchTrades))]
    public async Task WatchTrades([TimerTrigger("*/5 * * * * *")] TimerInfo timer, CancellationToken ct)
    {
        var (stored, now) = (await store.FindAsync(ct), clock.GetUtcNow());
        var watch = stored?.Value ?? Watch.Empty;
        var behind = await cursors.ListAsync(ct)
            .Where(cursor => cursor.Runs is [.., var run] && run.At >= now - Watch.Window
                && run.Through != watch.Classes.GetValueOrDefault(cursor.Underlying)?.Sequence)
            .ToListAsync(ct);
        if (behind.Count == 0)
        {
            return;
        }

        // Taken in a new order each time, so that one busy class cannot hide the rest.
        var (bookmarks, seen, room) = (watch.Classes.ToDictionary(), new List<Sighting>(), TradesPerRun);
        foreach (var cursor in behind.Shuffle().TakeWhile(_ => room > 0))
        {
            var (run, day) = (cursor.Runs[^1], EasternTime.DateOf(cursor.Runs[^1].At));
            var after = bookmarks.GetValueOrDefault(cursor.Underlying) is { } last && last.Day == day ? last.Number : 0;
            var unread = await trades.ListAsync(new TradeId(cursor.Underlying, day, after), ct)
                .Select(row => row.Value.Trade).TakeWhile(trade => trade.At <= run.At).Take(room + 1).ToListAsync(ct);
            var read = await LookAtAsync([.. unread.Take(room)], seen, now, ct);
            bookmarks[cursor.Underlying] = new(
                read == unread.Count ? run.Through : 0, day, read == 0 ? after : unread[read - 1].TradeId.Number);
            room -= read;
        }

        watch = await AlertAsync(watch.With([], now), watch.With(seen, now) with { Classes = bookmarks }, now, ct);
        await store.ReplaceAsync(stored, watch, ct);
    }

    /// <summary>Returns how many of the trades, from the first, the tape has covered.</summary>
    private async Task<int> LookAtAsync(
        List<Trade> unread, List<Sighting> seen, DateTimeOffset now, CancellationToken ct)
    {
        bool Matters(Trade trade) => trade.Linkage is null && trade.At >= now - Watch.Window;
        var recent = unread.FindAll(Matters);
        var erroneous = recent.Count == 0
            ? []
            : await screening.ScreenAsync(recent, terms: null, recent[0].At - StandInWithin, ct);
        var read = unread.TakeWhile(trade => !Matters(trade) || erroneous.ContainsKey(trade.TradeId)).ToList();
        seen.AddRange(read
            .Where(trade => erroneous.GetValueOrDefault(trade.TradeId))
            .Select(trade =>
                new Sighting(trade.TradeId.Underlying, trade.At, trade.At, rules.MarketEvents.StatisticsOf(trade))));
        return read.Count;
    }

    private async Task<Watch> AlertAsync(Watch before, Watch watch, DateTimeOffset now, CancellationToken ct)
    {
        int MarkOf(Watch state) =>
            MarksPercent.LastOrDefault(mark => rules.MarketEvents.Test(state.Statistics).SumPercent >= mark);

        // Statistics that hover about a mark alert once: they must have fallen below every mark to start afresh.
        var (told, reached) = (MarkOf(before) == 0 ? 0 : before.Alerted, MarkOf(watch));
        if (reached > told)
        {
            var (scope, statistics) = (watch.Scope!, watch.Statistics);
            var message = $"{statistics.Transactions:N0} trades in {scope.Underlyings.Count:N0} classes are "
                + $"potentially erroneous since {EasternTime.Of(scope.From):HH:mm:ss}. On this exchange alone, the "
                + $"statistics of §6(e)(1) add up to {rules.MarketEvents.Test(statistics).SumPercent}%; 150% across "
                + "all exchanges is significant.";
            await inbox.NotifyOfficialsAsync(
                new Notice($"watch-{scope.From.UtcTicks}-{reached}", NoticeKind.MarketEvent, now, null, message), ct);
        }

        return watch with { Alerted = Math.Max(told, reached) };
    }
}
