using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Commands;
using NomCloud.Engine.Disk;
using NomCloud.Engine.ExchangeWide;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Fix;
using NomCloud.Engine.Journal;
using NomCloud.Engine.Publishing;
using NomCloud.Engine.Routes;
using NomCloud.Engine.Sequencing;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Streams;
using NomCloud.Engine.Takeover;
using NomCloud.Engine.Tape;
using NomCloud.Matching;

namespace NomCloud.Engine;

/// <summary>
/// A running engine: commands pass the gateways, the journal, the matcher and the followers. The parts start in
/// the reverse of that order and stop in that order, so each finishes its work before the next one stops. A standby
/// runs only the matcher and the followers, until it has the folder.
/// </summary>
public sealed partial class EngineHost : IAsyncDisposable
{
    /// <summary>How long a stop waits for callers and the bus when a standby is waiting for the folder.</summary>
    private static readonly TimeSpan HandOverWithin = TimeSpan.FromMilliseconds(400);

    private readonly Teardown teardown = new();
    private readonly CancellationTokenSource stopping = new();
    private readonly CancellationTokenSource outOfTime = new();
    private readonly CancellationTokenSource cutOff = new();
    private readonly EngineSettings settings;
    private readonly EngineHooks hooks;
    private readonly TimeProvider clock;
    private readonly Lazy<Task> stop;
    private ILogger logger = null!;
    private WebApplication server = null!;
    private EngineParts parts = null!;
    private Health health = null!;
    private FixSettings? fix;
    private FixListener? mainFix;
    private FixListener? plainFix;
    private bool handingOver;

    private EngineHost(EngineSettings settings, TimeProvider clock, EngineHooks hooks) =>
        (this.settings, this.clock, this.hooks, stop) = (settings, clock, hooks, new(() => Task.Run(StopAsync)));

    public Uri Address { get; private set; } = null!;

    /// <summary>HOST:PORT, or null with no FIX gateway. A standby has none until it takes over.</summary>
    public string? FixAddress => mainFix?.Address;

    /// <summary>HOST:PORT of the second FIX listener, which has no TLS, or null.</summary>
    public string? FixPlainAddress => plainFix?.Address;

    public IReadOnlyList<Endpoint> Routes { get; private set; } = [];

    /// <summary>The time of the last journal entry. The engine's time never goes below it.</summary>
    public DateTimeOffset Now => parts.Clock.Now;

    /// <summary>Ends when the engine takes commands: at once, or for a standby when it has taken over.</summary>
    public Task Active { get; private set; } = Task.CompletedTask;

    /// <summary>Ends when the engine has been stopped or has handed over, and faults if it has failed.</summary>
    public Task Stopped => parts.Pipeline.Stopped;

    /// <summary>Returns when the journal has been replayed and the engine is listening, perhaps as a standby.</summary>
    /// <exception cref="EngineStartException">Nothing was left running.</exception>
    public static async Task<EngineHost> StartAsync(
        IConfiguration configuration, TimeProvider clock, EngineHooks? hooks = null)
    {
        while (true)
        {
            var host = new EngineHost(new EngineSettings(configuration), clock, hooks ?? new EngineHooks());
            try
            {
                await host.StartAsync(configuration);
                return host;
            }
            catch (Exception error)
            {
                await host.DisposeAsync();
                if (error is InvalidDataException or IOException or UnauthorizedAccessException
                    or EngineUnavailableException)
                {
                    throw new EngineStartException(
                        $"The engine cannot start from {host.settings.Data}. {error.Message}", error);
                }

                // One defect may show in the timers of many classes, and each try gets past one more.
                if (host.parts is not { Fatal.HasMarked: true })
                {
                    throw;
                }
            }
        }
    }

    /// <summary>Journals a tick, and returns when the timers that fell due have fired and been followed.</summary>
    public Task ClockMovedAsync(CancellationToken cancellation = default) =>
        parts.Gateway.Sequencer.TickAsync().WaitAsync(cancellation);

    /// <summary>Returns when the bus has taken the messages of every command acknowledged so far.</summary>
    public Task PublishedAsync(CancellationToken cancellation = default) => parts.Publisher.CaughtUpAsync(cancellation);

    public ValueTask DisposeAsync() => new(stop.Value);

