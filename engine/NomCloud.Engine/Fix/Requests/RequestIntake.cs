using NomCloud.Engine.Commands;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Ports;
using NomCloud.Engine.Fix.Reports;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Requests;

/// <summary>Takes one session's requests to the journal, in order and many to a flush.</summary>
/// <param name="refuse">Answers a request that never reached the book, after the reports of those before it.</param>
internal sealed class RequestIntake(
    GatewayServices gateway, PortAccess access, Member member, Func<MessageBody, Task> refuse)
{
    /// <summary>Ids are remembered for the day, and this is less than a night.</summary>
    private static readonly TimeSpan OldestResend = TimeSpan.FromHours(12);

    private readonly PortState state = member.Port(access.Port.Label)!;
    private readonly List<Request> waiting = [];
    private readonly HashSet<string> waitingIds = [];
    private Batch? batch;

    public async Task TakeAsync(Request request, CancellationToken ct)
    {
        if (waitingIds.Contains(request.Id))
        {
            await SubmitAsync(ct);
        }

        var repeated = state.HasUsed(request.Id);
        if (repeated && (request.IsResend || (request.IsNewOrder && access.Port.IsNom)))
        {
            return;
        }

        if (Check(request, repeated, out var command) is { } rejection)
        {
            await SubmitAsync(ct);
            await RefuseAsync(request, rejection);
            return;
        }

        waiting.Add(request);
        waitingIds.Add(request.Id);
        var note = new JournalNote(NoteKind.Request, state.Label, request.Id);
        if ((batch ??= Batch.From(member.Name)).Add(command, note.ToString()).IsFull)
        {
            await SubmitAsync(ct);
        }
    }

    /// <summary>Returns when every request so far has its reports in the port's log, or has been refused.</summary>
    public async Task SubmitAsync(CancellationToken ct)
    {
        if (batch is not { } full)
        {
            return;
        }

        batch = null;
        try
        {
            await gateway.RateLimits.TakeCommandsAsync(access.RateLimitKey, full.Count, ct);
            using var done = access.Withdrawn is { } why
                ? throw new EngineUnavailableException(why)
                : await gateway.Sequencer.SubmitAsync(full);
        }
        catch (EngineUnavailableException unavailable)
        {
            foreach (var request in waiting)
            {
                await RefuseAsync(request, Because(Reason.None, unavailable.Message));
            }
        }

        waiting.Clear();
        waitingIds.Clear();
    }

    private Task RefuseAsync(Request request, Rejection rejection) =>
        refuse(request.Refusal(rejection, member.Recent.Find(request.OriginalId)));

    private Rejection Because(Reason reason, string text, Tag? tag = null) =>
        new(reason, text, gateway.Clock.GetUtcNow(), tag);

    private Rejection? Check(Request request, bool repeated, out EngineCommand command)
    {
        command = default;
        if (repeated)
        {
            return Because(Reason.DuplicateId, Reason.DuplicateId.Message());
        }

        if (request.IsResend && DateTimeOffset.UtcNow - request.FirstSent > OldestResend)
        {
            return Because(Reason.InvalidCommand, "A request first sent over 12 hours ago is not acted on again.");
        }

        try
        {
            command = request.ToCommand();
        }
        catch (FieldException fault)
        {
            return Because(Reason.InvalidCommand, fault.Message, fault.Tag);
        }

        // An id that is waiting may be yesterday's in the recent orders.
        if (request is { OrderNumber: { } number, OriginalId: { } id } && !waitingIds.Contains(id)
            && member.Recent.Find(id) is { } order && order.Number != number)
        {
            return Because(Reason.TermsMismatch, "Tags 37 and 41 name two different orders.", Tag.OrderID);
        }

        return CommandAccess.TryAdmit(ref command, access.Caller, out var refusal)
            ? null
            : Because(Reason.InvalidCommand, refusal);
    }
}
