using System.Globalization;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Telemetry;

namespace NomCloud.Engine.Routes;

/// <summary>Kestrel with only what the engine uses, and no setting but the engine's own.</summary>
internal static class WebServer
{
    private const int LargestOrdinaryBody = 16 << 10;

    public static WebApplication Build(IConfiguration configuration, EngineSettings settings, EngineHooks hooks)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = settings.Data });
        builder.Configuration.AddInMemoryCollection(
            configuration.AsEnumerable().Where(setting => setting.Key.StartsWith("OTEL_", StringComparison.Ordinal)));
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = LargestOrdinaryBody;
            kestrel.Listen(settings.Address, settings.Port);
        });
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, NoSignals>();
        builder.Services.AddExport(configuration, settings.Name);
        hooks.Logging?.Invoke(builder.Logging);

        var server = builder.Build();
        server.Use(ProblemException.AnswerAsync);
        server.UseWebSockets(new WebSocketOptions
        {
            KeepAliveInterval = TimeSpan.FromSeconds(5),
            KeepAliveTimeout = TimeSpan.FromSeconds(30),
        });
        return server;
    }

    /// <exception cref="EngineStartException">The port is taken.</exception>
    public static async Task<Uri> ListenAsync(WebApplication server, EngineSettings settings)
    {
        try
        {
            await server.StartAsync();
            return new Uri(server.Urls.Single());
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            var cause = error.GetBaseException().Message;
            throw new EngineStartException(
                $"The engine cannot listen on port {settings.Port} of {settings.Address}: {cause}.", error);
        }
    }

    public static Task AnswerAsync<T>(this HttpContext context, T value) =>
        context.Response.WriteAsJsonAsync(value, WireJson.Options, context.RequestAborted);

    public static long? Number(this HttpContext context, string name) => (string?)context.Request.Query[name] switch
    {
        null => null,
        var text when long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) => number,
        _ => throw new ProblemException(StatusCodes.Status400BadRequest, $"'{name}' must be a whole number."),
    };

    // Signals belong to whichever program embeds the engine.
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
