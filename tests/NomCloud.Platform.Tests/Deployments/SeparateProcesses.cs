using System.Net;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Engine.Settings;
using NomCloud.Functions;
using NomCloud.Functions.Intake;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Routes;
using NomCloud.Local;
using NomCloud.Platform.Tests.Faults;

namespace NomCloud.Platform.Tests.Deployments;

/// <summary>As in Azure: the engine and the Function App die alone, and Storage and the bus outlive them.</summary>
internal sealed class SeparateProcesses : IDeployment
{
    private const int MostWritesBeforeKill = 40;
    private const int WritesToShowWork = 3;

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly TempFolder folder = new();
    private readonly CancellationTokenSource stopping = new();
    private readonly SharedControls controls;
    private readonly FaultyBus bus;
    private readonly FaultyStorage engineStorage;
    private readonly FaultyStorage[] functionStorage;
    private readonly Dictionary<string, string> engineSettings;
    private readonly TcpRelay ingress;
    private readonly Part[] functions;
    private Part engine;
    private Part standby;
    private PlatformKeys keys = null!;
    private int calls;
    private Task timers = Task.CompletedTask;

    public SeparateProcesses(string storage, int seed, DateTimeOffset start, int functionHosts)
    {
        Storage = storage;
        controls = new SharedControls(folder.File("controls"));
        controls.SetClock(start);
        bus = new FaultyBus(seed, Counts);
        engineStorage = new(storage, seed, Counts);
        functionStorage =
            [.. Enumerable.Range(1, functionHosts).Select(n => new FaultyStorage(storage, seed + n, Counts))];
        Dictionary<string, string> shared = new()
        {
            [PartProgram.ControlsSetting] = folder.File("controls"),
            [PartProgram.ParentSetting] = $"{Environment.ProcessId}",
        };
        engineSettings = new Dictionary<string, string>(shared)
        {
            [SettingNames.Storage] = engineStorage.ConnectionString,
            [SettingNames.ServiceBus] = bus.ForEngine,
            [EngineSettingNames.Data] = folder.File("engine"),
            [EngineSettingNames.Port] = "0",
            [EngineSettingNames.FixPort] = "0",

            // Small, so that kills also land on snapshots and on the turn of a segment.
            [EngineSettingNames.SnapshotEvery] = "500",
            [EngineSettingNames.SegmentKilobytes] = "64",
            [EngineSettingNames.Standby] = "true",
            [EngineSettingNames.Archive] = "true",
            [EngineSettingNames.ExchangeWide] = "true",
        };
        (engine, standby) = (new(PartProgram.Engine, engineSettings), new(PartProgram.Engine, engineSettings));

        // One address for whichever engine is trading, as Container Apps gives.
        ingress = new(() => engine.Address is { } address ? IPEndPoint.Parse(new Uri(address).Authority) : null);
        functions = [.. Enumerable.Range(1, functionHosts).Select(FunctionHost)];

        Part FunctionHost(int number) => new(PartProgram.Functions, new Dictionary<string, string>(shared)
        {
            [PartProgram.InstanceSetting] = $"host{number}",
            [SettingNames.Storage] = functionStorage[number - 1].ConnectionString,
            [SettingNames.ServiceBus] = bus.ForPostTrade,
            [$"NomCloud:Engines:{PlatformOptions.DefaultEngine}"] = $"http://{ingress.Address}",

            // Short, so that turns of one case often run at once.
            ["NomCloud:StalledSeconds"] = "2",

            // Long, so that a routed order outlasts the faults.
            ["NomCloud:RouteSeconds"] = "300",
        });
    }

    public FaultCounts Counts { get; } = new();

    public string Storage { get; }

    public PlatformClient? Engine => ClientOf(engine);

    /// <summary>Each call goes to the next host.</summary>
    public PlatformClient? Api => ClientOf(functions[Interlocked.Increment(ref calls) % functions.Length]);

    public string? FixAddress =>
        engine.Address is not null && controls.FixPort is > 0 and var port ? $"127.0.0.1:{port}" : null;

    private List<FaultyStorage> AllStorage => [engineStorage, .. functionStorage];

    public async Task StartAsync()
    {
        var configuration = new ConfigurationBuilder().AddInMemoryCollection([new(SettingNames.Storage, Storage)]);
        await using var services = new ServiceCollection().AddPostTrade(configuration.Build()).BuildServiceProvider();
        keys = await FirstKeys.EnsureAsync(folder.File("keys.json"), services, CancellationToken.None);
        engineStorage.IsFaulty = true;
        await Task.WhenAll(engine.StartAsync(), StartHostsAsync());
        timers = Task.WhenAll(
            RunOftenAsync(nameof(BusDeadLetters.CollectDeadLetters)),
            RunOftenAsync(nameof(OverdueCaseSweep.SweepOverdueCases)),
            RunOftenAsync(nameof(WebhookDelivery.ResumeDeliveries)));
    }

    public Task MoveClockAsync(DateTimeOffset to)
    {
        if (to > controls.GetUtcNow())
        {
            controls.SetClock(to);
        }

        return Task.CompletedTask;
    }

