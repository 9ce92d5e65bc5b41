using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Notices;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;
using NomCloud.Functions.Underlyings;

namespace NomCloud.Functions.Filings;

/// <summary>
/// Keeps timely claims from being ruled on for now. Whoever holds one recalls its case on letting go.
/// </summary>
internal interface IClaimHold
{
    /// <summary>What each of the trades that are held waits for.</summary>
    Task<IReadOnlyDictionary<TradeId, WaitingFor>> HoldAsync(
        Case claim, IReadOnlyList<TradeRecord> records, CancellationToken ct);
}

/// <summary>
/// One turn of a filing or an own motion: find the trades, hear each claim, and rule on it or say what it waits for.
/// </summary>
internal sealed class ClaimReview(
    Docket docket,
    Clerk clerk,
    TradeStore trades,
    ClaimedTrades claimed,
    MissingTrades missing,
    CustomerClaims customerClaims,
    ClaimHearing hearing,
    IEnumerable<IClaimHold> holds,
    EarlierClaims earlierClaims,
    Revival revival,
    UnderlyingNews underlyings,
    Ledger ledger,
    Inbox inbox,
    PostTradeSettings settings,
    TimeProvider clock)
{
    public async Task<CaseProgress> AdvanceAsync(Case claim, DurableTaskClient durable, CancellationToken ct)
    {
        var began = clock.GetUtcNow();
        var ids = await docket.TradesAsync(claim, ct);

        // Asked before the trades are read, so that whatever had arrived by then is found below.
        var rangeIsComplete = await missing.RangeIsCompleteAsync(claim, ct);
        if (claim.Claim!.Range is not null)
        {
            ids = await docket.AddTradesAsync(claim, await claimed.InRangeAsync(claim, ct).ToListAsync(ct), ct);
        }

        var stored = await trades.LoadAsync(ids, ct);
        var rows = stored.Where(row => ClaimedTrades.SidesIn(claim, row.Value).Count > 0).ToList();
        var records = await RuleAsync(claim, rows, began, durable, ct);
        if (claim.Claim.Kind == ReviewKind.ErroneousPrint)
        {
            // A notice that came during a turn may have looked at the trades before that turn's rulings were on them.
            var news = await underlyings.FindAsync(records.Select(record => record.Trade), ct);
            await revival.OfPrintClaimsAsync(
                records, trade => news[trade.TradeId.Underlying].Nullifications, durable, ct);
        }

        var progress = CaseProgress.Of(claim.Id, records);
        await TellOfFlaggedAsync(claim, progress.Tally.Flagged, ct);
        if (records.Any(record => record.WaitIn(claim.Id) is (WaitingFor.Tape or WaitingFor.Review, null)))
        {
            var since = records.Max(record => record.Latest(StepKind.Waiting, claim.Id)?.At) ?? claim.ReceivedAt;
            progress = progress.LookingAgainAt(clock.GetUtcNow() + Sitting.Patience(clock.GetUtcNow() - since));
        }

        progress = progress with { Unmatched = (claim.Claim.Range is null ? ids.Count : rows.Count) - rows.Count };
        return await missing.AwaitAsync(
            claim, progress, [.. ids.Except(stored.Select(row => row.Value.Trade.TradeId))], rangeIsComplete, ct);
    }

    private async Task<IReadOnlyList<TradeRecord>> RuleAsync(
        Case claim,
        List<Stored<TradeRecord>> rows,
        DateTimeOffset began,
        DurableTaskClient durable,
        CancellationToken ct)
    {
        var records = rows.ConvertAll(row => row.Value);
        var amongTwoHundred = await CountCustomersAsync(claim, records, durable, ct);
        var toHear = records.Where(record => ClaimDecision.IsToBeHeard(claim, record)).ToList();
        var findings = await hearing.HearAsync(
            claim, toHear, trade => new ReviewFacts { AmongTwoHundred = amongTwoHundred.Contains(trade.TradeId) }, ct);

        var holdable = toHear
            .Where(
                record => findings[record.Trade.TradeId].Determination is { Outcome: not Outcome.Untimely } heard
                    && record.Bar(heard.Kind, heard.Side) is null)
            .ToList();
        foreach (var hold in holdable.Count == 0 ? [] : holds)
        {
            foreach (var (id, waitingFor) in await hold.HoldAsync(claim, holdable, ct))
            {
                findings[id] = new Finding(findings[id].Determination, waitingFor);
            }
        }

        var decision = new ClaimDecision(claim, findings, amongTwoHundred)
        {
            ConfirmRulings = settings.ConfirmRulings,
            Began = began,
            ClaimedEarlier = await earlierClaims.UnnotedAsync(claim, holdable, durable, ct),
        };
        var amended = await ledger.AmendAsync(claim, rows, decision.Apply, durable, ct);
        if (records.Any(record =>
            ClaimedTrades.SidesIn(claim, record).Any(side => record.Trade.On(side).Capacity == Capacity.Customer)))
        {
            await customerClaims.RecordAsync(claim, await customerClaims.OfAsync(claim, amended, ct), ct);
        }

        return amended;
    }

    private async Task TellOfFlaggedAsync(Case claim, int flagged, CancellationToken ct)
    {
        if (flagged > 0)
        {
            var asked = claim.Latest(ActKind.ReplacedFlagged);
            var message = $"The 200-transaction rule now applies to {flagged} rulings of case {claim.Id}. An Official "
                + "may replace them"
                + (asked is null ? "." : ", and must first price by its id any trade that has no Theoretical Price.");
            await inbox.NotifyOfficialsAsync(
                new Notice(
                    $"{claim.Id}-flagged-{flagged}-{asked?.At.UtcTicks}",
                    NoticeKind.Flagged,
                    clock.GetUtcNow(),
                    claim.Id,
                    message),
                ct);
        }
    }

    private async Task<HashSet<TradeId>> CountCustomersAsync(
        Case claim, List<TradeRecord> records, DurableTaskClient durable, CancellationToken ct)
    {
        var claims = await customerClaims.OfAsync(claim, records, ct);
        if (claims.Count > 0)
        {
            await customerClaims.RecordAsync(claim, claims, ct);
        }

        var (amongTwoHundred, otherFilings) = await customerClaims.AmongTwoHundredAsync(claim, claims, ct);

        // Each filing flags its own rulings. Only one with new trades recalls the others, or they would never stop.
        if (records.Count > (claim.AttendedRevision is null ? 0 : claim.Progress.Tally.Trades))
        {
            await Concurrently.ForEachAsync(otherFilings, other => clerk.RecallAsync(other, durable, ct), ct);
        }

        return amongTwoHundred;
    }
}
