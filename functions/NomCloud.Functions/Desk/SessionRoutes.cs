using NomCloud.Functions.Http;

namespace NomCloud.Functions.Desk;

internal sealed class SessionRoutes(ApiAuthorizer authorizer)
{
    [Function(nameof(SignIn))]
    [Api(Callers.AnyKey, "Exchange a key for the review desk's session cookie.", Answer = typeof(Caller))]
    public Task<IResult> SignIn(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "desk/session")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var key = ApiKey.FromAuthorization(request.Headers.Authorization)
                ?? throw Refuse.Forbidden("A session cannot start another. Sign in with the key.");
            await EndAsync(call);
            authorizer.Cookie.Set(request, await authorizer.Sessions.StartAsync(key, call.Aborted));
            return ApiResults.Ok(call.Caller);
        });

    [Function(nameof(SignOut))]
    [Api(Callers.AnyKey, "End the review desk's session.", Answer = typeof(Caller))]
    public Task<IResult> SignOut(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "desk/session")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            await EndAsync(call);
            authorizer.Cookie.Clear(request);
            return ApiResults.Ok(call.Caller);
        });

    public Task SweepSessions(CancellationToken ct) =>
        authorizer.Sessions.SweepAsync(ct);

    private Task EndAsync(ApiRequest call) => authorizer.Cookie.TokenOf(call.Request) is { } token
        ? authorizer.Sessions.EndAsync(token, call.Aborted)
        : Task.CompletedTask;
}
