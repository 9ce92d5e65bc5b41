using Microsoft.AspNetCore.Http;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Routes;
using NomCloud.Matching;

namespace NomCloud.Engine;

/// <summary>
/// How the engine stands, for probes, operators and metrics. Only its own disk makes it unready: it trades on
/// while Service Bus or Storage is down.
/// </summary>
internal sealed class Health(EngineParts parts, CancellationToken stopping)
{
    private volatile bool active;

    /// <summary>Null once the engine has the folder and takes commands.</summary>
    public string? StandingBy =>
        active ? null : $"This engine is a standby, at journal entry {parts.Recovery.Sequence}.";

    private StateUsage Usage => parts.Pipeline.Matcher.Usage;

    private string? Failure =>
        parts.Pipeline.Stopped.IsFaulted ? "The engine has failed, and must be restarted." : null;

    private string? NotReady => Failure ?? StandingBy
        ?? (stopping.IsCancellationRequested ? "The engine is stopping."
            : parts.Commit.Outage.IsOn ? "The journal cannot be written."
            : null);

    public void Map(AuthorizedRoutes routes)
    {
        routes.ForProbes("/health", context => Probe(context, Failure, "alive"));
        routes.ForProbes("/ready", context => Probe(context, NotReady, "ready"));
        routes.For([Role.Operator, Role.Official], HttpMethods.Get, "/status", (context, _) => context.AnswerAsync(new
        {
            Engine = parts.Settings.Name,
            Ready = NotReady is null,
            Standby = parts.Handover.HasStandby,
            parts.Commit.Now,
            Journal = new { parts.Commit.Sequence, parts.Commit.Outage.Fault },
            State = Usage,
            Bus = new { parts.Publisher.Backlog, parts.Publisher.Outage.Fault },
            Tape = parts.Tape is { } tape ? new { tape.Backlog, tape.Fault } : null,
            Keys = new { parts.Gateway.Keys.Outage.Fault },
            Corrections = new { parts.Corrections.Outage.Fault },
            Archive = parts.Archiver is { } archiver ? new { archiver.Outage.Fault } : null,
            ExchangeWide = parts.Sync is { } sync ? new { parts.Shared.Row, sync.Backlog, sync.Outage.Fault } : null,
        }));
        parts.Meters.Level("ready", "1 while the engine takes commands", () => NotReady is null ? 1 : 0);
    }

    public void Activate()
    {
        var (meters, publisher) = (parts.Meters, parts.Publisher);
        meters.Total("journal.entries", "Commands journaled", () => parts.Commit.Sequence);
        meters.Total("events", "Events that the book has produced", () => parts.Pipeline.Matcher.Events);
        meters.Total("bus.messages", "Trades and other messages for post-trade", () => publisher.Messages);
        meters.Level("bus.backlog", "Messages that Service Bus has yet to take", () => publisher.Backlog);
        meters.Level("tape.backlog", "Tape segments that Storage has yet to take", () => parts.Tape?.Backlog ?? 0);
        meters.Level("state.size", "Megabytes that count towards the state limit", () => Usage.Megabytes);
        meters.Level("state.limit", "The state limit, in megabytes", () => Usage.LimitMegabytes);
        active = true;
    }

    private static Task Probe(HttpContext context, string? fault, string status) =>
        fault is null ? context.AnswerAsync(new { Status = status }) : throw new EngineUnavailableException(fault);
}
