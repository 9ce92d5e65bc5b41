using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Settings;
using NomCloud.Functions;
using NomCloud.Functions.Observability;
using NomCloud.Functions.Records.Trades;
using NomCloud.Local.Bus;
using NomCloud.Local.Clock;
using NomCloud.Local.Host;
using NomCloud.Local.Storage;

namespace NomCloud.Local;

/// <summary>A whole exchange on loopback: storage, the bus, the engines and the Function App, on one clock.</summary>
public sealed class LocalPlatform : IAsyncDisposable
{
    private readonly PlatformOptions options;
    private readonly DataFolder folder;
    private readonly IConfiguration configuration;
    private readonly List<LocalEngine> engines = [];
    private Azurite? azurite;
    private LocalServiceBus? bus;
    private FunctionHost? functions;
    private CoreToolsSettings? coreTools;
    private int disposed;

    private LocalPlatform(PlatformOptions options)
    {
        this.options = options;
        configuration = PlatformSettings.From(options);
        folder = new DataFolder(options.DataFolder);
    }

    public Connection Connection { get; private set; } = null!;

    public MovableClock Clock { get; private set; } = null!;

    /// <summary>Calls as the operator.</summary>
    public PlatformClient Client => new(Connection);

    /// <summary>The Function App's services.</summary>
    internal IServiceProvider Services => functions!.Services;

    internal LocalServiceBus Bus => bus!;

    internal IReadOnlyList<LocalEngine> Engines => engines;

    /// <summary>Returns when every part is ready and connection.json is written.</summary>
    /// <exception cref="PlatformException">It cannot start, and whatever had started is stopped again.</exception>
    public static async Task<LocalPlatform> StartAsync(
        PlatformOptions options, CancellationToken cancellation = default)
    {
        var platform = new LocalPlatform(options);
        try
        {
            await platform.StartPartsAsync(cancellation);
            return platform;
        }
        catch
        {
            await platform.DisposeAsync();
            throw;
        }
    }

    /// <summary>Runs one of the timers' jobs now.</summary>
    internal Task RunTimerAsync(string job) => functions!.RunTimerAsync(job);

    /// <summary>Writes connection.json, which tells its readers that all is ready.</summary>
    internal void Announce() => StateFile.Write(folder.ConnectionFile, Connection);

    /// <summary>Completes, with the cause, if a part stops by itself.</summary>
    public async Task<string> FailureAsync(CancellationToken cancellation)
    {
        var storage = azurite?.Exited ?? Task.Delay(Timeout.Infinite, cancellation);
        var first = await Task.WhenAny(
            [storage, .. engines.Select(engine => engine.Host.Stopped)]).WaitAsync(cancellation);
        return first == storage
            ? "Azurite has stopped."
            : $"An engine has stopped. {first.Exception?.InnerException?.Message}";
    }

    /// <summary>
    /// Storage goes last, whatever happens to the rest, so that it saves what they write as they stop.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref disposed, 1) == 1)
        {
            return;
        }

        using (folder)
        using (coreTools)
        await using (azurite)
        await using (bus)
        {
            var stopping = new List<IAsyncDisposable?>([.. engines, functions])
                .Select(part => part?.DisposeAsync().AsTask() ?? Task.CompletedTask);
            folder.WithdrawConnection();
            await Task.WhenAll(stopping);
            Clock?.NeverBefore(Clock.GetUtcNow());
        }
    }

    private async Task StartPartsAsync(CancellationToken cancellation)
    {
        var ports = new Ports(options.Port);
        ports.EnsureFree(options.Engines.Count);
        coreTools = options.FunctionsFolder is { } project ? new CoreToolsSettings(project) : null;
        azurite = options.Storage is null
            ? await Azurite.StartAsync(folder.Azurite, options.Progress, folder.ConnectionFile, cancellation)
            : null;
        bus = LocalServiceBus.Start();
        configuration[SettingNames.Storage] = options.Storage ?? azurite!.ConnectionString;
        configuration[SettingNames.ServiceBus] = bus.ConnectionString;
        Clock = options.SharedClock ?? MovableClock.Open(folder.ClockFile, options.ClockStart);
        await StartEnginesAsync(ports, cancellation);

        functions = new FunctionHost(
            typeof(PostTrade).Assembly.GetTypes(), configuration, Clock, ports.Api, AddFunctionApp);
        if (options.ClockStart is not null || options is { SharedClock: not null, AnnouncedLater: false })
        {
            functions.Routes.MapClock(Clock);
        }

        var keys = await FirstKeys.EnsureAsync(folder.KeysFile, Services, cancellation);
        if (coreTools is null)
        {
            await functions.StartAsync(cancellation);
            Connection = Describe(functions.Address.GetLeftPart(UriPartial.Authority), keys);
        }
        else
        {
            var port = ports.ChooseApi();
            coreTools.Write(configuration, port, Clock.Offset);
            Connection = Describe($"http://127.0.0.1:{port}", keys);
        }

        if (!options.AnnouncedLater)
        {
            Announce();
        }
    }

    private async Task StartEnginesAsync(Ports ports, CancellationToken cancellation)
    {
        foreach (var (index, name) in options.Engines.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var hooks =
                new EngineHooks { Logging = AddLogging, StoredSequences = token => StoredSequencesAsync(name, token) };
            var engine = new LocalEngine(
                name, folder.Engine(name), ports.Http(index), ports.Fix(index), configuration, Clock, hooks);
            engines.Add(engine);
            await engine.StartAsync();
            configuration[$"NomCloud:Engines:{name}"] = engine.Url;
        }
    }

    /// <summary>
    /// The bus forgets, and storage may have lost its last seconds, so an engine goes by what is really stored.
    /// </summary>
    private async Task<IReadOnlyDictionary<string, long>> StoredSequencesAsync(
        string engine, CancellationToken cancellation)
    {
        await using var services = new ServiceCollection().AddLogging().AddSingleton<TimeProvider>(Clock)
            .AddPostTrade(configuration).BuildServiceProvider();
        return await services.GetRequiredService<CursorStore>().StoredThroughAsync(engine, cancellation);
    }

    private void AddFunctionApp(IServiceCollection services)
    {
        services.AddLogging(AddLogging).AddPostTrade(configuration).AddExport(configuration);
        options.Services?.Invoke(services);
    }

    private void AddLogging(ILoggingBuilder logging)
    {
        // The Durable Task engine warns of routine things, and a failed function is logged once, by the host.
        logging.AddFilter("DurableTask", LogLevel.Error).AddFilter("Microsoft.DurableTask", LogLevel.Error)
            .AddFilter("Microsoft.AspNetCore", LogLevel.Warning).AddFilter("Microsoft.Hosting", LogLevel.Warning);
        options.Logging?.Invoke(logging);
    }

    private Connection Describe(string api, PlatformKeys keys)
    {
        return new Connection(
            engines[0].Url,
            api,
            $"{api}/desk/",
            engines[0].Host.FixAddress,
            keys,
            engines.ToDictionary(engine => engine.Name, engine => engine.Url),
            configuration[SettingNames.Storage],
            configuration[SettingNames.ServiceBus],
            Environment.ProcessId);
    }
}
