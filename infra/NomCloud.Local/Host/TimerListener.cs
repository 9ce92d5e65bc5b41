using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using NCrontab;

namespace NomCloud.Local.Host;

/// <summary>A timer trigger. Its schedule is in UTC by the wall clock, however the exchange clock is moved.</summary>
internal sealed class TimerListener(
    FunctionMethod function, TimerTriggerAttribute trigger, HostSettings settings, Invoker invoker, ILogger log)
    : Listener(function, invoker, log)
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    private readonly CrontabSchedule schedule = CrontabSchedule.Parse(
        settings.Resolve(trigger.Schedule), new() { IncludingSeconds = true });
    private bool runAtOnce = trigger.RunOnStartup;

    public override Task RunAsync(CancellationToken stopping, CancellationToken abandoning) =>
        RepeatAsync(() => ServeAsync(stopping, abandoning), stopping);

    private async Task ServeAsync(CancellationToken stopping, CancellationToken abandoning)
    {
        var due = runAtOnce ? DateTime.UtcNow : schedule.GetNextOccurrence(DateTime.UtcNow);
        runAtOnce = false;
        while (due - DateTime.UtcNow is { Ticks: > 0 } left)
        {
            await Task.Delay(left < LongestWait ? left + TimeSpan.FromMilliseconds(1) : LongestWait, stopping);
        }

        await TryInvokeAsync(new TimerInfo(), abandoning);
    }
}
