using Microsoft.AspNetCore.Http;
using NomCloud.Contracts;
using NomCloud.Engine.Access;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Ports;
using NomCloud.Engine.Fix.Reports;
using NomCloud.Engine.Routes;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix;

/// <summary>The routes under <c>/fix</c>: the ports, which the journal keeps, and the dictionaries.</summary>
internal sealed class FixRoutes(Members members, FixSessions sessions, Sequencer sequencer) : IDisposable
{
    private const string OnePort = "/fix/ports/{senderCompId}";

    /// <summary>A change is checked against those before it, so they are made one at a time.</summary>
    private readonly SemaphoreSlim changing = new(1);

    public void Map(AuthorizedRoutes routes)
    {
        routes.For(Enum.GetValues<Role>(), HttpMethods.Get, "/fix/ports", (context, holder) => context.AnswerAsync(
            from port in members.Registered
            where holder.Participant is null || holder.Participant == port.Participant
            orderby port.SenderCompId
            select View(port)));
        routes.For([Role.Operator], HttpMethods.Put, OnePort, RegisterAsync);
        routes.For([Role.Operator], HttpMethods.Delete, OnePort, RemoveAsync);
        routes.ForAnonymous("/fix/dictionaries/{version}", context =>
        {
            var version = FixVersions.Parse((string?)context.Request.RouteValues["version"])
                ?? throw new ProblemException(
                    StatusCodes.Status404NotFound, "The versions are FIX.4.0, FIX.4.1, FIX.4.2 and FIX.4.4.");
            context.Response.ContentType = "application/xml";
            return context.Response.WriteAsync(DictionaryXml.For(version), context.RequestAborted);
        });
    }

    public void Dispose() => changing.Dispose();

    private static string IdIn(HttpContext context) => (string)context.Request.RouteValues["senderCompId"]!;

    private async Task RegisterAsync(HttpContext context, KeyHolder holder)
    {
        var given = await context.ReadBodyAsync<FixPort>();
        var port = given with { SenderCompId = IdIn(context) };
        var fault = given.SenderCompId.Length > 0 && given != port
            ? "'senderCompId' differs from the one in the path."
            : port.Fault();
        if (fault is not null)
        {
            throw new ProblemException(StatusCodes.Status400BadRequest, fault);
        }

        await ChangeAsync(holder, () => Registration(port));
        await context.AnswerAsync(View(port));
    }

    private async Task RemoveAsync(HttpContext context, KeyHolder holder)
    {
        await ChangeAsync(holder, () => members.FindRegistered(IdIn(context)) is { } port
            ? new JournalNote(NoteKind.PortRemoved, "", port.SenderCompId)
            : throw new ProblemException(StatusCodes.Status404NotFound, "This engine has no such port."));
        context.Response.StatusCode = StatusCodes.Status204NoContent;
    }

    /// <summary>Null if the port is registered so already, and its session need not end.</summary>
    private JournalNote? Registration(FixPort port)
    {
        var before = members.FindRegistered(port.SenderCompId);
        var holder = before?.Participant ?? members.Find(port.SenderCompId)?.Port("")?.Port.Participant;
        if (holder is not null && holder != port.Participant)
        {
            throw new ProblemException(
                StatusCodes.Status409Conflict, $"The SenderCompID {port.SenderCompId} is in use by {holder}.");
        }

        var json = PortState.Json(port);
        return before is not null && PortState.Json(before) == json ? null : new(NoteKind.PortRegistered, "", json);
    }

    private async Task ChangeAsync(KeyHolder holder, Func<JournalNote?> change)
    {
        await changing.WaitAsync();
        try
        {
            if (change() is { } note)
            {
                var batch = Batch.From(holder.Caller.Name).Add(EngineCommand.Tick(default), note.ToString());
                using var done = await sequencer.SubmitAsync(batch);
            }
        }
        finally
        {
            changing.Release();
        }
    }

    private PortView View(FixPort port) => new(port, sessions.IsLoggedOn(port), sessions.LastRefusal(port));

    private sealed record PortView(FixPort Port, bool LoggedOn, LogonRefusal? LastRefusal);
}
