using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Http;

namespace NomCloud.Functions.OwnMotion;

/// <summary>§6(c)(3): an Exchange officer reviews trades that nobody filed, by 8:30 on the next trading day.</summary>
internal sealed class OwnMotionWorkflow(
    Gate gate, Officials officials, ClaimIntake intake, Sitting sitting, ClaimReview review, PostTradeSettings settings)
{
    [Function(nameof(ReviewOnOwnMotion))]
    [Api(
        Callers.Official,
        "Review trades on your own motion. For Exchange officers.",
        Body = typeof(ClaimRequest),
        Idempotent = true,
        Answer = typeof(CaseView),
        Status = 202)]
    public Task<IResult> ReviewOnOwnMotion(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "own-motions")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) =>
        gate.AdmitAsync(request, async call =>
            await officials.FindAsync(call.Caller.Name, call.Aborted) is { Officer: true }
                ? call.Accepted(await intake.OpenAsync(call, await call.BodyAsync<ClaimRequest>(), durable), settings)
                : throw Refuse.Forbidden("Only an Exchange officer may review on their own motion, §6(c)(3)."));

    [Function(nameof(AttendOwnMotion))]
    public static Task AttendOwnMotion([OrchestrationTrigger] TaskOrchestrationContext context, string caseId) =>
        context.AttendAsync(nameof(AdvanceOwnMotion), caseId);

    [Function(nameof(AdvanceOwnMotion))]
    public Task<NextTurn> AdvanceOwnMotion(
        [ActivityTrigger] string caseId, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        sitting.HoldAsync(caseId, motion => review.AdvanceAsync(motion, durable, ct), ct);
}
