using Microsoft.DurableTask.Client;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Http;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Workflows.Filings;

internal sealed class FilingTriggers(ApiAuthorizer authorizer, ClaimIntake intake, PostTradeSettings settings)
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
        authorizer.AuthorizeAsync(request, async call => call.Accepted(
            await intake.OpenAsync(call, await call.BodyAsync<ClaimRequest>(), durable), settings));
}
