using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Azure.Functions.Worker;
using NomCloud.Functions.Http;

namespace NomCloud.Local.Host;

/// <summary>
/// HTTP triggers. As in Azure, the host takes in a whole body before the function starts, and refuses one over its
/// own limit whoever sent it. A request that has had no answer in 230 seconds is dropped.
/// </summary>
internal static class HttpRoutes
{
    /// <summary>
    /// What the Bicep gives the host. It is above the app's own limit, so that a near miss gets the app's refusal.
    /// </summary>
    public const int MostBodyBytes = RequestBody.MostBytes + (1 << 20);

    private static readonly TimeSpan AnswerWithin = TimeSpan.FromSeconds(230);

    public static void MapFunction(
        this IEndpointRouteBuilder routes, FunctionMethod function, HttpTriggerAttribute trigger, Invoker invoker)
    {
        var endpoint = routes.Map(trigger.Route ?? function.Name, async context =>
        {
            using var patience = new CancellationTokenSource(AnswerWithin);
            using var dropping = patience.Token.Register(context.Abort);
            if (await TryBufferAsync(context))
            {
                var result = await invoker.InvokeAsync(
                    function, context.Request, context.RequestAborted, context.GetRouteValue);
                dropping.Unregister();
                await ((IResult)result!).ExecuteAsync(context);
            }
        });
        if (trigger.Methods is [_, ..] methods)
        {
            endpoint.WithMetadata(new HttpMethodMetadata(methods));
        }
    }

    private static async Task<bool> TryBufferAsync(HttpContext context)
    {
        try
        {
            context.Request.EnableBuffering();
            await context.Request.Body.DrainAsync(MostBodyBytes, context.RequestAborted);
            context.Request.Body.Position = 0;
            return true;
        }
        catch (Exception error) when (error is InvalidDataException
            or BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge })
        {
            var limit = $"A request body may have {RequestBody.MostBytes >> 20} MiB.";
            await ApiResults.Problem(StatusCodes.Status413PayloadTooLarge, limit).ExecuteAsync(context);
            return false;
        }
    }
}
