using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Settings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Orchestration;

/// <summary>
/// Starts an overdue case again if its orchestration is lost or stuck, and raises an alert. It does none of a case's
/// work. After a storage error, Durable Task's provider can keep an instance locked until its host restarts, which is
/// why the case gets a new one.
/// </summary>
internal sealed partial class OverdueCaseSweep(
    CaseStore cases,
    CaseLauncher launcher,
    PostTradeSettings settings,
    TimeProvider clock,
    ILogger<OverdueCaseSweep> log)
{
    // A backlog is worked off oldest first, so only a case that stays among the most overdue is stuck.
    private const int MostOverdue = 32;

    // A large case's step takes its time.
    private static readonly TimeSpan AllowedPerTrade = TimeSpan.FromMilliseconds(5);

    public async Task SweepOverdueCases(DurableTaskClient durable, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        for (var more = true; more;)
        {
            var overdue = await cases.DueAsync(now, MostOverdue, ct);
            var moved = await Concurrently.SelectAsync(overdue, id => LookAtAsync(id, now, durable, ct), ct);
            more = overdue.Count == MostOverdue && moved.Contains(true);
        }
    }

    /// <returns>Whether the case has been dealt with, and so has made room for another.</returns>
    private async Task<bool> LookAtAsync(string id, DateTimeOffset now, DurableTaskClient durable, CancellationToken ct)
    {
        switch (await cases.FindAsync(id, ct))
        {
            case { ClosedAt: not null } closed:
                await cases.ArchiveAsync(closed, ct);
                return true;
            case { Instance: not { Version: OrchestrationInstance.CurrentVersion } } older:
                await launcher.RestartAsync(older, durable, ct);
                return true;
            case { SeenOverdueAt: null } open when open.Due < now:
                await cases.ChangeAsync(
                    id,
                    latest => latest.Due == open.Due ? latest with { SeenOverdueAt = DateTimeOffset.UtcNow } : latest,
                    ct);
                return false;
            case { SeenOverdueAt: { } seen } open when await WhatIsWrongAsync(open, seen, durable) is { } wrong:
                LogStalled(id, wrong);
                await launcher.RestartAsync(open, durable, ct);
                return true;
            default:
                return false;
        }
    }

    private async Task<string?> WhatIsWrongAsync(Case open, DateTimeOffset seen, DurableTaskClient durable)
    {
        // If the task hub itself is slow, restarts only add to its work, so each is given twice as long as the last.
        var allowed = (settings.StalledAfter * (1 << Math.Min(open.Instance!.Restarts, 4)))
            + (AllowedPerTrade * open.Progress.Tally.Trades);
        return await durable.GetInstanceAsync(open.Instance.Id) is not { IsCompleted: false } ? "lost"
            : DateTimeOffset.UtcNow - seen >= allowed ? "stuck"
            : null;
    }

    [LoggerMessage(LogLevel.Warning, "Case {CaseId} has stalled: its orchestration is {State}, and is started again")]
    private partial void LogStalled(string caseId, string state);
}
