using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.Extensions.DependencyInjection;

namespace NomCloud.Local.Tests.ExtensionHost;

/// <summary>Forwards a request to the worker beside an invocation of the same id, as the Functions host does.</summary>
internal static class HttpTriggers
{
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, UseCookies = false });

    public static async Task<WebApplication> StartAsync(Worker worker, string port)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls($"http://127.0.0.1:{port}");
        builder.Services.AddRouting();
        var app = builder.Build();
        foreach (var (name, function) in worker.Functions.Where(
            each => (string?)each.Value.Trigger["type"] == "httpTrigger"))
        {
            app.MapMethods(
                (string?)function.Trigger["route"] ?? name,
                function.Trigger["methods"]!.AsArray().Select(method => (string)method!),
                context => ForwardAsync(worker, name, context));
        }

        await app.StartAsync();
        return app;
    }

    private static async Task ForwardAsync(Worker worker, string function, HttpContext context)
    {
        var (request, id) = (context.Request, Guid.NewGuid().ToString());
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body);
        using var forwarded = new HttpRequestMessage(
            new HttpMethod(request.Method), new Uri(await worker.HttpAddressAsync(), request.GetEncodedPathAndQuery()));
        forwarded.Content = new ByteArrayContent(body.ToArray());
        forwarded.Headers.Add("x-ms-invocation-id", id);
        foreach (var (name, values) in request.Headers.Where(header => header.Key != "Transfer-Encoding"))
        {
            _ = forwarded.Headers.TryAddWithoutValidation(name, values.AsEnumerable())
                || forwarded.Content.Headers.TryAddWithoutValidation(name, values.AsEnumerable());
        }

        var answering = Http.SendAsync(forwarded);
        await worker.InvokeAsync(function, new { http = new { } }, id, request.RouteValues);
        using var answer = await answering;
        context.Response.StatusCode = (int)answer.StatusCode;
        foreach (var (name, values) in answer.Headers.Concat(answer.Content.Headers)
            .Where(header => header.Key != "Transfer-Encoding"))
        {
            context.Response.Headers[name] = values.ToArray();
        }

        await answer.Content.CopyToAsync(context.Response.Body);
    }
}
