using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;

namespace NomCloud.Engine.Routes;

/// <summary>A request is refused. The caller gets the reason as problem+json (RFC 9457).</summary>
internal sealed partial class ProblemException(int status, string detail) : Exception(detail)
{
    /// <summary>The lines at fault, when the body has lines.</summary>
    public IReadOnlyList<object>? Errors { get; init; }

    /// <summary>Middleware that answers every failure, and every request that no route took, as a problem.</summary>
    public static async Task AnswerAsync(HttpContext context, RequestDelegate next)
    {
        var response = context.Response;
        response.Headers.XContentTypeOptions = "nosniff";
        try
        {
            await next(context);
            if (!response.HasStarted && response.StatusCode is 404 or 405)
            {
                throw new ProblemException(response.StatusCode, "The engine has no such route.");
            }
        }
        catch (Exception error) when (!response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var problem = Of(error);
            if (problem is null)
            {
                LogDefect(context.RequestServices.GetRequiredService<ILogger<ProblemException>>(), error);
                problem = new(
                    StatusCodes.Status500InternalServerError, "The engine failed. The request may have taken effect.");
            }

            await problem.WriteAsync(response);
        }
    }

    private static ProblemException? Of(Exception error) => error switch
    {
        ProblemException problem => problem,
        EngineUnavailableException => new(StatusCodes.Status503ServiceUnavailable, error.Message),
        BadHttpRequestException bad => new(bad.StatusCode, error.Message),
        _ => null,
    };

    [LoggerMessage(LogLevel.Error, "A request failed")]
    private static partial void LogDefect(ILogger logger, Exception error);

    private Task WriteAsync(HttpResponse response)
    {
        response.StatusCode = status;
        if (status == StatusCodes.Status401Unauthorized)
        {
            response.Headers.WWWAuthenticate = "Bearer";
        }
        else if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            response.Headers.RetryAfter = "1";
        }

        var body = new Body(ReasonPhrases.GetReasonPhrase(status), status, Message, Errors);
        return response.WriteAsJsonAsync(body, WireJson.Options, "application/problem+json");
    }

    private sealed record Body(
        string Title,
        int Status,
        string Detail,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<object>? Errors);
}
