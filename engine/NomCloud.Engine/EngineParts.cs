using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Access;
using NomCloud.Engine.Archive;
using NomCloud.Engine.Commands;
using NomCloud.Engine.Corrections;
using NomCloud.Engine.Disk;
using NomCloud.Engine.ExchangeWide;
using NomCloud.Engine.Fix;
using NomCloud.Engine.Fix.Reports;
using NomCloud.Engine.Journal;
using NomCloud.Engine.Publishing;
using NomCloud.Engine.Sequencing;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Streams;
using NomCloud.Engine.Takeover;
using NomCloud.Engine.Tape;
using NomCloud.Engine.Telemetry;

namespace NomCloud.Engine;

/// <summary>The parts of one engine, joined up. None has begun to work, so a standby has them all too.</summary>
internal sealed class EngineParts
{
    /// <param name="teardown">Gets the parts that must be disposed.</param>
    public EngineParts(EngineContext context, DataFolder folder, TapeWriter? tape, bool standby, Teardown teardown)
    {
        var (settings, hooks, azure, clock, logger, stopping) = context;
        (Settings, Tape) = (settings, tape);
        var data = settings.Data;

        // What has been archived is still read after the setting is turned off.
        var archive = azure.Blobs is { } blobs ? new BlobArchive(blobs, settings.Name) : null;
        var table = settings.IsOneOfSeveral ? new SharedTable(azure.Tables!) : null;
        var sequencer = teardown.Own(new Sequencer());
        Meters = teardown.Own(new Meters());
        Handover = teardown.Own(new Handover(data, settings.Revision, settings.Replica));
        Gateway = new GatewayServices(
            sequencer,
            teardown.Own(new KeyCache(azure.Tables?.GetTableClient(AzureNames.KeysTable), settings, logger)),
            teardown.Own(new RateLimits(settings)),
            clock,
            table is null ? null : new UnderlyingClaims(table, settings.Name, logger));

        var outbox = teardown.Own(new Outbox(settings, hooks, standby, logger, stopping));
        Reporter = teardown.Own(new Reporter(new ReportLogs(data, standby), logger, stopping));
        Shared = new SharedState(settings.Name);
        List<IFollower> followers = [outbox, Streams, Reporter, Shared];
        if (tape is not null)
        {
            followers.Add(new TapeFollower(tape, settings.Exchange));
        }

        Fatal = new FatalEntries(data);
        Pipeline = teardown.Own(new Pipeline(new Matcher(Fatal, sequencer.Wake, logger), followers, logger));
        Snapshots = new SnapshotStore(data, logger);
        Journal = Recovery.JournalIn(data, archive);
        Recovery = teardown.Own(new Recovery(Journal, Pipeline, logger));
        Clock = new JournalClock(clock);
        Commit = new GroupCommit(sequencer, folder, Pipeline, Clock, Meters, logger);

        Publisher = new Publisher(outbox, archive, azure.Bus, data, hooks, logger);
        Archiver = settings.Archives ? new Archiver(archive!, data, Publisher, logger) : null;
        Sync = table is null ? null : new SharedTableSync(table, Shared, sequencer, Clock, logger);
        Corrections = new CorrectionsReader(azure.Corrections, sequencer, settings.Name, logger);
        CancelOnDisconnect = new CancelOnDisconnect(data, sequencer, stopping);
        FixSessions = new FixSessions(data, Gateway, Reporter.Members, logger);
    }

    public EngineSettings Settings { get; }

    public Meters Meters { get; }

    public Handover Handover { get; }

    public GatewayServices Gateway { get; }

    public StreamLines Streams { get; } = new();

    public Reporter Reporter { get; }

    public SharedState Shared { get; }

    public TapeWriter? Tape { get; }

    public FatalEntries Fatal { get; }

    public Pipeline Pipeline { get; }

    public SnapshotStore Snapshots { get; }

    public NumberedFiles Journal { get; }

    public Recovery Recovery { get; }

    public JournalClock Clock { get; }

    public GroupCommit Commit { get; }

    public Publisher Publisher { get; }

    public Archiver? Archiver { get; }

    public SharedTableSync? Sync { get; }

    public CorrectionsReader Corrections { get; }

    public CancelOnDisconnect CancelOnDisconnect { get; }

    public FixSessions FixSessions { get; }
}

/// <summary>What the parts are given from outside.</summary>
internal sealed record EngineContext(
    EngineSettings Settings, EngineHooks Hooks, AzureClients Azure, TimeProvider Clock, ILogger Logger,
    CancellationToken Stopping);
