using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Engine.Settings;
using NomCloud.Functions;
using NomCloud.Functions.Intake;
using NomCloud.Functions.Orchestration;
using NomCloud.Local;
using NomCloud.Platform.Tests.Faults;

namespace NomCloud.Platform.Tests.Deployments;

/// <summary>As in Azure: the engine and the Function App die alone, and Storage and the bus outlive them.</summary>
internal sealed class SeparateProcesses : IDeployment
{
    private const int MostWritesBeforeKill = 40;

    private static readonly TimeSpan Spell = TimeSpan.FromSeconds(1);

    private readonly TempFolder folder = new();
    private readonly CancellationTokenSource stopping = new();
    private readonly Switchboard switchboard;
    private readonly FaultyBus bus;
    private readonly FaultyStorage engineStorage;
    private readonly FaultyStorage functionStorage;
    private readonly Dictionary<string, string> engineSettings;
    private readonly Part functions;
    private Part engine;
    private Part standby;
    private PlatformKeys keys = null!;
    private Task timers = Task.CompletedTask;

    public SeparateProcesses(string storage, int seed, DateTimeOffset start)
    {
        Storage = storage;
        switchboard = new Switchboard(folder.File("switchboard"));
        switchboard.SetClock(start);
        bus = new FaultyBus(seed, Counts);
        (engineStorage, functionStorage) = (new(storage, seed, Counts), new(storage, seed + 1, Counts));
        Dictionary<string, string> shared = new()
        {
            [PartProgram.SwitchboardSetting] = folder.File("switchboard"),
            [PartProgram.ParentSetting] = $"{Environment.ProcessId}",
        };
        engineSettings = new Dictionary<string, string>(shared)
        {
            [SettingNames.Storage] = engineStorage.ConnectionString,
            [SettingNames.ServiceBus] = bus.ForEngine,
            [EngineSettingNames.Data] = folder.File("engine"),
            [EngineSettingNames.Port] = "0",

            // Small, so that kills also land on snapshots and on the turn of a segment.
            [EngineSettingNames.SnapshotEvery] = "500",
            [EngineSettingNames.SegmentKilobytes] = "64",
            [EngineSettingNames.Standby] = "true",
            [EngineSettingNames.Archive] = "true",
            [EngineSettingNames.ExchangeWide] = "true",
        };
        (engine, standby) = (new(PartProgram.Engine, engineSettings), new(PartProgram.Engine, engineSettings));
        functions = new Part(PartProgram.Functions, new Dictionary<string, string>(shared)
        {
            [SettingNames.Storage] = functionStorage.ConnectionString,
            [SettingNames.ServiceBus] = bus.ForPostTrade,

            // Short, so that turns of one case often run at once.
            ["NomCloud:StalledSeconds"] = "2",
        });
    }

    public FaultCounts Counts { get; } = new();

    public string Storage { get; }

    public PlatformClient? Engine => ClientOf(engine);

    public PlatformClient? Api => ClientOf(functions);

    public async Task StartAsync()
    {
        var configuration = new ConfigurationBuilder().AddInMemoryCollection([new(SettingNames.Storage, Storage)]);
        await using var services = new ServiceCollection().AddPostTrade(configuration.Build()).BuildServiceProvider();
        keys = await FirstKeys.EnsureAsync(folder.File("keys.json"), services, CancellationToken.None);
        engineStorage.IsFaulty = true;
        await Task.WhenAll(engine.StartAsync(), StartFunctionsAsync());
        timers = Task.WhenAll(
            HastenAsync(nameof(BusDeadLetters.CollectDeadLetters)),
            HastenAsync(nameof(OverdueCaseSweep.SweepOverdueCases)));
    }

    public Task MoveClockAsync(DateTimeOffset to)
    {
        if (to > switchboard.GetUtcNow())
        {
            switchboard.SetClock(to);
        }

        return Task.CompletedTask;
    }

