using System.Collections.Concurrent;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace NomCloud.Functions.Timers;

/// <summary>
/// Runs the jobs that share a timer, so that none is held up by another's failure or slowness. The host does not fire
/// a timer whose last run is still going, so for as long as one job runs, the others are started again from here.
/// </summary>
internal sealed partial class JobRunner(
    IServiceProvider services, IConfiguration configuration, TimeProvider wall, ILogger<JobRunner> log)
{
    // Within the host's limit of 30 minutes for a run. A job that outlasts it silences the timer, which is an alert.
    private static readonly TimeSpan LongestRun = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan HeartbeatEvery = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<string, long> lastPeriods = [];

    /// <param name="jobs">The timer's own period is the shortest of theirs.</param>
    public async Task RunAsync(
        string timer, IReadOnlyList<TimerJob> jobs, DurableTaskClient durable, CancellationToken ct)
    {
        var (tick, began) = (jobs.Min(job => job.Period), wall.GetUtcNow());
        var running = jobs.Where(job => !IsDisabled(job)).ToDictionary(job => job, _ => Task.CompletedTask);
        Task all;
        do
        {
            if (IsDue($"heartbeat of {timer}", HeartbeatEvery, tick))
            {
                LogHeartbeat(timer);
            }

            foreach (var job in jobs.Where(job => running.GetValueOrDefault(job) is { IsCompleted: true }))
            {
                running[job] = job.Period == tick || IsDue(job.Name, job.Period, tick)
                    ? Task.Run(() => TryAsync(job, durable, ct), CancellationToken.None)
                    : Task.CompletedTask;
            }

            all = Task.WhenAll(running.Values);
            await all.WaitAsync(tick, wall, ct).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        while (!all.IsCompleted && !ct.IsCancellationRequested && wall.GetUtcNow() - began < LongestRun);

        await all;
    }

    /// <summary>A job is switched off as a function is.</summary>
    private bool IsDisabled(TimerJob job) =>
        (DisabledSetting(job.Name) ?? DisabledSetting(job.FormerName))?.ToLowerInvariant() is "true" or "1";

    // Linux allows no dots in a name.
    private string? DisabledSetting(string? job) => job is null ? null
        : configuration[$"AzureWebJobs.{job}.Disabled"] ?? configuration[$"AzureWebJobs_{job}_Disabled"];

    /// <summary>A new instance takes it that the timer's last run was on time.</summary>
    private bool IsDue(string name, TimeSpan period, TimeSpan tick)
    {
        // A timer may fire a little early.
        var now = wall.GetUtcNow() + (tick / 2);
        var last = lastPeriods.GetValueOrDefault(name, (now - tick).UtcTicks / period.Ticks);
        return (lastPeriods[name] = now.UtcTicks / period.Ticks) != last;
    }

    private async Task TryAsync(TimerJob job, DurableTaskClient durable, CancellationToken ct)
    {
        try
        {
            await job.RunAsync(services, durable, ct);
        }
        catch (Exception error) when (!ct.IsCancellationRequested)
        {
            LogFailure(job.Name, error);
        }
    }

    [LoggerMessage(LogLevel.Information, "Heartbeat of the timer {Timer}")]
    private partial void LogHeartbeat(string timer);

    [LoggerMessage(LogLevel.Error, "The job {Job} failed, and will run again when it is next due")]
    private partial void LogFailure(string job, Exception error);
}
