using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Records.Trades;

namespace NomCloud.Functions.Claims;

/// <summary>The activities of a filing and of an own motion, which are heard in the same way.</summary>
internal sealed class ClaimActivities(
    CaseSteps steps,
    CaseStore cases,
    ClaimedTrades claimed,
    ClaimReview review,
    MissingTrades missing,
    CustomerClaims customerClaims,
    EvidenceGatherer evidence,
    Inbox inbox,
    TimeProvider clock)
{
    /// <summary>
    /// Rules on the trades that are ready, and notifies the parties. A large case is cut into batches instead.
    /// </summary>
    [Function(nameof(RuleOnClaim))]
    public Task<CaseState> RuleOnClaim(
        [ActivityTrigger] CaseRun run, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        steps.RunAsync<ClaimCase>(run, async claim =>
        {
            var began = clock.GetUtcNow();
            var start = CaseProgress.Done with { MoreMayCome = await missing.RangeMayGrowAsync(claim, ct) };
            var ids = claim.Claim.Range is null
                ? await cases.TradesAsync(claim, ct)
                : await cases.AddTradesAsync(claim, await claimed.InRangeAsync(claim, ct).ToListAsync(ct), ct);
            return TradeBatch.Of(ids) is { Count: > 1 } batches
                ? steps.GoOn() with { FanOut = new(claim.Revision, ids.Count, batches, start) }
                : await ConcludeAsync(
                    claim, claim.Revision, start.Plus(await review.RuleAsync(claim, ids, began, durable, ct)), ct);
        }, ct);

    /// <summary>§6(c)(4)(C) turns on the whole filing, so every batch is counted before any is heard.</summary>
    [Function(nameof(CountCustomerTrades))]
    public Task<CaseProgress> CountCustomerTrades(
        [ActivityTrigger] BatchRun batch, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        steps.RunAsync<ClaimCase>(batch, async claim =>
        {
            var rows = await claimed.LoadAsync(claim, batch.Batch.From(await cases.TradesAsync(claim, ct)), ct);
            var records = rows.ConvertAll(row => row.Value);
            var notices = await evidence.NoticesAsync(claim, records, ct);
            await customerClaims.CountAsync(claim, records, notices, durable, ct);
            return CaseProgress.Done;
        }, ct);

    [Function(nameof(RuleOnClaimBatch))]
    public Task<CaseProgress> RuleOnClaimBatch(
        [ActivityTrigger] BatchRun batch, [DurableClient] DurableTaskClient durable, CancellationToken ct)
    {
        var began = clock.GetUtcNow();
        return steps.RunAsync<ClaimCase>(
            batch,
            async claim =>
                await review.RuleAsync(claim, batch.Batch.From(await cases.TradesAsync(claim, ct)), began, durable, ct),
            ct);
    }

    [Function(nameof(ConcludeClaimBatches))]
    public Task<CaseState> ConcludeClaimBatches([ActivityTrigger] BatchResults results, CancellationToken ct) =>
        steps.RunAsync<ClaimCase>(
            results.Run, claim => ConcludeAsync(claim, results.Revision, results.Progress, ct), ct);

    /// <summary>§6(k)(3): counts the rulings that nobody appealed as final, and closes the case when all are.</summary>
    [Function(nameof(MakeClaimFinal))]
    public Task<CaseState> MakeClaimFinal([ActivityTrigger] CaseRun run, CancellationToken ct) =>
        steps.RunAsync<ClaimCase>(run, async claim =>
        {
            if (claim.Revision != claim.AttendedRevision || claim.Progress.MoreMayCome)
            {
                return steps.GoOn();
            }

            var (ids, progress) = (await cases.TradesAsync(claim, ct), CaseProgress.Done);
            foreach (var batch in TradeBatch.Of(ids))
            {
                var records = (await claimed.LoadAsync(claim, batch.From(ids), ct)).ConvertAll(row => row.Value);
                progress = progress.Plus(CaseProgress.Of(claim.Id, records, clock.GetUtcNow()));
                await customerClaims.ReleaseAsync(claim, records, ct);
            }

            // Only a full step knows when to look again at any other wait, such as for the executing exchange's word.
            return CaseProgress.IsUndecided(progress.WaitingFor)
                ? steps.GoOn()
                : await steps.SaveAsync(
                    claim, claim.Revision, progress with { Unmatched = claim.Progress.Unmatched }, ct);
        }, ct);

    private async Task<CaseState> ConcludeAsync(
        ClaimCase claim, int revision, CaseProgress progress, CancellationToken ct)
    {
        await TellOfFlaggedAsync(claim, progress.Tally.Flagged, ct);

        // An event wakes the claims that are indexed as held. This one is not yet, so it must look once more after it
        // is.
        var isNewlyHeld = progress.HeldByEvent && !claim.Progress.HeldByEvent;
        progress = await missing.AwaitAsync(claim, progress, ct);
        return await steps.SaveAsync(
            claim, revision, isNewlyHeld ? progress.LookingAgainAt(clock.GetUtcNow()) : progress, ct);
    }

    private async Task TellOfFlaggedAsync(ClaimCase claim, int flagged, CancellationToken ct)
    {
        if (flagged > 0)
        {
            var asked = claim.Latest(ActKind.ReplacedFlagged);
            var message = $"The 200-transaction rule now applies to {flagged} rulings of case {claim.Id}. An Official "
                + "may replace them"
                + (asked is null ? "." : ", and must first price by its id any trade that has no Theoretical Price.");
            var id = $"{claim.Id}-flagged-{flagged}-{asked?.At.UtcTicks}";
            await inbox.NotifyOfficialsAsync(
                new Notice(id, NoticeKind.Flagged, clock.GetUtcNow(), claim.Id, message), ct);
        }
    }
}