    public async Task StrikeAsync(Strike strike)
    {
        await Task.Delay(strike.Delay);
        switchboard.ShareWritten = strike.Moment;
        await (strike.Fault switch
        {
            Fault.EngineKilled => KillEngineAsync(),
            Fault.JournalWriteTorn => TearJournalAsync(),
            Fault.EngineKilledWithStandby => TakeOverAsync(() => engine.KillAsync()),
            Fault.JournalWriteTornWithStandby => TakeOverAsync(TearAsync),
            Fault.EngineHandedOver => HandOverAsync(),
            Fault.FunctionHostKilled => KillFunctionsAsync(1 + (int)(strike.Moment * MostWritesBeforeKill)),
            Fault.DiskFull => FillDiskAsync(),
            Fault.BusDown => ForASpellAsync(down => (down ? (Action)bus.Interrupt : bus.Resume)()),
            Fault.StorageDown => ForASpellAsync(down => engineStorage.IsDown = functionStorage.IsDown = down),
            _ => throw new NotSupportedException($"{strike.Fault} is not a strike on separate processes."),
        });
        Counts.Add(strike.Fault);
    }

    public async Task OutageAsync(Func<Task> lastCalls, bool busFirst, DateTimeOffset until)
    {
        if (busFirst)
        {
            bus.Interrupt();
        }

        await lastCalls();
        await functions.KillAsync();
        Counts.Add(Fault.FunctionHostKilled);
        await MoveClockAsync(until);
        bus.Resume();
        await StartFunctionsAsync();
    }

    public void Calm() => engineStorage.IsFaulty = functionStorage.IsFaulty = false;

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await timers.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await standby.DisposeAsync();
        await engine.DisposeAsync();
        await functions.DisposeAsync();
        await bus.DisposeAsync();
        foreach (var part in new IDisposable[] { engineStorage, functionStorage, switchboard, stopping, folder })
        {
            part.Dispose();
        }
    }

    private static async Task ForASpellAsync(Action<bool> setDown)
    {
        setDown(true);
        await Task.Delay(Spell);
        setDown(false);
    }

    private PlatformClient? ClientOf(Part part) =>
        part.Address is { } address ? new(new Connection(address, address, address, Fix: null, keys)) : null;

    // A local host that cannot reach Storage as it starts gives up, where Azure's would be started again.
    private async Task StartFunctionsAsync()
    {
        functionStorage.IsFaulty = false;
        await functions.StartAsync();
        functionStorage.IsFaulty = true;
    }

    private async Task KillEngineAsync()
    {
        await engine.KillAsync();
        await engine.StartAsync();
    }

    private async Task TearJournalAsync()
    {
        await TearAsync();
        await engine.StartAsync();
    }

    private async Task TearAsync()
    {
        switchboard.Disk = DiskState.AboutToTear;
        await Eventually.TrueAsync(() => engine.Address is null);
        await engine.DisposeAsync();
    }

    // The standby follows the day's flow for a spell first.
    private async Task TakeOverAsync(Func<Task> endEngine)
    {
        await standby.StartAsync();
        await Task.Delay(Spell);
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
            await Eventually.TrueAsync(() => engine.Address is null);
            await engine.DisposeAsync();
        });
    }

    private async Task KillFunctionsAsync(int afterWrites)
    {
        await functionStorage.AfterWritesAsync(afterWrites, patience: 3 * Spell, functions.KillAsync);
        await StartFunctionsAsync();
    }

    private async Task FillDiskAsync()
    {
        var before = switchboard.WritesRefused;
        switchboard.Disk = DiskState.Full;
        await Eventually.TrueAsync(() => switchboard.WritesRefused > before + 3);
        switchboard.Disk = DiskState.Sound;
    }

    // The app's timers keep wall time, which is far too slow for days that pass in a minute.
    private async Task HastenAsync(string timer)
    {
        while (true)
        {
            await Task.Delay(Spell, stopping.Token);
            var run = Api?.PostAsync($"/timers/{timer}", null, stopping.Token);
            await (run ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
