using Microsoft.Extensions.Configuration;
using NomCloud.Engine;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Settings;
using NomCloud.Local.Clock;

namespace NomCloud.Local;

/// <summary>
/// An engine in this process, which follows the clock and keeps its addresses when it is started again.
/// </summary>
internal sealed class LocalEngine(
    string name,
    string folder,
    int httpPort,
    int fixPort,
    IConfiguration shared,
    MovableClock clock,
    EngineHooks hooks) : IAsyncDisposable
{
    private EngineHost? running;
    private IDisposable? following;

    public string Name => name;

    public EngineHost Host => running ?? throw new InvalidOperationException($"The engine '{name}' is stopped.");

    public string Url => $"http://127.0.0.1:{httpPort}";

    public async Task StartAsync()
    {
        var configuration = new ConfigurationBuilder().AddConfiguration(shared)
            .AddInMemoryCollection(new Dictionary<string, string?>
            {
                [EngineSettingNames.Name] = name,
                [EngineSettingNames.Data] = folder,
                [EngineSettingNames.Address] = "127.0.0.1",
                [EngineSettingNames.Port] = $"{httpPort}",
                [EngineSettingNames.FixPort] = $"{fixPort}",
            }).Build();
        try
        {
            running = await EngineHost.StartAsync(configuration, clock, hooks);
        }
        catch (EngineStartException error)
        {
            throw new PlatformException(error.Message, error);
        }

        httpPort = Host.Address.Port;
        fixPort = Host.FixAddress is { } fix ? new Uri($"tcp://{fix}").Port : fixPort;
        clock.NeverBefore(Host.Now);
        following = clock.Follow(() => running?.ClockMovedAsync(CancellationToken.None) ?? Task.CompletedTask);
    }

    public async Task StopAsync()
    {
        following?.Dispose();
        if (Interlocked.Exchange(ref running, null) is { } host)
        {
            await host.DisposeAsync();
        }
    }

    public async ValueTask DisposeAsync() => await StopAsync();
}
