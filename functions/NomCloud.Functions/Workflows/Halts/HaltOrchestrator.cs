using Microsoft.DurableTask;
using NomCloud.Functions.Orchestration;

namespace NomCloud.Functions.Workflows.Halts;

/// <summary>
/// §6(f) and Commentary .03: trades in a halt are nullified, and given back if later news takes them out of it.
/// </summary>
internal static class HaltOrchestrator
{
    [Function(nameof(HaltOrchestrator))]
    public static Task RunAsync([OrchestrationTrigger] TaskOrchestrationContext context, CaseRun run) =>
        CaseOrchestration.RunAsync(context, run, async halt =>
        {
            var review = await halt.CallAsync(nameof(HaltActivities.RuleOnHalt));
            while (review.IsUndecided)
            {
                await halt.WaitForEvidenceAsync(review); // A message that is missing may be the halt's end.
                review = await halt.CallAsync(nameof(HaltActivities.RuleOnHalt));
            }

            while (review.IsOpenToAppeal)
            {
                await halt.WaitOutAppealsAsync(review); // §6(k)
                review = await halt.CallAsync(nameof(HaltActivities.MakeHaltFinal));
            }
        });
}
