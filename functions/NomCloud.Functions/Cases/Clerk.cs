using System.Text.Json;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using NomCloud.Functions.Http;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Cases;

/// <summary>
/// Takes in cases and the acts in them. Each is stored first, and only then is the orchestration summoned: if that
/// fails, the case is overdue on the docket and <see cref="RollCall"/> summons it.
/// </summary>
internal sealed partial class Clerk(Docket docket, TimeProvider clock, ILogger<Clerk> log)
{
    /// <summary>The case that a request opens, named by its caller and Idempotency-Key.</summary>
    public static Case Draft<T>(CaseKind kind, Call call, T request) => new()
    {
        Id = Docket.IdFor(kind, call.Caller.Role.Name(), call.Caller.Name, call.IdempotencyKey),
        Kind = kind,
        ReceivedAt = call.ReceivedAt,
        By = call.Caller,
        Fingerprint = RowKey.Digest(JsonSerializer.Serialize(request, WireJson.Options)),
    };

    /// <summary>The case that an earlier sending of the same request opened. It holds even past a deadline.</summary>
    public async Task<Case?> FindEarlierAsync(Case draft, CancellationToken ct) =>
        await docket.FindAsync(draft.Id, ct) is { } earlier ? Same(earlier, draft) : null;

    /// <param name="mark">Notes the case on its trades at once, ahead of its first turn, which does the same.</param>
    public async Task<Case> OpenAsync(
        Case draft, IReadOnlyList<TradeId> trades, DurableTaskClient durable, Func<Case, Task>? mark = null)
    {
        // A caller that hangs up has still filed.
        var opened = Same(await docket.OpenAsync(draft, trades, CancellationToken.None), draft);
        if (opened is { AttendedRevision: null, ClosedAt: null })
        {
            LogOpened(opened.Kind, opened.Id, trades.Count);
            await (mark?.Invoke(opened) ?? Task.CompletedTask);
            await SummonAsync(opened, durable);
        }

        return opened;
    }

    /// <summary>
    /// Records an act in an open case. The change refuses what the case, as it now stands, does not allow.
    /// </summary>
    public async Task<Case> RecordAsync(Case open, Act act, Func<Case, Case> change, DurableTaskClient durable)
    {
        // A write that succeeded unheard is tried again, and then finds its own act.
        var changed = await docket.ChangeAsync(
            open.Id, stored =>
                stored.Acts.Contains(act) ? stored : Revised(change(stored).With(act)), CancellationToken.None);
        if (changed is null)
        {
            return await docket.FindAsync(open.Id, CancellationToken.None) is { } closed && closed.Acts.Contains(act)
                ? closed
                : throw Refuse.Conflict($"Case {open.Id} is closed.");
        }

        await SummonAsync(changed, durable);
        return changed;
    }

    /// <summary>Has a case look at its trades again, if it is still open.</summary>
    public async Task RecallAsync(string caseId, DurableTaskClient durable, CancellationToken ct)
    {
        if (await docket.ChangeAsync(caseId, Revised, ct) is { } recalled)
        {
            await SummonAsync(recalled, durable);
        }
    }

    public async Task SummonAsync(Case open, DurableTaskClient durable)
    {
        try
        {
            if (await durable.GetInstanceAsync(open.Id) is { IsCompleted: false })
            {
                await durable.RaiseEventAsync(open.Id, Waiting.Summons, open.Id);
            }
            else
            {
                await durable.ScheduleNewOrchestrationInstanceAsync(
                    $"Attend{open.Kind}", open.Id, new StartOrchestrationOptions(open.Id));
            }
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            LogUnsummoned(open.Id, error);
        }
    }

    private static Case Same(Case stored, Case draft) => stored.Fingerprint == draft.Fingerprint
        ? stored
        : throw Refuse.Conflict($"This Idempotency-Key was used for another request, which opened case {stored.Id}.");

    private Case Revised(Case open) => open with { Revision = open.Revision + 1, Due = clock.GetUtcNow() };

    [LoggerMessage(LogLevel.Information, "Opened {Kind} case {CaseId} on {Trades} trades")]
    private partial void LogOpened(CaseKind kind, string caseId, int trades);

    [LoggerMessage(LogLevel.Information, "Case {CaseId} could not be summoned, and is left to the roll call")]
    private partial void LogUnsummoned(string caseId, Exception error);
}
