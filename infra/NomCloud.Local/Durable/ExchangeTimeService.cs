using System.Collections.Concurrent;
using DurableTask.Core;

namespace NomCloud.Local.Durable;

/// <summary>The storage provider, but for two things: timers go to <see cref="ExchangeTimers"/>, and it can be drained.</summary>
internal sealed class ExchangeTimeService(IOrchestrationService storage, ExchangeTimers timers) : IOrchestrationService
{
    private static readonly TimeSpan Lull = TimeSpan.FromMilliseconds(50);

    private readonly ConcurrentDictionary<object, bool> inHand = new(ReferenceEqualityComparer.Instance);

    public int TaskOrchestrationDispatcherCount => storage.TaskOrchestrationDispatcherCount;

    public int MaxConcurrentTaskOrchestrationWorkItems => storage.MaxConcurrentTaskOrchestrationWorkItems;

    public BehaviorOnContinueAsNew EventBehaviourForContinueAsNew => storage.EventBehaviourForContinueAsNew;

    public int TaskActivityDispatcherCount => storage.TaskActivityDispatcherCount;

    public int MaxConcurrentTaskActivityWorkItems => storage.MaxConcurrentTaskActivityWorkItems;

    /// <summary>
    /// Waits for a lull. Stopping between two steps of a workflow is safe, but may leave its next message hidden for
    /// a while after the restart.
    /// </summary>
    public async Task DrainAsync(CancellationToken impatience)
    {
        for (var quietLooks = 0; quietLooks < 2 && !impatience.IsCancellationRequested; quietLooks = inHand.IsEmpty ? quietLooks + 1 : 0)
        {
            await Task.Delay(Lull, CancellationToken.None);
        }
    }

    public Task CompleteTaskOrchestrationWorkItemAsync(
        TaskOrchestrationWorkItem workItem,
        OrchestrationRuntimeState newOrchestrationRuntimeState,
        IList<TaskMessage> outboundMessages,
        IList<TaskMessage> orchestratorMessages,
        IList<TaskMessage> timerMessages,
        TaskMessage continuedAsNewMessage,
        OrchestrationState orchestrationState)
    {
        var state = newOrchestrationRuntimeState ?? workItem.OrchestrationRuntimeState;
        return timers.AroundCheckpointAsync(
            workItem.InstanceId,
            state.ExecutionCompletedEvent is null ? state.OrchestrationInstance?.ExecutionId : null,
            timerMessages,
            () => storage.CompleteTaskOrchestrationWorkItemAsync(
                workItem, state, outboundMessages, orchestratorMessages, [], continuedAsNewMessage, orchestrationState));
    }

    public async Task<TaskOrchestrationWorkItem?> LockNextTaskOrchestrationWorkItemAsync(TimeSpan receiveTimeout, CancellationToken cancellationToken) =>
        Take(await storage.LockNextTaskOrchestrationWorkItemAsync(receiveTimeout, cancellationToken));

    public async Task<TaskActivityWorkItem?> LockNextTaskActivityWorkItem(TimeSpan receiveTimeout, CancellationToken cancellationToken) =>
        Take(await storage.LockNextTaskActivityWorkItem(receiveTimeout, cancellationToken));

    public Task ReleaseTaskOrchestrationWorkItemAsync(TaskOrchestrationWorkItem workItem) =>
        LetGoAsync(workItem, storage.ReleaseTaskOrchestrationWorkItemAsync(workItem));

    public Task CompleteTaskActivityWorkItemAsync(TaskActivityWorkItem workItem, TaskMessage responseMessage) =>
        LetGoAsync(workItem, storage.CompleteTaskActivityWorkItemAsync(workItem, responseMessage));

    public Task AbandonTaskActivityWorkItemAsync(TaskActivityWorkItem workItem) =>
        LetGoAsync(workItem, storage.AbandonTaskActivityWorkItemAsync(workItem));

    public Task AbandonTaskOrchestrationWorkItemAsync(TaskOrchestrationWorkItem workItem) => storage.AbandonTaskOrchestrationWorkItemAsync(workItem);

    public Task RenewTaskOrchestrationWorkItemLockAsync(TaskOrchestrationWorkItem workItem) => storage.RenewTaskOrchestrationWorkItemLockAsync(workItem);

    public Task<TaskActivityWorkItem> RenewTaskActivityWorkItemLockAsync(TaskActivityWorkItem workItem) => storage.RenewTaskActivityWorkItemLockAsync(workItem);

    public Task StartAsync() => storage.StartAsync();

    public Task StopAsync() => storage.StopAsync();

    public Task StopAsync(bool isForced) => storage.StopAsync(isForced);

    public Task CreateAsync() => storage.CreateAsync();

    public Task CreateAsync(bool recreateInstanceStore) => storage.CreateAsync(recreateInstanceStore);

    public Task CreateIfNotExistsAsync() => storage.CreateIfNotExistsAsync();

    public Task DeleteAsync() => storage.DeleteAsync();

    public Task DeleteAsync(bool deleteInstanceStore) => storage.DeleteAsync(deleteInstanceStore);

    public bool IsMaxMessageCountExceeded(int currentMessageCount, OrchestrationRuntimeState runtimeState) =>
        storage.IsMaxMessageCountExceeded(currentMessageCount, runtimeState);

    public int GetDelayInSecondsAfterOnProcessException(Exception exception) => storage.GetDelayInSecondsAfterOnProcessException(exception);

    public int GetDelayInSecondsAfterOnFetchException(Exception exception) => storage.GetDelayInSecondsAfterOnFetchException(exception);

    private T? Take<T>(T? workItem)
        where T : class
    {
        if (workItem is not null)
        {
            inHand[workItem] = true;
        }

        return workItem;
    }

    private async Task LetGoAsync(object workItem, Task lastStep)
    {
        try
        {
            await lastStep;
        }
        finally
        {
            inHand.TryRemove(workItem, out _);
        }
    }
}
