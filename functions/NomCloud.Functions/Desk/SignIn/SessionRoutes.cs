using NomCloud.Functions.Http;

namespace NomCloud.Functions.Desk.SignIn;

internal sealed class SessionRoutes(Gate gate)
{
    [Function(nameof(SignIn))]
    [Api(Callers.AnyKey, "Exchange a key for the review desk's session cookie.", Answer = typeof(Caller))]
    public Task<IResult> SignIn(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "desk/session")] HttpRequest request) =>
        gate.AdmitAsync(request, async call =>
        {
            var key = ApiKey.FromAuthorization(request.Headers.Authorization)
                ?? throw Refuse.Forbidden("A session cannot start another. Sign in with the key.");
            await EndAsync(call);
            gate.Cookie.Set(request, await gate.Sessions.StartAsync(key, call.Aborted));
            return Answers.Ok(call.Caller);
        });

    [Function(nameof(SignOut))]
    [Api(Callers.AnyKey, "End the review desk's session.", Answer = typeof(Caller))]
    public Task<IResult> SignOut(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "desk/session")] HttpRequest request) =>
        gate.AdmitAsync(request, async call =>
        {
            await EndAsync(call);
            gate.Cookie.Clear(request);
            return Answers.Ok(call.Caller);
        });

    [Function(nameof(SweepSessions))]
    public Task SweepSessions([TimerTrigger("0 17 * * * *")] TimerInfo timer, CancellationToken ct) =>
        gate.Sessions.SweepAsync(ct);

    private Task EndAsync(Call call) => gate.Cookie.TokenOf(call.Request) is { } token
        ? gate.Sessions.EndAsync(token, call.Aborted)
        : Task.CompletedTask;
}
