using NomCloud.Functions.Cases;
using NomCloud.Functions.Notices;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Filings;

/// <summary>
/// A filing can outrun its trades on the bus. It keeps its time of receipt and waits, until the engine's later
/// messages show that no such trade is on its way.
/// </summary>
internal sealed class MissingTrades(MessageCursors cursors, TradeStore trades, Inbox inbox, TimeProvider clock)
{
    // A quiet underlying sends no later message. This outlasts an outage over a long weekend.
    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(4);

    public async Task<bool> RangeIsCompleteAsync(Case claim, CancellationToken ct) =>
        claim.Claim!.Range is not { } range
        || await cursors.CompleteThroughAsync(
            range.Underlying!, CaseProgress.Earlier(range.To, ClaimedTrades.Horizon(claim))!.Value, ct);

    /// <summary>
    /// Keeps the case open while more of its trades may come, and then tells the filer what was never found.
    /// </summary>
    public async Task<CaseProgress> AwaitAsync(
        Case claim, CaseProgress progress, List<TradeId> absent, bool rangeIsComplete, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        var waited = now - claim.ReceivedAt;
        var mayCome = await MayComeAsync(claim, absent, ct);
        if (waited < LongestWait && (mayCome || !rangeIsComplete))
        {
            // Most ranges are in fact complete, so that doubt shows only when there is nothing else to wait for.
            var shown = mayCome || progress.WaitingFor == WaitingFor.Nothing
                ? progress.AlsoWaiting(WaitingFor.Trades, null)
                : progress;
            return shown.LookingAgainAt(now + Sitting.Patience(waited));
        }

        if ((progress.Unmatched > 0 || progress.Tally.Trades == 0) && !claim.By!.IsStaff())
        {
            var message = progress.Tally.Trades == 0
                ? $"Filing {claim.Id} names no trade of yours."
                : $"{progress.Unmatched} of the trades that filing {claim.Id} names are not known as yours, and were "
                    + "not reviewed.";
            await inbox.NotifyAsync(
                claim.By!.Name,
                [new Notice($"{claim.Id}-unmatched", NoticeKind.Unmatched, now, claim.Id, message)],
                ct);
        }

        return progress;
    }

    private async Task<bool> MayComeAsync(Case claim, List<TradeId> absent, CancellationToken ct)
    {
        foreach (var underlying in absent.Select(id => id.Underlying).Distinct())
        {
            if (!await cursors.CompleteThroughAsync(underlying, ClaimedTrades.Horizon(claim), ct))
            {
                return true;
            }
        }

        // One may have come between the reading of the trades and the reading of the cursors.
        return (await trades.LoadAsync(absent, ct)).Count > 0;
    }
}
