using Azure;
using Azure.Storage.Queues.Models;
using DurableTask.Core;

namespace NomCloud.Local.Durable;

/// <summary>The storage provider, except that timers go to <see cref="ExchangeTimers"/>.</summary>
internal sealed class ExchangeTimeService(IOrchestrationService storage, ExchangeTimers timers) : IOrchestrationService
{
    public int TaskOrchestrationDispatcherCount => storage.TaskOrchestrationDispatcherCount;

    public int MaxConcurrentTaskOrchestrationWorkItems => storage.MaxConcurrentTaskOrchestrationWorkItems;

    public BehaviorOnContinueAsNew EventBehaviourForContinueAsNew => storage.EventBehaviourForContinueAsNew;

    public int TaskActivityDispatcherCount => storage.TaskActivityDispatcherCount;

    public int MaxConcurrentTaskActivityWorkItems => storage.MaxConcurrentTaskActivityWorkItems;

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
                workItem,
                state,
                outboundMessages,
                orchestratorMessages,
                [],
                continuedAsNewMessage,
                orchestrationState));
    }

    public Task<TaskOrchestrationWorkItem> LockNextTaskOrchestrationWorkItemAsync(
        TimeSpan receiveTimeout, CancellationToken cancellationToken) =>
        storage.LockNextTaskOrchestrationWorkItemAsync(receiveTimeout, cancellationToken);

    public Task<TaskActivityWorkItem> LockNextTaskActivityWorkItem(
        TimeSpan receiveTimeout, CancellationToken cancellationToken) =>
        storage.LockNextTaskActivityWorkItem(receiveTimeout, cancellationToken);

    public Task ReleaseTaskOrchestrationWorkItemAsync(TaskOrchestrationWorkItem workItem) =>
        storage.ReleaseTaskOrchestrationWorkItemAsync(workItem);

    public Task CompleteTaskActivityWorkItemAsync(TaskActivityWorkItem workItem, TaskMessage responseMessage) =>
        storage.CompleteTaskActivityWorkItemAsync(workItem, responseMessage);

    public Task AbandonTaskActivityWorkItemAsync(TaskActivityWorkItem workItem) =>
        storage.AbandonTaskActivityWorkItemAsync(workItem);

    public Task AbandonTaskOrchestrationWorkItemAsync(TaskOrchestrationWorkItem workItem) =>
        storage.AbandonTaskOrchestrationWorkItemAsync(workItem);

    public Task RenewTaskOrchestrationWorkItemLockAsync(TaskOrchestrationWorkItem workItem) =>
        storage.RenewTaskOrchestrationWorkItemLockAsync(workItem);

    public Task<TaskActivityWorkItem> RenewTaskActivityWorkItemLockAsync(TaskActivityWorkItem workItem) =>
        storage.RenewTaskActivityWorkItemLockAsync(workItem);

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

    // A message that was fetched again while it waited here is no sign of trouble in Storage. A pause for it would let
    // the next one expire too, and so on for ever.
    public int GetDelayInSecondsAfterOnProcessException(Exception exception) =>
        exception.GetBaseException() is RequestFailedException { ErrorCode: nameof(QueueErrorCode.PopReceiptMismatch) }
            ? 0
            : Shortened(storage.GetDelayInSecondsAfterOnProcessException(exception));

    public int GetDelayInSecondsAfterOnFetchException(Exception exception) =>
        Shortened(storage.GetDelayInSecondsAfterOnFetchException(exception));

    // Messages are hidden for a twentieth of Azure's five minutes, so the pause after an error is shortened too.
    private static int Shortened(int seconds) => (int)Math.Ceiling(seconds / 20.0);
}
