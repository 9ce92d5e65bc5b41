using Microsoft.DurableTask;
using NomCloud.Functions.Orchestration;

namespace NomCloud.Functions.Workflows.Appeals;

/// <summary>
/// §6(k): an appeal waits for its panel and the panel's decision, and costs its fee if the ruling is upheld.
/// </summary>
internal static class AppealOrchestrator
{
    [Function(nameof(AppealOrchestrator))]
    public static Task RunAsync([OrchestrationTrigger] TaskOrchestrationContext context, CaseRun run) =>
        CaseOrchestration.RunAsync(context, run, async appeal =>
        {
            await appeal.CallAsync(nameof(AppealActivities.NotifyPartiesOfAppeal));
            var hearing = await appeal.CallAsync(nameof(AppealActivities.RuleOnAppeal));
            while (hearing.WaitingFor == WaitingFor.Panel)
            {
                await appeal.WaitForOfficialAsync(hearing); // §6(k)(1)
                hearing = await appeal.CallAsync(nameof(AppealActivities.RuleOnAppeal));
            }

            while (hearing.IsUndecided)
            {
                await appeal.WaitForOfficialAsync(hearing); // §6(k)(2)
                hearing = await appeal.CallAsync(nameof(AppealActivities.RuleOnAppeal)); // and the fee of §6(k)(4)
            }
        });
}
