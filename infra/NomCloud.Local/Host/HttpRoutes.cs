using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Azure.Functions.Worker;

namespace NomCloud.Local.Host;

internal static class HttpRoutes
{
    public static void MapFunction(
        this IEndpointRouteBuilder routes, FunctionMethod function, HttpTriggerAttribute trigger, Invoker invoker)
    {
        var endpoint = routes.Map(trigger.Route ?? function.Name, async context =>
        {
            var result = await invoker.InvokeAsync(
                function, context.Request, context.RequestAborted, context.GetRouteValue);
            await ((IResult)result!).ExecuteAsync(context);
        });
        if (trigger.Methods is [_, ..] methods)
        {
            endpoint.WithMetadata(new HttpMethodMetadata(methods));
        }
    }
}
