using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Http;

namespace NomCloud.Functions.Filings;

/// <summary>A party's filing under §6(c), (d), (g) or (h), from its receipt to its final rulings.</summary>
internal sealed class FilingWorkflow(
    Gate gate, ClaimIntake intake, Sitting sitting, ClaimReview review, PostTradeSettings settings)
{
    [Function(nameof(SubmitFiling))]
    [Api(
        Callers.Parties,
        "File for review of your trades.",
        Body = typeof(ClaimRequest),
        Idempotent = true,
        Answer = typeof(CaseView),
        Status = 202)]
    public Task<IResult> SubmitFiling(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "filings")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) =>
        gate.AdmitAsync(request, async call => call.Accepted(
            await intake.OpenAsync(call, await call.BodyAsync<ClaimRequest>(), durable), settings));

    [Function(nameof(AttendFiling))]
    public static Task AttendFiling([OrchestrationTrigger] TaskOrchestrationContext context, string caseId) =>
        context.AttendAsync(nameof(AdvanceFiling), caseId);

    [Function(nameof(AdvanceFiling))]
    public Task<NextTurn> AdvanceFiling(
        [ActivityTrigger] string caseId, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        sitting.HoldAsync(caseId, filing => review.AdvanceAsync(filing, durable, ct), ct);
}
