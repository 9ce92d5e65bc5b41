using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;

namespace NomCloud.Functions.Http;

/// <summary>Part of a list. Pass <paramref name="Next"/> as "after" for more; it is null at the end.</summary>
internal sealed record Page<T>(IReadOnlyList<T> Items, string? Next);

/// <summary>An error, as in RFC 9457.</summary>
internal sealed record Problem(int Status, string Title, string Detail);

internal static class Answers
{
    public static IResult Ok<T>(T answer) => Results.Json(answer, WireJson.Options);

    /// <summary>The request is stored, and its progress is at the location.</summary>
    public static IResult Accepted<T>(this Call call, string location, T answer)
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

    /// <summary>The value as JSON spells it.</summary>
    public static string Name(this Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