    public async Task InjectAsync(TimedFault timed)
    {
        await Task.Delay(timed.Delay);
        await (timed.Fault switch
        {
            Fault.EngineKilled => KillEngineAsync(),
            Fault.JournalWriteTorn => TearJournalAsync(timed.Moment),
            Fault.EngineKilledWithStandby => TakeOverAsync(() => engine.KillAsync()),
            Fault.JournalWriteTornWithStandby => TakeOverAsync(() => TearAsync(timed.Moment)),
            Fault.StandbyKilled => KillStandbyAsync(),
            Fault.EngineHandedOver => HandOverAsync(),
            Fault.FunctionHostKilled => KillFunctionHostAsync(1 + (int)(timed.Moment * MostWritesBeforeKill)),
            Fault.DiskFull => FillDiskAsync(timed.Moment),
            Fault.BusDown => InterruptAsync(down => (down ? (Action)bus.Interrupt : bus.Resume)()),
            Fault.StorageDown => InterruptAsync(down => AllStorage.ForEach(proxy => proxy.IsDown = down)),
            _ => throw new NotSupportedException($"{timed.Fault} cannot be injected on separate processes."),
        });
        Counts.Add(timed.Fault);
    }

    public async Task OutageAsync(Func<Task> lastCalls, bool busFirst, DateTimeOffset until)
    {
        if (busFirst)
        {
            bus.Interrupt();
        }

        await lastCalls();
        await Task.WhenAll(functions.Select(host => host.KillAsync()));
        Array.ForEach(functions, _ => Counts.Add(Fault.FunctionHostKilled));
        await MoveClockAsync(until);
        bus.Resume();
        await StartHostsAsync();
    }

    public void StopFaults() => AllStorage.ForEach(proxy => proxy.IsFaulty = false);

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await timers.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await standby.DisposeAsync();
        await engine.DisposeAsync();
        await Task.WhenAll(functions.Select(host => host.DisposeAsync().AsTask()));
        await bus.DisposeAsync();
        IDisposable[] rest = [ingress, .. AllStorage, controls, stopping, folder];
        foreach (var part in rest)
        {
            part.Dispose();
        }
    }

    private static async Task InterruptAsync(Action<bool> setDown)
    {
        setDown(true);
        await Task.Delay(Second);
        setDown(false);
    }

    private PlatformClient? ClientOf(Part part) =>
        part.Address is { } address ? new(new Connection(address, address, address, Fix: null, keys)) : null;

    private Task StartHostsAsync() => Task.WhenAll(functions.Select((_, host) => StartHostAsync(host)));

    // A local host that cannot reach Storage as it starts gives up, where Azure's would be started again.
    private async Task StartHostAsync(int host)
    {
        functionStorage[host].IsFaulty = false;
        await functions[host].StartAsync();
        functionStorage[host].IsFaulty = true;
    }

    /// <summary>Returns just after a write to the journal, once the engine is seen to be taking commands.</summary>
    private Task AtWorkAsync()
    {
        var before = controls.JournalWrites;
        return Processes.UntilAsync(() => controls.JournalWrites >= before + WritesToShowWork);
    }

    private async Task KillEngineAsync()
    {
        await AtWorkAsync();
        await engine.KillAsync();
        await engine.StartAsync();
    }

    private async Task TearJournalAsync(double share)
    {
        await AtWorkAsync();
        await TearAsync(share);
        await engine.StartAsync();
    }

    private async Task TearAsync(double share)
    {
        (controls.ShareWritten, controls.Disk) = (share, DiskState.AboutToTear);
        await Processes.UntilAsync(() => engine.Address is null);
        await engine.DisposeAsync();
    }

    // The standby follows some of the day's flow first.
    private async Task TakeOverAsync(Func<Task> endEngine)
    {
        await standby.StartAsync();
        await AtWorkAsync();
        await endEngine();
        (engine, standby) = (standby, engine);
        await Eventually.TrueAsync(async () =>
        {
            using var ready = await (Engine ?? throw new InvalidOperationException("The standby died."))
                .SendAsync(HttpMethod.Get, $"{engine.Address}/ready");
            return ready.IsSuccessStatusCode;
        });
    }

    private Task HandOverAsync()
    {
        engineSettings[EngineSettingNames.Revision] = $"{Guid.NewGuid()}";
        return TakeOverAsync(async () =>
        {
            await Processes.UntilAsync(() => engine.Address is null);
            await engine.DisposeAsync();
        });
    }

    private async Task KillStandbyAsync()
    {
        await standby.StartAsync();
        await AtWorkAsync();
        await standby.KillAsync();
    }

    private async Task KillFunctionHostAsync(int afterWrites) => await StartHostAsync(
        await FaultyStorage.AfterWritesAsync(functionStorage, afterWrites, writer => functions[writer].KillAsync()));

    private async Task FillDiskAsync(double share)
    {
        var before = controls.WritesRefused;
        (controls.ShareWritten, controls.Disk) = (share, DiskState.Full);
        await Processes.UntilAsync(() => controls.WritesRefused > before + 3);
        controls.Disk = DiskState.Sound;
    }

    // The app's timers keep wall time, which is far too slow for days that pass in a minute.
    private async Task RunOftenAsync(string timer)
    {
        while (true)
        {
            await Task.Delay(Second, stopping.Token);
            var run = Api?.PostAsync($"/timers/{timer}", null, stopping.Token);
            await (run ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