    private async Task StartAsync(IConfiguration configuration)
    {
        var warmUp = WarmUp.Begin();

        // These two may be slow to close, so they are closed after the folder has been let go.
        Directory.CreateDirectory(settings.Data);
        server = teardown.Own(WebServer.Build(configuration, settings, hooks));
        teardown.Logger = logger = server.Services.GetRequiredService<ILogger<EngineHost>>();
        _ = warmUp.ContinueWith(
            failed => LogNotWarm(failed.Exception!),
            CancellationToken.None,
            TaskContinuationOptions.OnlyOnFaulted,
            TaskScheduler.Default);
        var azure = new AzureClients(configuration, settings.Name);
        teardown.Own(azure.Bus);

        fix = FixSettings.From(settings, configuration);
        var folder = teardown.Own(new DataFolder(settings.Data, settings.Name));
        var isStandby = !folder.TryClaim();
        if (isStandby && !settings.MayStandBy)
        {
            throw new EngineStartException(
                $"Another engine is using {settings.Data}. Stop it, choose another folder, or set "
                + $"{EngineSettingNames.Standby} to true.");
        }

        folder.CheckName();
        var tape = azure.Blobs is null ? null : teardown.Own(await TapeWriter.OpenAsync(
            new TapeSettings(settings.Name, Path.Combine(settings.Data, "tape")), azure.Blobs, logger, stopping.Token,
            isStandby));
        var context = new EngineContext(settings, hooks, azure, clock, logger, stopping.Token);
        parts = new EngineParts(context, folder, tape, isStandby, teardown);
        parts.Recovery.Restore(parts.Snapshots);
        hooks.BookLoaded?.Invoke(parts.Pipeline.Matcher.Engine);
        Run(parts.Gateway.Keys.KeepFreshAsync);
        MapRoutes();
        var standby = isStandby ? new Standby(folder, parts.Recovery, parts.Pipeline, parts.Fatal) : null;
        await (standby?.WarmUpAsync() ?? ActivateAsync(takingOver: false));
        await ListenAsync(azure, isStandby);
        if (standby is null)
        {
            Run(HandOverWhenAskedAsync);
        }
        else
        {
            Active = TakeOverAsync(standby);
        }
    }

    private void MapRoutes()
    {
        var (gateway, sequencer) = (parts.Gateway, parts.Gateway.Sequencer);
        health = new Health(parts, stopping.Token);
        var routes = new AuthorizedRoutes(server, gateway.Keys, gateway.RateLimits, () => health.StandingBy);
        health.Map(routes);
        CommandsRoute.Map(routes, gateway, settings.Data);
        new StreamRoutes(parts.Streams, gateway, parts.CancelOnDisconnect, server.Lifetime.ApplicationStopping)
            .Map(routes);
        MarketRoutes.Map(routes, sequencer);
        JournalRoute.Map(routes, parts.Commit, parts.Journal, parts.Fatal);
        PublishAgainRoute.Map(routes, parts.Publisher);
        parts.Handover.Map(routes, BeginStop);
        teardown.Own(new FixRoutes(parts.Reporter.Members, parts.FixSessions, sequencer)).Map(routes);
    }

    private async Task TakeOverAsync(Standby standby)
    {
        try
        {
            await standby.WaitForFolderAsync(parts.Handover, stopping.Token);
            var began = Stopwatch.GetTimestamp();
            await ActivateAsync(takingOver: true);
            Run(HandOverWhenAskedAsync);
            LogTookOver(parts.Commit.Sequence, (long)Stopwatch.GetElapsedTime(began).TotalMilliseconds);
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            parts.Pipeline.Fail(error);
            throw;
        }
    }

    /// <summary>All that needs the folder.</summary>
    private async Task ActivateAsync(bool takingOver)
    {
        await StartJournalAsync(takingOver);
        var isUpToDate = takingOver && parts.Shared.IsJoined;
        await JournalSettingsAsync();
        if (parts is { Sync: { } sync, Gateway.Claims: { } claims })
        {
            // A standby is no further behind than the last engine was, unless that one was on its own.
            await (isUpToDate ? Task.CompletedTask : sync.CatchUpAsync(stopping.Token));
            claims.Adopt(await parts.Gateway.Sequencer.QueryAsync(engine => engine.MessageSequences().Keys));
            Run(claims.ClaimAdoptedAsync);
            Run(sync.RunAsync);
            teardown.Add(() => sync.DrainAsync(outOfTime.Token));
        }

        Run(parts.Corrections.RunAsync);
        Run(new StateWatch(parts, logger).RunAsync);
        await Task.WhenAll(parts.CancelOnDisconnect.EndLostAsync(), parts.FixSessions.EndLostSessionsAsync());
        mainFix = StartFix(fix, takingOver);
        plainFix = StartFix(FixSettings.PlainFrom(settings), takingOver);
        health.Activate();
    }

    private async Task HandOverWhenAskedAsync(CancellationToken cancellation)
    {
        await parts.Handover.WaitForRequestAsync(cancellation);
        BeginStop();
    }

