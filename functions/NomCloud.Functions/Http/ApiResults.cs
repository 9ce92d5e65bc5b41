using Microsoft.AspNetCore.WebUtilities;

namespace NomCloud.Functions.Http;

internal static class ApiResults
{
    public static IResult Ok<T>(T answer) => Results.Json(answer, WireJson.Options);

    /// <summary>The request is stored, and its progress is at the location.</summary>
    public static IResult Accepted<T>(this ApiRequest call, string location, T answer)
    {
        call.Request.HttpContext.Response.Headers.Location = location;
        return Results.Json(answer, WireJson.Options, statusCode: StatusCodes.Status202Accepted);
    }

    public static IResult Problem(int status, string detail) =>
        Results.Json(
            new Problem(status, ReasonPhrases.GetReasonPhrase(status), detail),
            WireJson.Options,
            "application/problem+json",
            status);
}
