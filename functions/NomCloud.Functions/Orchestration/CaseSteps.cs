using Microsoft.Extensions.Logging;
using NomCloud.Functions.Observability;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Orchestration;

/// <summary>
/// What every activity does around its own work: read the case, and store what it then waits for, or why the work
/// failed. An activity may be cut short or run twice, so all that it does is idempotent.
/// </summary>
internal sealed partial class CaseSteps(
    CaseStore cases,
    Reminders reminders,
    Inbox inbox,
    PostTradeSettings settings,
    TimeProvider clock,
    ILogger<CaseSteps> log)
{
    // A durable timer can fire up to a second early.
    private static readonly TimeSpan Early = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan LongestSleep = TimeSpan.FromDays(1);

    // Deadlines include their last instant, so they take effect just after it.
    private static readonly TimeSpan JustAfter = TimeSpan.FromMilliseconds(1);

    /// <summary>Runs work that gives the case's whole progress, and stores that.</summary>
    public Task<CaseState> AdvanceAsync<TCase>(CaseRun run, Func<TCase, Task<CaseProgress>> work, CancellationToken ct)
        where TCase : Case =>
        RunAsync<TCase>(run, async open => await SaveAsync(open, open.Revision, await work(open), ct), ct);

    /// <summary>Runs work on the case if it is still open.</summary>
    public async Task<CaseState> RunAsync<TCase>(CaseRun run, Func<TCase, Task<CaseState>> work, CancellationToken ct)
        where TCase : Case
    {
        if (await cases.FindAsync(run.CaseId, ct) is not TCase open)
        {
            return CaseState.Finished;
        }

        if (open.ClosedAt is not null)
        {
            await cases.ArchiveAsync(open, ct);
            return CaseState.Finished;
        }

        if (open.Due - clock.GetUtcNow() is var early && early > TimeSpan.Zero && early < Early)
        {
            await Task.Delay(early + JustAfter, ct);
        }

        // An instance that has been replaced still does its step, since it may only have been slow.
        var state = await WatchAsync(open, work, ct);
        return open.Instance?.Id == run.InstanceId
            ? state with { ClockOffset = settings.ClockOffset }
            : CaseState.Finished;
    }

    /// <summary>Runs work on one batch of the case's trades, if the case is still open.</summary>
    public async Task<CaseProgress> RunAsync<TCase>(
        BatchRun batch, Func<TCase, Task<CaseProgress>> work, CancellationToken ct)
        where TCase : Case =>
        await cases.FindAsync(batch.Run.CaseId, ct) is TCase { ClosedAt: null } open
            ? await WatchAsync(open, work, ct)
            : CaseProgress.Done;

    /// <summary>
    /// Stores a case's progress, tells the Officials if it needs them, and closes it if it waits for nothing.
    /// </summary>
    /// <param name="revision">
    /// The revision that the progress has taken in. Null if it has not looked for changes.
    /// </param>
    public async Task<CaseState> SaveAsync(Case open, int? revision, CaseProgress progress, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        progress = progress with
        {
            WithOfficialsSince = progress.NeedsOfficial ? open.Progress.WithOfficialsSince ?? now : null,
        };
        var reminder = await reminders.SendAsync(open, progress, now, ct);
        var next = CaseProgress.Earlier(progress.Next + JustAfter, now + LongestSleep)!.Value;
        var saved = await cases.ChangeAsync(open.Id, latest => latest with
        {
            Progress = progress,
            AttendedRevision = revision,
            Due = latest.Revision == revision ? CaseProgress.Earlier(next, reminder)!.Value : now,
            ClosedAt = latest.Revision == revision && progress.WaitingFor == WaitingFor.Nothing ? now : null,
            SeenOverdueAt = null,
            Fault = null,
            FaultSince = null,
        }, ct);
        if (saved is { ClosedAt: not null })
        {
            await cases.ArchiveAsync(saved, ct);
        }

        return saved is not { ClosedAt: null }
            ? CaseState.Finished
            : new(progress.WaitingFor, progress.Until, saved.Revision == revision ? next : now) { RemindAt = reminder };
    }

    /// <summary>A state that sends the orchestrator straight on to its next call.</summary>
    public CaseState GoOn() => new(WaitingFor.Review, null, clock.GetUtcNow());

    private async Task<T> WatchAsync<TCase, T>(TCase open, Func<TCase, Task<T>> work, CancellationToken ct)
        where TCase : Case
    {
        using var activity = Telemetry.Start($"Advance {open.Kind}", open.Id, open.TraceParent);
        try
        {
            return await work(open);
        }
        catch (Exception error) when (!ct.IsCancellationRequested)
        {
            LogFault(open.Id, error);
            await RecordFaultAsync(open, error, ct);
            throw;
        }
    }

    private async Task RecordFaultAsync(Case open, Exception error, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        var (since, fault) = (open.FaultSince ?? now, error.Message.Split('\n')[0]);
        if (now - since > TimeSpan.FromMinutes(1))
        {
            var message = $"Case {open.Id} cannot go on: {fault}";
            await inbox.NotifyOfficialsAsync(
                new Notice($"{open.Id}-fault-{since.UtcTicks}", NoticeKind.Fault, now, open.Id, message), ct);
        }

        var retriedBy = now + CaseOrchestration.LongestRetryPause;
        await cases.ChangeAsync(
            open.Id,
            latest => latest with { Fault = fault, FaultSince = since, Due = retriedBy, SeenOverdueAt = null },
            ct);
    }

    [LoggerMessage(LogLevel.Error, "Case {CaseId} could not be advanced, and will be tried again")]
    private partial void LogFault(string caseId, Exception error);
}
