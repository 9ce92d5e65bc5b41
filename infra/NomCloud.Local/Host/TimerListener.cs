using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using NCrontab;

namespace NomCloud.Local.Host;

/// <summary>
/// A timer trigger. Its schedule is in UTC by the wall clock, however the exchange clock is moved. As in Microsoft's
/// extension, runs never overlap, and one that outlasts its next time is followed by another at once.
/// </summary>
internal sealed class TimerListener(
    FunctionMethod function, TimerTriggerAttribute trigger, HostSettings settings, Invoker invoker, ILogger log,
    TimeProvider wall) : Listener(function, invoker, log)
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    private readonly CrontabSchedule schedule = CrontabSchedule.Parse(
        settings.Resolve(trigger.Schedule), new() { IncludingSeconds = true });
    private DateTime due;

    private DateTime Now => wall.GetUtcNow().UtcDateTime;

    public override Task RunAsync(CancellationToken stopping, CancellationToken abandoning)
    {
        due = trigger.RunOnStartup ? Now : schedule.GetNextOccurrence(Now);
        return RepeatAsync(() => ServeAsync(stopping, abandoning), stopping);
    }

    private async Task ServeAsync(CancellationToken stopping, CancellationToken abandoning)
    {
        while (due - Now is { Ticks: > 0 } left)
        {
            await Task.Delay(left < LongestWait ? left + TimeSpan.FromMilliseconds(1) : LongestWait, wall, stopping);
        }

        due = schedule.GetNextOccurrence(Now);
        await TryInvokeAsync(new TimerInfo(), abandoning);
    }
}
