using Microsoft.DurableTask;
using NomCloud.Functions.Orchestration;

namespace NomCloud.Functions.Workflows.Agreements;

/// <summary>
/// The preamble of §6: one party proposes, and the other confirms before 8:30 on the next trading day.
/// </summary>
internal static class AgreementOrchestrator
{
    [Function(nameof(AgreementOrchestrator))]
    public static Task RunAsync([OrchestrationTrigger] TaskOrchestrationContext context, CaseRun run) =>
        CaseOrchestration.RunAsync(context, run, async agreement =>
        {
            var proposal = await agreement.CallAsync(nameof(AgreementActivities.AskCounterparty));
            while (proposal.WaitingFor is WaitingFor.Counterparty or WaitingFor.ExecutingExchange)
            {
                await (proposal switch
                {
                    { NeedsOfficial: true } => agreement.WaitForOfficialAsync(proposal), // to ask by other means
                    { WaitingFor: WaitingFor.ExecutingExchange } => agreement.WaitForPartnersAsync(proposal), // §6(j)
                    _ => agreement.WaitForPartyAsync(proposal), // A refusal or the cutoff closes the case.
                });
                proposal = await agreement.CallAsync(nameof(AgreementActivities.AskCounterparty));
            }

            while (proposal.IsUndecided)
            {
                await agreement.WaitForEvidenceAsync(proposal); // The tape shows whether the price trades through.
                proposal = await agreement.CallAsync(nameof(AgreementActivities.RuleOnAgreement));
            }
        });
}
