using Microsoft.DurableTask;
using NomCloud.Functions.Orchestration;

namespace NomCloud.Functions.Workflows.MarketEvents;

/// <summary>§6(e), from a suspicion through the consultation to the last ruling.</summary>
internal static class MarketEventOrchestrator
{
    [Function(nameof(MarketEventOrchestrator))]
    public static Task RunAsync([OrchestrationTrigger] TaskOrchestrationContext context, CaseRun run) =>
        CaseOrchestration.RunAsync(context, run, async market =>
        {
            var consultation = await market.CallAsync(nameof(MarketEventActivities.ConsultPartners)); // §6(e)(2)
            while (consultation is { IsDetermined: false, IsFinished: false }) // It may end as part of another.
            {
                await (consultation.NeedsOfficial
                    ? market.WaitForOfficialAsync(
                        consultation) // to propose or accept terms, or to go on without a partner
                    : market.WaitForPartnersAsync(consultation)); // until it is time to remind the silent
                consultation = await market.CallAsync(nameof(MarketEventActivities.ConsultPartners));
            }

            var rulings = await RuleAsync(market); // §6(e)(3) and (4). There is no appeal, §6(e)(5).
            while (rulings.IsUndecided)
            {
                await (rulings.NeedsOfficial
                    ? market.WaitForOfficialAsync(rulings)
                    : market.WaitForEvidenceAsync(rulings));
                rulings = await RuleAsync(market);
            }
        });

    private static async Task<CaseState> RuleAsync(CaseOrchestration market)
    {
        var plan = await market.CallAsync(nameof(MarketEventActivities.PlanEventRulings));
        return plan.FanOut is { } batches
            ? await market.FanOutAsync(
                batches,
                nameof(MarketEventActivities.RuleOnEventBatch),
                nameof(MarketEventActivities.ConcludeEventRulings))
            : plan;
    }
}
