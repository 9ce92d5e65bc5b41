using System.Text.Json;
using Microsoft.AspNetCore.Http;
using NomCloud.Contracts;

namespace NomCloud.Engine.Routes;

internal static class JsonBody
{
    /// <exception cref="ProblemException">The body is not what the route takes.</exception>
    public static async Task<T> ReadBodyAsync<T>(this HttpContext context)
    {
        try
        {
            var (body, aborted) = (context.Request.Body, context.RequestAborted);
            return await JsonSerializer.DeserializeAsync<T>(body, WireJson.Options, aborted)
                ?? throw new ProblemException(StatusCodes.Status400BadRequest, "The body must be a JSON object.");
        }
        catch (JsonException error)
        {
            throw new ProblemException(
                StatusCodes.Status400BadRequest, $"The body is unusable {JsonFaults.Describe(error, typeof(T))}");
        }
    }
}
