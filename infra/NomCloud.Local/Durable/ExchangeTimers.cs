using Azure.Data.Tables;
using DurableTask.Core;
using Microsoft.Extensions.Logging;
using NomCloud.Local.Clock;

namespace NomCloud.Local.Durable;

/// <summary>
/// Durable timers by the exchange clock. The storage provider would hide each one in a queue until its wall time,
/// out of reach of a clock that moves, so they wait in a table and join the queue when they are due.
/// </summary>
internal sealed partial class ExchangeTimers(
    TableClient table, IOrchestrationServiceClient hub, MovableClock clock, ILogger log) : IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly List<PendingTimer> pending = [];
    private readonly SemaphoreSlim changed = new(0);

    public async Task LoadAsync()
    {
        await table.CreateIfNotExistsAsync();
        await foreach (var row in table.QueryAsync<TableEntity>())
        {
            pending.Add(PendingTimer.From(row));
        }
    }

    /// <summary>
    /// Stores an episode's timers before its checkpoint, and drops those of executions that it ended.
    /// </summary>
    /// <param name="liveExecution">Null if the instance has finished.</param>
    public async Task AroundCheckpointAsync(
        string instance, string? liveExecution, IEnumerable<TaskMessage> created, Func<Task> checkpoint)
    {
        var added = created.Select(PendingTimer.From).Where(timer => timer.Execution == liveExecution).ToList();
        await Task.WhenAll(added.Select(timer => table.UpsertEntityAsync(timer.ToRow(), TableUpdateMode.Replace)));
        await checkpoint();
        lock (gate)
        {
            pending.AddRange(added);
        }

        changed.Release();
        await Task.WhenAll(
            Where(timer => timer.Instance == instance && timer.Execution != liveExecution).Select(ForgetAsync));
    }

    public async Task RunAsync(CancellationToken stopping)
    {
        using var following = clock.Follow(() => Task.FromResult(changed.Release()));
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await FireDueAsync(stopping);
                await changed.WaitAsync(UntilNext(), stopping);
            }
            catch (Exception error)
            {
                if (!stopping.IsCancellationRequested)
                {
                    LogFault(log, error);
                    await Task.Delay(LongestWait, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }
    }

    public void Dispose() => changed.Dispose();

    [LoggerMessage(LogLevel.Warning, "A durable timer could not be fired, and will be tried again")]
    private static partial void LogFault(ILogger log, Exception error);

    private async Task FireDueAsync(CancellationToken stopping)
    {
        var now = clock.GetUtcNow();
        foreach (var timer in Where(timer => timer.FireAt <= now).OrderBy(timer => timer.FireAt))
        {
            stopping.ThrowIfCancellationRequested();
            await hub.SendTaskOrchestrationMessageAsync(timer.ToMessage());
            await ForgetAsync(timer);
        }
    }

    private TimeSpan UntilNext()
    {
        var now = clock.GetUtcNow();
        var soonest = Where(timer => timer.FireAt < now + LongestWait).Min(timer => (TimeSpan?)(timer.FireAt - now))
            ?? LongestWait;
        return TimeSpan.FromMilliseconds(Math.Max(0, Math.Ceiling(soonest.TotalMilliseconds)));
    }

    private List<PendingTimer> Where(Predicate<PendingTimer> match)
    {
        lock (gate)
        {
            return pending.FindAll(match);
        }
    }

    private async Task ForgetAsync(PendingTimer timer)
    {
        await table.DeleteEntityAsync(timer.ToRow());
        lock (gate)
        {
            pending.Remove(timer);
        }
    }
}
