using Microsoft.AspNetCore.Http;
using NomCloud.Contracts;
using NomCloud.Engine.Access;
using NomCloud.Engine.Corrections;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Journal;
using NomCloud.Engine.Publishing;
using NomCloud.Engine.Routes;
using NomCloud.Engine.Sequencing;
using NomCloud.Engine.Tape;
using NomCloud.Engine.Telemetry;

namespace NomCloud.Engine;

/// <summary>
/// How the engine stands, for probes, operators and metrics. Only its own disk makes it unready: it trades on
/// while Service Bus or Storage is down.
/// </summary>
internal sealed class Health(
    string name, GroupCommit journal, Pipeline pipeline, Publisher publisher, TapeWriter? tape, KeyCache keys,
    CorrectionsReader corrections, CancellationToken stopping)
{
    private string? Failure => pipeline.Stopped.IsFaulted ? "The engine has failed, and must be restarted." : null;

    private string? NotReady => Failure
        ?? (stopping.IsCancellationRequested ? "The engine is stopping."
            : journal.Outage.IsOn ? "The journal cannot be written."
            : null);

    public void Map(AuthorizedRoutes routes, Meters meters)
    {
        routes.ForProbes("/health", context => Probe(context, Failure, "alive"));
        routes.ForProbes("/ready", context => Probe(context, NotReady, "ready"));
        routes.For([Role.Operator, Role.Official], HttpMethods.Get, "/status", (context, _) => context.AnswerAsync(new
        {
            Engine = name,
            Ready = NotReady is null,
            journal.Now,
            Journal = new { journal.Sequence, journal.Outage.Fault },
            Bus = new { publisher.Backlog, publisher.Outage.Fault },
            Tape = tape is null ? null : new { tape.Backlog, tape.Fault },
            Keys = new { keys.Outage.Fault },
            Corrections = new { corrections.Outage.Fault },
        }));

        meters.Total("journal.entries", "Commands journaled", () => journal.Sequence);
        meters.Total("events", "Events that the book has produced", () => pipeline.Matcher.Events);
        meters.Total("bus.messages", "Trades and other messages for post-trade", () => publisher.Messages);
        meters.Level("ready", "1 while the engine takes commands", () => NotReady is null ? 1 : 0);
        meters.Level("bus.backlog", "Messages that Service Bus has yet to take", () => publisher.Backlog);
        meters.Level("tape.backlog", "Tape segments that Storage has yet to take", () => tape?.Backlog ?? 0);
    }

    private static Task Probe(HttpContext context, string? fault, string status) =>
        fault is null ? context.AnswerAsync(new { Status = status }) : throw new EngineUnavailableException(fault);
}
