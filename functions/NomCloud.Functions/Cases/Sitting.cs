using Microsoft.Extensions.Logging;
using NomCloud.Functions.Notices;
using NomCloud.Functions.Observability;

namespace NomCloud.Functions.Cases;

/// <summary>
/// One turn of a case, whatever its kind: read it, let its workflow advance it, then store what it waits for and
/// when it is next due. A turn may be cut short or run twice, so everything that a workflow does is idempotent.
/// </summary>
internal sealed partial class Sitting(
    Docket docket, Reminders reminders, Inbox inbox, TimeProvider clock, ILogger<Sitting> log)
{
    // A durable timer can fire up to a second early.
    private static readonly TimeSpan Early = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan LongestSleep = TimeSpan.FromDays(1);

    // Deadlines include their last instant, so they take effect just after it.
    private static readonly TimeSpan JustAfter = TimeSpan.FromMilliseconds(1);

    /// <summary>How long to leave something that should have happened by now: a quarter as long again.</summary>
    public static TimeSpan Patience(TimeSpan waited) =>
        TimeSpan.FromSeconds(Math.Clamp(waited.TotalSeconds / 4, 0.25, 300));

    public async Task<NextTurn> HoldAsync(string caseId, Func<Case, Task<CaseProgress>> advance, CancellationToken ct)
    {
        var open = await docket.FindAsync(caseId, ct);
        if (open is { ClosedAt: null })
        {
            if (open.Due - clock.GetUtcNow() is var early && early > TimeSpan.Zero && early < Early)
            {
                await Task.Delay(early + JustAfter, ct);
            }

            open = await AdvanceAsync(open, advance, ct) ?? await docket.FindAsync(caseId, ct);
        }

        if (open is { ClosedAt: not null })
        {
            await docket.ArchiveAsync(open, ct);
        }

        return open is { ClosedAt: null }
            ? new NextTurn(Closed: false, open.Due)
            : new NextTurn(Closed: true, clock.GetUtcNow());
    }

    private async Task<Case?> AdvanceAsync(Case open, Func<Case, Task<CaseProgress>> advance, CancellationToken ct)
    {
        using var activity = Telemetry.Start($"Advance {open.Kind}", open.Id, open.TraceParent);
        try
        {
            var progress = await advance(open);
            var now = clock.GetUtcNow();
            progress = progress with
            {
                WithOfficialsSince = progress.NeedsOfficial ? open.Progress.WithOfficialsSince ?? now : null,
            };
            var reminder = await reminders.SendAsync(open, progress, now, ct);
            var due = CaseProgress.Earlier(
                CaseProgress.Earlier(progress.Next + JustAfter, reminder), now + LongestSleep)!.Value;
            return await docket.ChangeAsync(open.Id, latest => Attended(latest, open.Revision, progress, due, now), ct);
        }
        catch (Exception error) when (!ct.IsCancellationRequested)
        {
            LogFault(open.Id, error);
            return await RecordFaultAsync(open, error, ct);
        }
    }

    private static Case Attended(
        Case latest, int revision, CaseProgress progress, DateTimeOffset due, DateTimeOffset now)
    {
        var attended =
            latest with { Progress = progress, AttendedRevision = revision, Fault = null, FaultSince = null };
        return latest.Revision != revision ? attended with { Due = now }
            : progress.WaitingFor == WaitingFor.Nothing ? attended with { Due = now, ClosedAt = now }
            : attended with { Due = due };
    }

    private async Task<Case?> RecordFaultAsync(Case open, Exception error, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        var since = open.FaultSince ?? now;
        var fault = error.Message.Split('\n')[0];
        if (now - since > TimeSpan.FromMinutes(1))
        {
            var notice = new Notice(
                $"{open.Id}-fault-{since.UtcTicks}",
                NoticeKind.Fault,
                now,
                open.Id,
                $"Case {open.Id} cannot go on: {fault}");
            await inbox.NotifyOfficialsAsync(notice, ct);
        }

        return await docket.ChangeAsync(
            open.Id,
            latest => latest with { Fault = fault, FaultSince = since, Due = now + Patience(now - since) },
            ct);
    }

    [LoggerMessage(LogLevel.Error, "Case {CaseId} could not be advanced, and will be tried again")]
    private partial void LogFault(string caseId, Exception error);
}