    private async Task StartJournalAsync(bool takingOver)
    {
        parts.Fatal.MayMark = true;
        parts.Snapshots.DeleteDrafts();
        CommandsRoute.DeleteBodiesLeftByCrash(settings.Data);
        var journal = teardown.Own(await parts.Recovery.FinishAsync(settings, hooks));
        if (takingOver)
        {
            journal.StartAfresh();
            await parts.Pipeline.CallFollowersAsync(follower => follower.TakeOver());
        }

        parts.Fatal.Settle();
        parts.Handover.RecordRevision();
        parts.Gateway.Keys.StartSaving();
        parts.Clock.Stamped(parts.Recovery.At);
        if (clock.GetUtcNow() < Now)
        {
            LogClockBehind(Now);
        }

        parts.Tape?.Start();
        parts.Publisher.Resume();
        Run(parts.Publisher.RunAsync);
        teardown.Add(() => parts.Publisher.DrainAsync(outOfTime.Token));
        if (parts.Archiver is { } archiver)
        {
            Run(archiver.RunAsync);
        }

        teardown.Add(() => new ValueTask(server.StopAsync(outOfTime.Token)));
        var lastSnapshot = takingOver ? parts.Snapshots.Latest : parts.Recovery.SnapshotSequence;
        parts.Commit.Start(
            journal,
            new SnapshotSchedule(parts.Snapshots, parts.Pipeline, settings.SnapshotEvery, lastSnapshot),
            parts.Sync is { } sync && !takingOver ? await sync.MissedClosureAsync(stopping.Token) : null);
        teardown.Add(() => parts.Commit.StopAsync(handingOver));
    }

    // A setting that changes what the engine does with a command has to be in the journal, or a replay could differ.
    private async Task JournalSettingsAsync()
    {
        var sequencer = parts.Gateway.Sequencer;
        if (settings.IsOneOfSeveral != parts.Shared.IsJoined)
        {
            using var done = await sequencer.SubmitAsync(Batch.From(SharedState.SenderName)
                .Add(EngineCommand.Tick(default), SharedState.NoteOfJoining(settings.IsOneOfSeveral)));
        }

        foreach (var day in settings.SpecialClosures)
        {
            var closure = EngineCommand.Of(new CloseDay(day));
            using var done = await sequencer.SubmitAsync(Batch.From(SharedState.SettingsSender).Add(closure));
        }
    }

    private FixListener? StartFix(FixSettings? port, bool takingOver)
    {
        var listener =
            port is null ? null : teardown.Own(new FixListener(port, parts.FixSessions, logger, cutOff.Token));
        if (!takingOver)
        {
            listener?.Open();
        }
        else if (listener?.TryOpen() == false)
        {
            Run(listener.KeepTryingAsync);
        }

        return listener;
    }

    private void Run(Func<CancellationToken, Task> loop) => teardown.Run(loop, parts.Pipeline.Fail);

    private async Task ListenAsync(AzureClients azure, bool isStandby)
    {
        Address = await WebServer.ListenAsync(server, settings);
        Routes = [.. ((IEndpointRouteBuilder)server).DataSources.SelectMany(source => source.Endpoints)];
        LogListening(settings.Name, Address);
        if (isStandby)
        {
            LogStandingBy(parts.Recovery.Sequence);
        }

        if (azure.Bus is null)
        {
            LogUnset(SettingNames.ServiceBus, "trades wait in the outbox");
        }

        if (azure.Blobs is null)
        {
            LogUnset(SettingNames.Storage, "there is no tape, and no key but the first operator's");
        }
    }

    private void BeginStop() => _ = stop.Value;

    private async Task StopAsync()
    {
        handingOver = health is { StandingBy: null } && parts.Handover.HasStandby;
        outOfTime.CancelAfter(handingOver ? HandOverWithin : settings.StopWithin);
        if (handingOver)
        {
            LogHandingOver();
            cutOff.CancelAfter(HandOverWithin);
            parts.Tape?.HandOver();
        }

        await stopping.CancelAsync();
        await Active.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await teardown.DisposeAsync();
        stopping.Dispose();
        outOfTime.Dispose();
        cutOff.Dispose();
    }

    [LoggerMessage(LogLevel.Information, "Engine {Name} is listening on {Address}")]
    private partial void LogListening(string name, Uri address);

    [LoggerMessage(LogLevel.Information, "Another process has the folder, so this is a standby, at entry {Sequence}")]
    private partial void LogStandingBy(long sequence);

    [LoggerMessage(LogLevel.Warning, "Took over from the last engine at journal entry {Sequence}, in {Took} ms")]
    private partial void LogTookOver(long sequence, long took);

    [LoggerMessage(LogLevel.Warning, "The warm-up failed, so the first commands may be slow")]
    private partial void LogNotWarm(Exception error);

    [LoggerMessage(LogLevel.Information, "Handing over to the standby")]
    private partial void LogHandingOver();

    [LoggerMessage(LogLevel.Warning, "The setting {Setting} is missing, so {Effect}")]
    private partial void LogUnset(string setting, string effect);

    [LoggerMessage(LogLevel.Warning, "The clock is behind the journal, so the engine's time stands still until {At}")]
    private partial void LogClockBehind(DateTimeOffset at);
}
