using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Access;
using NomCloud.Engine.Commands;
using NomCloud.Engine.Corrections;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Fix;
using NomCloud.Engine.Fix.Reports;
using NomCloud.Engine.Journal;
using NomCloud.Engine.Publishing;
using NomCloud.Engine.Routes;
using NomCloud.Engine.Sequencing;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Streams;
using NomCloud.Engine.Tape;
using NomCloud.Engine.Telemetry;
using NomCloud.Matching;

namespace NomCloud.Engine;

/// <summary>
/// A running engine: commands pass the gateways, the journal, the matcher and the followers. The parts start in
/// the reverse of that order and stop in that order, so each finishes its work before the next one stops.
/// </summary>
public sealed partial class EngineHost : IAsyncDisposable
{
    private readonly Teardown teardown = new();
    private readonly CancellationTokenSource stopping = new();
    private readonly CancellationTokenSource outOfTime = new();
    private readonly EngineSettings settings;
    private readonly EngineHooks hooks;
    private readonly TimeProvider clock;
    private readonly Lazy<Task> stop;
    private ILogger logger = null!;
    private Sequencer sequencer = null!;
    private Pipeline pipeline = null!;
    private Publisher publisher = null!;
    private JournalClock journalClock = null!;

    private EngineHost(EngineSettings settings, TimeProvider clock, EngineHooks hooks) =>
        (this.settings, this.clock, this.hooks, stop) = (settings, clock, hooks, new Lazy<Task>(StopAsync));

    public Uri Address { get; private set; } = null!;

    /// <summary>HOST:PORT, or null with no FIX gateway.</summary>
    public string? FixAddress { get; private set; }

    /// <summary>HOST:PORT of the second FIX listener, which has no TLS, or null.</summary>
    public string? FixPlainAddress { get; private set; }

    public IReadOnlyList<Endpoint> Routes { get; private set; } = [];

    /// <summary>The time of the last journal entry. The engine's time never goes below it.</summary>
    public DateTimeOffset Now => journalClock.Now;

    /// <summary>Ends when the engine has been stopped, and faults if it had to stop itself.</summary>
    public Task Stopped => pipeline.Stopped;

    /// <summary>Returns when the journal has been replayed and the gateways are listening.</summary>
    /// <exception cref="EngineStartException">Nothing was left running.</exception>
    public static async Task<EngineHost> StartAsync(
        IConfiguration configuration, TimeProvider clock, EngineHooks? hooks = null)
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

