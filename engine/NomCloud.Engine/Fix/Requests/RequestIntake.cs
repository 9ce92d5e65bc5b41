using NomCloud.Contracts;
using NomCloud.Engine.Commands;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Reports;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Requests;

/// <summary>Takes one session's requests to the journal, in order and many to a flush.</summary>
/// <param name="refuse">Answers a request that never reached the book, after the reports of those before it.</param>
internal sealed class RequestIntake(
    GatewayServices gateway, Caller caller, string key, Member member, Func<Report, Task> refuse)
{
    /// <summary>Ids are remembered for the day, and this is less than a night.</summary>
    private static readonly TimeSpan OldestResend = TimeSpan.FromHours(12);

    private readonly List<Request> waiting = [];
    private readonly HashSet<string> waitingIds = [];
    private Batch? batch;

    public async Task TakeAsync(Request request, CancellationToken ct)
    {
        if (waitingIds.Contains(request.Id))
        {
            await SubmitAsync(ct);
        }

        var repeated = member.HasUsed(request.Id);
        if (repeated && request.IsResend)
        {
            return;
        }

        if (Refusal(request, repeated, out var command) is var (reason, text))
        {
            await SubmitAsync(ct);
            await RefuseAsync(request, reason, text);
            return;
        }

        waiting.Add(request);
        waitingIds.Add(request.Id);
        if ((batch ??= Batch.From(caller.Name)).Add(command, JournalNotes.Request).IsFull)
        {
            await SubmitAsync(ct);
        }
    }

    /// <summary>Returns when every request so far has its reports in the member's log, or has been refused.</summary>
    public async Task SubmitAsync(CancellationToken ct)
    {
        if (batch is not { } full)
        {
            return;
        }

        batch = null;
        try
        {
            await gateway.RateLimits.TakeCommandsAsync(key, full.Count, ct);
            using var done = gateway.Keys.StillValid(key)
                ? await gateway.Sequencer.SubmitAsync(full)
                : throw new EngineUnavailableException("The key has been revoked.");
        }
        catch (EngineUnavailableException unavailable)
        {
            foreach (var request in waiting)
            {
                await RefuseAsync(request, Reason.None, unavailable.Message);
            }
        }

        waiting.Clear();
        waitingIds.Clear();
    }

    private Task RefuseAsync(Request request, Reason reason, string text)
    {
        var original = member.Recent.Find(request.OriginalId);
        return refuse(Refusals.Of(request, reason, text, gateway.Clock.GetUtcNow(), original));
    }

    private (Reason, string)? Refusal(Request request, bool repeated, out EngineCommand command)
    {
        command = default;
        if (repeated)
        {
            return (Reason.DuplicateId, Reason.DuplicateId.Message());
        }

        if (request.IsResend && DateTime.UtcNow - request.FirstSent > OldestResend)
        {
            return (Reason.InvalidCommand, "A request first sent over 12 hours ago is not acted on again.");
        }

        try
        {
            command = request.ToCommand(caller.Name);
            return CommandAccess.TryAdmit(ref command, caller, out var refusal)
                ? null
                : (Reason.InvalidCommand, refusal);
        }
        catch (FormatException fault)
        {
            return (Reason.InvalidCommand, fault.Message);
        }
    }
}
