using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Claims;

/// <summary>Hears, at least once, of a filing that names trades which will not be heard in it.</summary>
internal interface IUnmatchedListener
{
    Task ReceiveAsync(ClaimCase claim, CancellationToken ct);
}

/// <summary>
/// A claim can outrun its trades on the bus. It keeps its time of receipt and waits, until the engine's later messages
/// show that no such trade is on its way.
/// </summary>
internal sealed class MissingTrades(
    CursorStore cursors,
    TradeStore trades,
    AwaitedTradeStore awaited,
    Inbox inbox,
    IEnumerable<IUnmatchedListener> listeners,
    TimeProvider clock)
{
    /// <summary>A quiet underlying sends no later message. This outlasts an outage over a long weekend.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromDays(4);

    // Far longer than a trade takes to arrive, and far shorter than the time to file.
    private static readonly TimeSpan TellAfter = TimeSpan.FromSeconds(20);

    /// <summary>
    /// Whether a range may have trades still to come. Ask before reading it, so that none falls between.
    /// </summary>
    public async Task<bool> RangeMayGrowAsync(ClaimCase claim, CancellationToken ct)
    {
        if (claim.Claim.Range is not { Underlying: { } underlying }
            || await cursors.CompleteThroughAsync(underlying, claim.LastTradeBy, ct))
        {
            return false;
        }

        // A trade that comes after the close all the same is heard in a new case.
        await awaited.AddAsync(claim, [underlying], ct);
        return clock.GetUtcNow() < CloseAfter(claim) || await cursors.HasGapAsync(underlying, ct);
    }

    /// <summary>Whether any of the trades that a claim names, and that are not stored, may still come.</summary>
    public async Task<bool> MayComeAsync(ClaimCase claim, List<TradeId> absent, CancellationToken ct)
    {
        var underlyings = absent.Select(id => id.Underlying).Distinct().ToList();
        var complete = await Concurrently.SelectAsync(
            underlyings, underlying => cursors.CompleteThroughAsync(underlying, claim.LastTradeBy, ct), ct);
        var incomplete = underlyings.Where((_, index) => !complete[index]).ToList();
        await awaited.AddAsync(claim, incomplete, ct);

        // One may have come between the reading of the trades and the reading of the cursors.
        return incomplete.Count > 0 || (await trades.LoadAsync(absent, ct)).Count > 0;
    }

    /// <summary>
    /// Keeps the case open while more of its trades may come, and tells the filer of what is not found.
    /// </summary>
    public async Task<CaseProgress> AwaitAsync(ClaimCase claim, CaseProgress progress, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        var waiting = progress.MoreMayCome && now - claim.ReceivedAt < LongestWait;
        var lacksSome = progress.Unmatched > 0 || progress.Tally.Trades == 0;
        if (lacksSome && claim is FilingCase && (!waiting || now >= claim.ReceivedAt + TellAfter))
        {
            await TellAsync(claim, progress, waiting, now, ct);
            await Task.WhenAll(listeners.Where(_ => !waiting).Select(listener => listener.ReceiveAsync(claim, ct)));
        }

        // Most ranges are in fact complete, so that doubt shows only when there is nothing else to wait for.
        progress = progress with { MoreMayCome = waiting };
        return waiting && (lacksSome || progress.WaitingFor == WaitingFor.Nothing)
            ? progress.AlsoWaiting(WaitingFor.Trades).PollingSince(claim.ReceivedAt, now)
            : progress;
    }

    private static DateTimeOffset CloseAfter(ClaimCase claim) =>
        ExchangeCalendar.CloseOn(EasternTime.DateOf(claim.LastTradeBy), lateClose: true);

    private Task TellAsync(
        ClaimCase claim, CaseProgress progress, bool waiting, DateTimeOffset now, CancellationToken ct)
    {
        var message = progress.Tally.Trades == 0
            ? $"Filing {claim.Id} names no trade of yours"
            : $"{progress.Unmatched} of the trades that filing {claim.Id} names are not known as yours";
        message += waiting
            ? ", so far. It keeps waiting in case they are on their way. If you made a mistake, file again now."
            : progress.Tally.Trades == 0 ? "." : ", and were not reviewed.";
        var id = $"{claim.Id}-unmatched-{progress.Tally.Trades}";
        return inbox.NotifyAsync(claim.By!.Name, [new Notice(id, NoticeKind.Unmatched, now, claim.Id, message)], ct);
    }
}