            throw;
        }
    }

    /// <summary>Journals a tick, and returns when the timers that fell due have fired and been followed.</summary>
    public Task ClockMovedAsync(CancellationToken cancellation = default) =>
        sequencer.TickAsync().WaitAsync(cancellation);

    /// <summary>Returns when the bus has taken the messages of every command acknowledged so far.</summary>
    public Task PublishedAsync(CancellationToken cancellation = default) => publisher.CaughtUpAsync(cancellation);

    public ValueTask DisposeAsync() => new(stop.Value);

    private async Task StartAsync(IConfiguration configuration)
    {
        teardown.Own(DataFolder.Claim(settings.Data, settings.Name));
        var server = teardown.Own(WebServer.Build(configuration, settings, hooks));
        teardown.Logger = logger = server.Services.GetRequiredService<ILogger<EngineHost>>();
        var azure = new AzureClients(configuration, settings.Name);
        var meters = teardown.Own(new Meters());
        var keys = teardown.Own(new KeyCache(azure.Keys, settings, logger));
        sequencer = teardown.Own(new Sequencer());
        var gateway = new GatewayServices(sequencer, keys, teardown.Own(new RateLimits(settings)), clock);

        var outbox = teardown.Own(new Outbox(settings, hooks, logger, stopping.Token));
        var tape = azure.Blobs is null ? null : teardown.Own(await OpenTapeAsync(azure));
        var streams = new StreamLines();
        var reporter = teardown.Own(new Reporter(settings.Data, logger, stopping.Token));
        List<IFollower> followers = [outbox, streams, reporter];
        if (tape is not null)
        {
            followers.Add(new TapeFollower(tape, settings.Exchange));
        }

        var commit = await RecoverAsync(followers, meters);
        tape?.Start();
        StartPublisher(outbox, azure);
        teardown.Run(keys.KeepFreshAsync, pipeline.Fail);
        teardown.Add(() => new ValueTask(server.StopAsync(outOfTime.Token)));
        teardown.Own(commit).Start();
        await JournalClosuresAsync();
        var corrections = new CorrectionsReader(azure.Corrections, sequencer, settings.Name, logger);
        teardown.Run(corrections.RunAsync, pipeline.Fail);
        var cancelOnDisconnect = new CancelOnDisconnect(settings.Data, sequencer, stopping.Token);
        await cancelOnDisconnect.EndLostAsync();
        var fixSessions = new FixSessions(settings.Data, gateway, reporter.Members, logger);
        await StartFixAsync(configuration, fixSessions);

        var routes = new AuthorizedRoutes(server, keys, gateway.RateLimits);
        new Health(settings.Name, commit, pipeline, publisher, tape, keys, corrections, stopping.Token)
            .Map(routes, meters);
        CommandsRoute.Map(routes, gateway, settings.Data);
        new StreamRoutes(streams, gateway, cancelOnDisconnect, server.Lifetime.ApplicationStopping).Map(routes);
        MarketRoutes.Map(routes, sequencer);
        JournalRoute.Map(routes, commit, settings.Data);
        PublishAgainRoute.Map(routes, publisher);
        teardown.Own(new FixRoutes(reporter.Members, fixSessions, sequencer)).Map(routes);
        await ListenAsync(server, azure);
    }

    private Task<TapeWriter> OpenTapeAsync(AzureClients azure) => TapeWriter.OpenAsync(
        new TapeSettings(settings.Name, Path.Combine(settings.Data, "tape")), azure.Blobs!, logger, stopping.Token);

    private async Task<GroupCommit> RecoverAsync(List<IFollower> followers, Meters meters)
    {
        var matcher = new Matcher(new FatalEntries(settings.Data), sequencer.Wake);
        pipeline = teardown.Own(new Pipeline(matcher, followers, logger));
        var snapshots = new SnapshotStore(settings.Data, logger);
        var recovery = new Recovery(settings, pipeline, logger);
        var journal = teardown.Own(await recovery.RunAsync(snapshots, hooks.OpenSegment));
        journalClock = new JournalClock(clock, recovery.At);
        if (clock.GetUtcNow() < recovery.At)
        {
            LogClockBehind(recovery.At);
        }

        var schedule = new SnapshotSchedule(snapshots, pipeline, settings.SnapshotEvery, recovery.SnapshotSequence);
        return new GroupCommit(sequencer, journal, pipeline, journalClock, schedule, meters, logger);
    }

    private void StartPublisher(Outbox outbox, AzureClients azure)
    {
        publisher = new Publisher(outbox, teardown.Own(azure.Bus), settings.Data, hooks, logger);
        teardown.Run(publisher.RunAsync, pipeline.Fail);
        teardown.Add(() => publisher.DrainAsync(outOfTime.Token));
    }

    // A setting that changes what the book does has to be in the journal, or a replay could differ.
    private async Task JournalClosuresAsync()
    {
        foreach (var day in settings.SpecialClosures)
        {
            var closure = EngineCommand.Of(new CloseDay(day));
            using var done = await sequencer.SubmitAsync(Batch.From("settings").Add(closure));
        }
    }

    private async Task StartFixAsync(IConfiguration configuration, FixSessions sessions)
    {
        await sessions.EndLostSessionsAsync();
        if (FixSettings.From(settings, configuration) is { } fix)
        {
            FixAddress = teardown.Own(new FixGateway(fix, sessions, logger)).Address;
        }

        if (FixSettings.PlainFrom(settings) is { } plain)
        {
            FixPlainAddress = teardown.Own(new FixGateway(plain, sessions, logger)).Address;
        }
    }

    private async Task ListenAsync(WebApplication server, AzureClients azure)
    {
        Address = await WebServer.ListenAsync(server, settings);
        Routes = [.. ((IEndpointRouteBuilder)server).DataSources.SelectMany(source => source.Endpoints)];
        LogListening(settings.Name, Address);
        if (azure.Bus is null)
        {
            LogUnset(SettingNames.ServiceBus, "trades wait in the outbox");
        }

        if (azure.Blobs is null)
        {
            LogUnset(SettingNames.Storage, "there is no tape, and no key but the first operator's");
        }
    }

    private async Task StopAsync()
    {
        outOfTime.CancelAfter(settings.StopWithin);
        await stopping.CancelAsync();
        await teardown.DisposeAsync();
        stopping.Dispose();
        outOfTime.Dispose();
    }

    [LoggerMessage(LogLevel.Information, "Engine {Name} is listening on {Address}")]
    private partial void LogListening(string name, Uri address);

    [LoggerMessage(LogLevel.Warning, "The setting {Setting} is missing, so {Effect}")]
    private partial void LogUnset(string setting, string effect);

    [LoggerMessage(LogLevel.Warning, "The clock is behind the journal, so the engine's time stands still until {At}")]
    private partial void LogClockBehind(DateTimeOffset at);
}
