using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Cases;

namespace NomCloud.Functions.Orchestration;

/// <summary>
/// Opens cases and tells their orchestrations of changes. What is to be acted on is stored first. If the start or the
/// event is then lost, the case is overdue and <see cref="OverdueCaseSweep"/> starts it again.
/// </summary>
internal sealed partial class CaseLauncher(CaseStore cases, TimeProvider clock, ILogger<CaseLauncher> log)
{
    /// <summary>Opens a case, unless one has its id already. Returns the one that has.</summary>
    /// <param name="note">As for <see cref="BeginAsync"/>.</param>
    public async Task<Case> OpenAsync(
        Case draft, IReadOnlyList<TradeId> trades, DurableTaskClient durable, Func<Case, Task>? note = null) =>
        await BeginAsync(
            await cases.FindAsync(draft.Id, CancellationToken.None) ?? await StoreAsync(draft, trades), durable, note);

    /// <summary>Stores a case whose id was not found, and returns it; or the one that got there first.</summary>
    public async Task<Case> StoreAsync(Case draft, IReadOnlyList<TradeId> trades)
    {
        // A caller that hangs up has still filed.
        var opened = await cases.AddAsync(draft, trades, CancellationToken.None);
        LogOpened(opened.Kind, opened.Id, trades.Count);
        return opened;
    }

    /// <summary>Starts a case that has yet to take a step. Its first opening may have been cut short.</summary>
    /// <param name="note">Notes the case on its trades at once, ahead of its first step, which does the same.</param>
    public async Task<Case> BeginAsync(Case opened, DurableTaskClient durable, Func<Case, Task>? note = null)
    {
        if (opened is { AttendedRevision: null, ClosedAt: null, Instance: not null })
        {
            await (note?.Invoke(opened) ?? Task.CompletedTask);
            await TryAsync(opened, () => StartAsync(opened, durable));
        }

        return opened;
    }

    /// <summary>
    /// Records an act in an open case. The change refuses what the case, as it now stands, does not allow.
    /// </summary>
    public async Task<Case> RecordAsync<TCase>(
        TCase open, Act act, Func<TCase, TCase> change, DurableTaskClient durable)
        where TCase : Case
    {
        // A write that succeeded without an answer is tried again, and then finds its own act.
        var changed = await cases.ChangeAsync(
            open.Id,
            stored => stored.Acts.Contains(act)
                ? stored
                : Revised(change((TCase)stored) with { Acts = [.. stored.Acts, act] }),
            CancellationToken.None);
        if (changed is null)
        {
            return await cases.FindAsync(open.Id, CancellationToken.None) is { } closed && closed.Acts.Contains(act)
                ? closed
                : throw Refuse.Conflict($"Case {open.Id} is closed.");
        }

        await RaiseAsync(changed, open is AgreementCase ? CaseEvent.PartyActed : CaseEvent.OfficialActed, durable);
        return changed;
    }

    /// <summary>Has a case look at its trades again.</summary>
    /// <returns>False if it is not open.</returns>
    public async Task<bool> WakeAsync(string caseId, CaseEvent cause, DurableTaskClient durable, CancellationToken ct)
    {
        var revised = await ReviseAsync(caseId, ct);
        await (revised is null ? Task.CompletedTask : RaiseAsync(revised, cause, durable));
        return revised is not null;
    }

    /// <summary>Keeps a case from closing before it has looked again. Null if it is not open.</summary>
    public Task<Case?> ReviseAsync(string caseId, CancellationToken ct) => cases.ChangeAsync(caseId, Revised, ct);

    /// <summary>Tells a case's orchestration that it has been revised.</summary>
    public Task RaiseAsync(Case open, CaseEvent cause, DurableTaskClient durable) => TryAsync(open, async () =>
    {
        if (open.Instance is not { Version: OrchestrationInstance.CurrentVersion } instance)
        {
            await RestartAsync(open, durable, CancellationToken.None);
        }
        else if (await durable.GetInstanceAsync(instance.Id) is { IsCompleted: false }
            || !await StartAsync(open, durable))
        {
            // One that its opening has started meanwhile is told too, since its first step may have come too soon.
            await durable.RaiseEventAsync(instance.Id, $"{cause}", open.Id);
        }
    });

    /// <summary>
    /// Goes on with a case in a new instance. The old one ends at its next step, if it ever takes one.
    /// </summary>
    public async Task RestartAsync(Case open, DurableTaskClient durable, CancellationToken ct)
    {
        var restarted =
            await cases.ChangeAsync(open.Id, latest => latest.Instance != open.Instance ? latest : latest with
            {
                Instance = OrchestrationInstance.After(latest),
                Due = clock.GetUtcNow(),
                SeenOverdueAt = null,
            }, ct);
        await (restarted is null ? Task.CompletedTask : StartAsync(restarted, durable));
    }

    /// <returns>False if the instance was running already.</returns>
    private static async Task<bool> StartAsync(Case open, DurableTaskClient durable)
    {
        var id = open.Instance!.Id;
        try
        {
            await durable.ScheduleNewOrchestrationInstanceAsync(
                $"{open.Kind}Orchestrator", new CaseRun(open.Id, id), new StartOrchestrationOptions(id));
            return true;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Each host has its own exception for an id that is in use.
            if (await durable.GetInstanceAsync(id) is { IsCompleted: false })
            {
                return false;
            }

            throw;
        }
    }

    private Case Revised(Case open) => open with
    {
        Revision = open.Revision + 1,
        Due = open.Fault is null ? CaseProgress.Earlier(open.Due, clock.GetUtcNow())!.Value : open.Due,
    };

    private async Task TryAsync(Case open, Func<Task> reach)
    {
        try
        {
            await reach();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            LogUnreached(open.Id, error);
        }
    }

    [LoggerMessage(LogLevel.Information, "Opened {Kind} case {CaseId} on {Trades} trades")]
    private partial void LogOpened(CaseKind kind, string caseId, int trades);

    [LoggerMessage(
        LogLevel.Information, "The orchestration of case {CaseId} could not be reached, and is left to the sweep")]
    private partial void LogUnreached(string caseId, Exception error);
}
