using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NomCloud.Functions.Timers;
using NomCloud.Local.Clock;
using NomCloud.Local.Durable;

namespace NomCloud.Local.Host;

/// <summary>
/// Stands in for the Azure Functions host: finds functions by their attributes, and gives each its trigger.
/// </summary>
internal sealed partial class FunctionHost : IAsyncDisposable
{
    private static readonly TimeSpan StopGrace = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource stopping = new();
    private readonly CancellationTokenSource abandoning = new();
    private readonly List<FunctionMethod> functions;
    private readonly WebApplication app;
    private readonly List<Task> running = [];
    private TaskHub? hub;

    /// <param name="register">Adds the services that the functions need.</param>
    public FunctionHost(
        IEnumerable<Type> types,
        IConfiguration configuration,
        MovableClock clock,
        int port,
        Action<IServiceCollection> register)
    {
        functions = [.. FunctionMethod.FindIn(types)];
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Configuration.AddConfiguration(configuration);
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Listen(IPAddress.Loopback, port);
        });
        builder.Services.AddRouting()
            .AddSingleton<IHostLifetime, EmbeddedLifetime>()
            .AddSingleton(clock).AddSingleton<TimeProvider>(clock)
            .AddSingleton<HostSettings>().AddSingleton<Invoker>().AddSingleton<TaskHub>()
            .AddSingleton<DurableTaskClient>(services => services.GetRequiredService<TaskHub>().Client);
        register(builder.Services);
        app = builder.Build();
    }

    public IServiceProvider Services => app.Services;

    /// <summary>For routes that are not functions. Add them before starting.</summary>
    public IEndpointRouteBuilder Routes => app;

    public Uri Address => new(app.Urls.Single());

    public async Task StartAsync(CancellationToken cancellation)
    {
        var settings = Services.GetRequiredService<HostSettings>();
        var enabled = functions.Where(function => !settings.IsDisabled(function)).ToList();
        var listeners = enabled.Select(function => Connect(function, settings)).OfType<Listener>().ToList();
        hub = Services.GetRequiredService<TaskHub>();
        await hub.StartAsync(enabled, abandoning.Token);
        running.Add(hub.FireTimersAsync(stopping.Token));
        await app.StartAsync(cancellation);
        running.AddRange(
            listeners.Select(
                listener =>
                    Task.Run(() => listener.RunAsync(stopping.Token, abandoning.Token), CancellationToken.None)));
    }

    /// <summary>Runs one of the timers' jobs now, out of its schedule.</summary>
    public Task RunTimerAsync(string job) => TimerTriggers.JobNamed(job)
        .RunAsync(Services, Services.GetRequiredService<DurableTaskClient>(), abandoning.Token);

    public async ValueTask DisposeAsync()
    {
        abandoning.CancelAfter(StopGrace);
        await stopping.CancelAsync();
        try
        {
            await Task.WhenAll([app.StopAsync(abandoning.Token), .. running]);
        }
        finally
        {
            await (hub?.StopAsync(abandoning.Token) ?? Task.CompletedTask);
            await app.DisposeAsync();
            abandoning.Dispose();
            stopping.Dispose();
        }
    }

    [LoggerMessage(LogLevel.Warning, "The function {Function} is off: {Cause}")]
    private static partial void LogOff(ILogger log, string function, string cause);

    /// <returns>The trigger's listener, if it needs one.</returns>
    private Listener? Connect(FunctionMethod function, HostSettings settings)
    {
        var invoker = Services.GetRequiredService<Invoker>();
        var log = Services.GetRequiredService<ILogger<FunctionHost>>();
        try
        {
            switch (function.Trigger)
            {
                case HttpTriggerAttribute http:
                    app.MapFunction(function, http, invoker);
                    return null;
                case ServiceBusTriggerAttribute { IsBatched: true, IsSessionsEnabled: false } bus:
                    return new BusListener(function, bus, settings, invoker, log);
                case QueueTriggerAttribute queue:
                    return new QueueListener(function, queue, settings, invoker, log);
                case TimerTriggerAttribute timer:
                    return new TimerListener(function, timer, settings, invoker, log, TimeProvider.System);
                case OrchestrationTriggerAttribute or ActivityTriggerAttribute:
                    return null;
                default:
                    throw new NotSupportedException($"The local host does not have the trigger of {function.Name}.");
            }
        }
        catch (KeyNotFoundException missing)
        {
            // Azure too runs the other functions when one names a setting that is not there.
            LogOff(log, function.Name, missing.Message);
            return null;
        }
    }

    /// <summary>Leaves Ctrl-C to the program that embeds the host.</summary>
    private sealed class EmbeddedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
