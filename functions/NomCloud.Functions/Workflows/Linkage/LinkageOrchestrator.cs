using Microsoft.DurableTask;
using NomCloud.Functions.Orchestration;

namespace NomCloud.Functions.Workflows.Linkage;

/// <summary>
/// §6(j) at the routing exchange. A participant's case is an appeal, which is passed on and waits for its outcome. The
/// platform's own case completes rulings that nobody here asked for.
/// </summary>
internal static class LinkageOrchestrator
{
    [Function(nameof(LinkageOrchestrator))]
    public static Task RunAsync([OrchestrationTrigger] TaskOrchestrationContext context, CaseRun run) =>
        CaseOrchestration.RunAsync(context, run, async linkage =>
        {
            await linkage.CallAsync(nameof(LinkageActivities.ForwardAppeal));
            var completion = await linkage.CallAsync(nameof(LinkageActivities.CompleteAwayRulings));
            while (completion.IsUndecided)
            {
                await linkage.WaitForPartnersAsync(completion);
                completion = await linkage.CallAsync(nameof(LinkageActivities.CompleteAwayRulings));
            }
        });
}
