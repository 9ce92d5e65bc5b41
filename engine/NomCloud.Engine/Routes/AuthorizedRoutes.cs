using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using NomCloud.Contracts;
using NomCloud.Engine.Access;
using NomCloud.Engine.Faults;

namespace NomCloud.Engine.Routes;

/// <summary>The one way to add a route, so that none is added without saying who may call it.</summary>
/// <param name="standingBy">Why only probes are answered, or null.</param>
internal sealed class AuthorizedRoutes(
    IEndpointRouteBuilder endpoints, KeyCache keys, RateLimits rateLimits, Func<string?> standingBy)
{
    /// <summary>For a load balancer, which has no key and must never be told to slow down.</summary>
    public void ForProbes(string path, RequestDelegate answer) => endpoints.MapGet(path, answer);

    public void ForAnonymous(string path, RequestDelegate answer) => endpoints.MapGet(path, context =>
    {
        context.Response.Headers.AccessControlAllowOrigin = "*";
        RefuseOnStandby();
        return rateLimits.TakeAnonymousRequest() ? answer(context) : throw TooFast("Callers without a key");
    });

    public void For(Role[] roles, string method, string path, Func<HttpContext, KeyHolder, Task> answer) =>
        endpoints.MapMethods(path, [method], async context => await answer(context, await AdmitAsync(context, roles)));

    private static ProblemException TooFast(string who) =>
        new(StatusCodes.Status429TooManyRequests, $"{who} sent more requests in a second than the engine allows.");

    private void RefuseOnStandby()
    {
        if (standingBy() is { } why)
        {
            throw new EngineUnavailableException(why);
        }
    }

    private async ValueTask<KeyHolder> AdmitAsync(HttpContext context, Role[] roles)
    {
        RefuseOnStandby();
        if (ApiKey.FromAuthorization(context.Request.Headers.Authorization) is not { Length: > 0 } key)
        {
            throw new ProblemException(
                StatusCodes.Status401Unauthorized, "Send a key, as 'Authorization: Bearer KEY'.");
        }

        var caller = await keys.FindAsync(key, context.RequestAborted)
            ?? throw new ProblemException(StatusCodes.Status401Unauthorized, "The key is unknown or revoked.");
        if (!rateLimits.TakeRequest(key))
        {
            throw TooFast("This key");
        }

        return roles.Contains(caller.Role)
            ? new KeyHolder(caller, key)
            : throw new ProblemException(
                StatusCodes.Status403Forbidden, $"This route needs a key with the role {string.Join(" or ", roles)}.");
    }
}
