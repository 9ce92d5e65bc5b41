using Microsoft.DurableTask;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Orchestration;

namespace NomCloud.Functions.Workflows.OwnMotions;

/// <summary>§6(c)(3): an Exchange officer reviews trades that nobody filed, by 8:30 on the next trading day.</summary>
internal static class OwnMotionOrchestrator
{
    [Function(nameof(OwnMotionOrchestrator))]
    public static Task RunAsync([OrchestrationTrigger] TaskOrchestrationContext context, CaseRun run) =>
        CaseOrchestration.RunAsync(context, run, async motion =>
        {
            var review = await RuleAsync(motion);
            while (review.IsUndecided)
            {
                // The wait for a price ends at the cutoff, and the motion then lapses for the trades that have none.
                await (review.NeedsOfficial
                    ? motion.WaitForOfficialAsync(review)
                    : motion.WaitForEvidenceAsync(review));
                review = await RuleAsync(motion);
            }

            while (review.IsOpenToAppeal)
            {
                await motion.WaitOutAppealsAsync(review); // §6(k), and only where relief was given
                review = await motion.CallAsync(nameof(ClaimActivities.MakeClaimFinal));
            }
        });

    private static async Task<CaseState> RuleAsync(CaseOrchestration motion)
    {
        var review = await motion.CallAsync(nameof(ClaimActivities.RuleOnClaim));
        return review.FanOut is { } batches
            ? await motion.FanOutAsync(
                batches, nameof(ClaimActivities.RuleOnClaimBatch), nameof(ClaimActivities.ConcludeClaimBatches))
            : review;
    }
}
