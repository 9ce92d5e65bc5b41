using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Routes;

internal sealed class KeyRoutes(
    ApiAuthorizer authorizer, KeyStore keys, OfficialStore officials, PostTradeSettings settings)
{
    private const long LongestGraceSeconds = 7 * 24 * 3600;

    [Function(nameof(IssueKey))]
    [Api(
        Callers.Operator,
        "Issue a key. An Official's key also puts the name on the public list.",
        Body = typeof(KeyRequest),
        Answer = typeof(IssuedKey))]
    public Task<IResult> IssueKey(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "keys")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var wanted = await call.BodyAsync<KeyRequest>();
            var name = RequestBody.Name(wanted.Name, "name");
            if (wanted.Role == Role.Official)
            {
                await officials.EnsureListedAsync(name, call.Aborted);
            }

            return await IssueAsync(wanted.Role, name, call.Aborted);
        });

    [Function(nameof(ListKeys))]
    [Api(
        Callers.Operator,
        "List the keys, revoked ones too.",
        Answer = typeof(Page<KeyListing>),
        Query = ["after", "limit"])]
    public Task<IResult> ListKeys(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "keys")] HttpRequest request) =>
        authorizer.AuthorizeAsync(
            request, async call => ApiResults.Ok(await call.PageAsync(keys.ListAsync(call.Aborted), key => key.Id)));

    [Function(nameof(RotateKey))]
    [Api(
        Callers.Operator,
        "Issue a key in place of another, which ends at once or after a grace period.",
        Answer = typeof(IssuedKey),
        Query = ["graceSeconds"])]
    public Task<IResult> RotateKey(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "keys/{id}/rotation")] HttpRequest request,
        string id) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var grace = call.Number("graceSeconds") ?? 0;
            if (grace > LongestGraceSeconds)
            {
                throw Refuse.Invalid($"graceSeconds may be {LongestGraceSeconds} at most.");
            }

            var old = await keys.ListAsync(call.Aborted)
                .FirstOrDefaultAsync(key => key.Id == id && key.RevokedAt is null, call.Aborted)
                ?? throw Refuse.NotFound($"key in force with the id '{id}'");

            // The new key comes first, so that a failure cannot lock an operator out.
            var issued = await IssueAsync(old.Role, old.Name, call.Aborted);
            await keys.RevokeAsync(id, DateTimeOffset.UtcNow.AddSeconds(grace), call.Aborted);
            return issued;
        });

    [Function(nameof(RevokeKey))]
    [Api(Callers.Operator, "Revoke a key.", Answer = typeof(KeyListing))]
    public Task<IResult> RevokeKey(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "keys/{id}")] HttpRequest request, string id) =>
        authorizer.AuthorizeAsync(request, async call =>
            ApiResults.Ok(await keys.RevokeAsync(id, DateTimeOffset.UtcNow, call.Aborted)
                ?? throw Refuse.NotFound($"key with the id '{id}'")));

    [Function(nameof(ShowIdentity))]
    [Api(Callers.AnyKey, "Show whose key this is, and the exchange's time.", Answer = typeof(Identity))]
    public Task<IResult> ShowIdentity(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "me")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var (role, name) = call.Caller;
            var official = role == Role.Official ? await officials.FindAsync(name, call.Aborted) : null;
            return ApiResults.Ok(new Identity(role, name, official, settings.Exchange, call.ReceivedAt));
        });

    private async Task<IResult> IssueAsync(Role role, string name, CancellationToken ct)
    {
        var key = await keys.IssueAsync(role, name, ct);
        return ApiResults.Ok(new IssuedKey(key, KeyStore.IdOf(key), role, name));
    }
}
