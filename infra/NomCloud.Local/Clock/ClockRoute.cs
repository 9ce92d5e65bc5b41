using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Access;

namespace NomCloud.Local.Clock;

/// <summary><c>POST /clock</c>. It is not one of the functions, so no deployment can have it.</summary>
internal static class ClockRoute
{
    public static void MapClock(this IEndpointRouteBuilder routes, MovableClock clock) =>
        routes.MapPost("/clock", async context => await (await MoveAsync(context, clock)).ExecuteAsync(context));

    private static async Task<IResult> MoveAsync(HttpContext context, MovableClock clock)
    {
        var key = ApiKey.FromAuthorization(context.Request.Headers.Authorization);
        switch (await context.RequestServices.GetRequiredService<KeyStore>().FindAsync(key, context.RequestAborted))
        {
            case null:
                context.Response.Headers.WWWAuthenticate = "Bearer";
                return ApiResults.Problem(
                    StatusCodes.Status401Unauthorized, "Send an operator's key as 'Authorization: Bearer KEY'.");
            case { Role: not Role.Operator }:
                return ApiResults.Problem(StatusCodes.Status403Forbidden, "Only an operator may move the clock.");
        }

        try
        {
            var to = (await RequestBody.ReadAsync<Move>(context.Request)).To;
            return await clock.TryMoveAsync(to)
                ? ApiResults.Ok(new Reading(clock.GetUtcNow()))
                : ApiResults.Problem(
                    StatusCodes.Status409Conflict,
                    $"The clock never goes back: it shows {EasternTime.InWords(clock.GetUtcNow(), to)}, "
                    + $"which is after {EasternTime.InWords(to, clock.GetUtcNow())}.");
        }
        catch (RefusalException refusal)
        {
            return ApiResults.Problem(refusal.Status, refusal.Message);
        }
    }

    private sealed record Move(DateTimeOffset To);

    private sealed record Reading(DateTimeOffset Now);
}
