using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Access;

namespace NomCloud.Functions.Routes;

internal sealed class OfficialRoutes(ApiAuthorizer authorizer, OfficialStore officials, KeyStore keys)
{
    [Function(nameof(ListOfficials))]
    [Api(Callers.Public, "List the Officials.", Answer = typeof(Page<Official>))]
    public async Task<IResult> ListOfficials(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "officials")] HttpRequest request) =>
        ApiResults.Ok(new Page<Official>(await officials.ListAsync(request.HttpContext.RequestAborted), null));

    [Function(nameof(DesignateOfficial))]
    [Api(
        Callers.Operator,
        "Put an Official on the list, or change their titles.",
        Body = typeof(Official),
        Answer = typeof(Official))]
    public Task<IResult> DesignateOfficial(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "officials")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var official = await call.BodyAsync<Official>();
            RequestBody.Name(official.Name, "name");
            await officials.DesignateAsync(official, call.Aborted);
            return ApiResults.Ok(official);
        });

    [Function(nameof(RemoveOfficial))]
    [Api(
        Callers.Operator,
        "Take an Official off the list, and revoke their keys.",
        Answer = typeof(Official),
        Query = ["name"])]
    public Task<IResult> RemoveOfficial(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "officials")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var name = RequestBody.Name(call.Text("name"), "name");
            var official = await officials.FindAsync(name, call.Aborted)
                ?? throw Refuse.NotFound($"Official named '{name}'");
            await foreach (var key in keys.ListAsync(call.Aborted)
                .Where(key => key.Role == Role.Official && key.Name == name))
            {
                await keys.RevokeAsync(key.Id, DateTimeOffset.UtcNow, call.Aborted);
            }

            await officials.RemoveAsync(name, call.Aborted);
            return ApiResults.Ok(official);
        });
}
