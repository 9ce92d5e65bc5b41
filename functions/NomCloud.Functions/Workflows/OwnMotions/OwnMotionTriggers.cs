using Microsoft.DurableTask.Client;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Workflows.OwnMotions;

internal sealed class OwnMotionTriggers(
    ApiAuthorizer authorizer, OfficialStore officials, ClaimIntake intake, PostTradeSettings settings)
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
        authorizer.AuthorizeAsync(request, async call =>
            await officials.FindAsync(call.Caller.Name, call.Aborted) is { Officer: true }
                ? call.Accepted(await intake.OpenAsync(call, await call.BodyAsync<ClaimRequest>(), durable), settings)
                : throw Refuse.Forbidden($"{Section6.OwnMotionIsForOfficers}"));
}
