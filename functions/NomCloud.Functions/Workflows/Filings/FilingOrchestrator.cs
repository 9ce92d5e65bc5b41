using Microsoft.DurableTask;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Orchestration;

namespace NomCloud.Functions.Workflows.Filings;

/// <summary>A party's filing under §6(c), (d), (g) or (h), from its receipt to its final rulings.</summary>
internal static class FilingOrchestrator
{
    [Function(nameof(FilingOrchestrator))]
    public static Task RunAsync([OrchestrationTrigger] TaskOrchestrationContext context, CaseRun run) =>
        CaseOrchestration.RunAsync(context, run, async filing =>
        {
            var review = await RuleAsync(filing);
            while (review.IsUndecided)
            {
                await (review switch
                {
                    { NeedsOfficial: true } => filing.WaitForOfficialAsync(review), // §6(b), §6(j) or a confirmation
                    { WaitingFor: WaitingFor.ExecutingExchange } => filing.WaitForPartnersAsync(review), // §6(j)
                    _ => filing.WaitForEvidenceAsync(review), // its trades, the tape, §6(e), §6(g) or §6(h)
                });
                review = await RuleAsync(filing);
            }

            while (review.IsOpenToAppeal)
            {
                await filing.WaitOutAppealsAsync(review); // §6(k)
                review = await filing.CallAsync(nameof(ClaimActivities.MakeClaimFinal));
            }
        });

    // Each trade that is ready is ruled on and its parties notified, so none waits for another's price.
    private static async Task<CaseState> RuleAsync(CaseOrchestration filing)
    {
        var review = await filing.CallAsync(nameof(ClaimActivities.RuleOnClaim));
        if (review.FanOut is not { } batches)
        {
            return review;
        }

        await filing.FanOutAsync(batches, nameof(ClaimActivities.CountCustomerTrades)); // §6(c)(4)(C)
        return await filing.FanOutAsync(
            batches, nameof(ClaimActivities.RuleOnClaimBatch), nameof(ClaimActivities.ConcludeClaimBatches));
    }
}
