using Microsoft.DurableTask;
using NomCloud.Functions.Orchestration;

namespace NomCloud.Functions.Workflows.Linkage;

/// <summary>
/// §6(j) at the routing exchange. A participant's case is an appeal, or a filing that the Council found timely: it is
/// passed on and waits for its outcome. The platform's own case completes rulings that nobody here asked for, or waits
/// for trades that are open again there.
/// </summary>
internal static class LinkageOrchestrator
{
    [Function(nameof(LinkageOrchestrator))]
    public static Task RunAsync([OrchestrationTrigger] TaskOrchestrationContext context, CaseRun run) =>
        CaseOrchestration.RunAsync(context, run, async linkage =>
        {
            await linkage.CallAsync(nameof(LinkageActivities.ForwardRequest));
            var completion = await linkage.CallAsync(nameof(LinkageActivities.CompleteAwayRulings));
            while (completion.IsUndecided || completion.IsOpenToAppeal)
            {
                await (completion switch
                {
                    { NeedsOfficial: true } => linkage.WaitForOfficialAsync(completion), // to ask by other means
                    { IsOpenToAppeal: true } => linkage.WaitOutAppealsAsync(completion), // at that exchange
                    _ => linkage.WaitForPartnersAsync(completion), // for its answer, or its word that all is final
                });
                completion = await linkage.CallAsync(nameof(LinkageActivities.CompleteAwayRulings));
            }
        });
}
