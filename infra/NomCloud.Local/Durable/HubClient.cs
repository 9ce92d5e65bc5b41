using DurableTask.Core;
using DurableTask.Core.History;
using Grpc.Core;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using OrchestrationQuery = Microsoft.DurableTask.Client.OrchestrationQuery;

namespace NomCloud.Local.Durable;

/// <summary>
/// What <c>[DurableClient]</c> binds, refusing as Azure's does: a start over a live instance throws
/// <see cref="DurableTask.Core.Exceptions.OrchestrationAlreadyExistsException"/>, a finished one runs again, and a
/// message for one that is missing or finished throws <see cref="RpcException"/>.
/// </summary>
internal sealed class HubClient(IOrchestrationServiceClient hub, string defaultVersion) : DurableTaskClient("local")
{
    private const int LongestInstanceId = 100;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);
    private static readonly OrchestrationStatus[] Live =
    [
        OrchestrationStatus.Pending, OrchestrationStatus.Running,
        OrchestrationStatus.ContinuedAsNew, OrchestrationStatus.Suspended,
    ];

    public override async Task<string> ScheduleNewOrchestrationInstanceAsync(
        TaskName orchestratorName, object? input =
            null, StartOrchestrationOptions? options = null, CancellationToken cancellation = default)
    {
        var id = options?.InstanceId ?? Guid.NewGuid().ToString("N");
        if (id is not { Length: > 0 and <= LongestInstanceId } || id[0] == '@'
            || id.Any(c => c is '/' or '\\' or '#' or '?' || char.IsControl(c)))
        {
            throw new ArgumentException($"Durable Functions does not allow the instance id '{id}'.", nameof(options));
        }

        if (options?.StartAt is not null)
        {
            throw new NotSupportedException(
                "A scheduled start would not follow the exchange clock. Use a durable timer.");
        }

        var instance = new OrchestrationInstance { InstanceId = id, ExecutionId = Guid.NewGuid().ToString("N") };
        var start = new ExecutionStartedEvent(-1, WorkerSerializer.Converter.Serialize(input))
        {
            Name = orchestratorName.Name,
            Version = options?.Version?.Version ?? defaultVersion,
            OrchestrationInstance = instance,
        };
        await hub.CreateTaskOrchestrationAsync(
            new TaskMessage { OrchestrationInstance = instance, Event = start },
            [.. Live.Union(options?.DedupeStatuses?.Select(Enum.Parse<OrchestrationStatus>) ?? [])]);
        return id;
    }

    public override Task RaiseEventAsync(
        string instanceId, string eventName, object? eventPayload = null, CancellationToken cancellation = default) =>
        SendAsync(
            instanceId,
            new EventRaisedEvent(-1, WorkerSerializer.Converter.Serialize(eventPayload)) { Name = eventName });

    public override async Task TerminateInstanceAsync(
        string instanceId, TerminateInstanceOptions? options = null, CancellationToken cancellation = default)
    {
        await RequireLiveAsync(instanceId);
        await hub.ForceTerminateTaskOrchestrationAsync(
            instanceId, WorkerSerializer.Converter.Serialize(options?.Output));
    }

    public override Task SuspendInstanceAsync(
        string instanceId, string? reason = null, CancellationToken cancellation = default) =>
        SendAsync(instanceId, new ExecutionSuspendedEvent(-1, reason));

    public override Task ResumeInstanceAsync(
        string instanceId, string? reason = null, CancellationToken cancellation = default) =>
        SendAsync(instanceId, new ExecutionResumedEvent(-1, reason));

    public override async Task<OrchestrationMetadata?> GetInstancesAsync(
        string instanceId, bool getInputsAndOutputs = false, CancellationToken cancellation = default) =>
        await FindAsync(instanceId) is not { } state ? null : new OrchestrationMetadata(state.Name, instanceId)
        {
            RuntimeStatus = Enum.Parse<OrchestrationRuntimeStatus>(state.OrchestrationStatus.ToString()),
            CreatedAt = state.CreatedTime,
            LastUpdatedAt = state.LastUpdatedTime,
            DataConverter = getInputsAndOutputs ? WorkerSerializer.Converter : null,
            SerializedInput = getInputsAndOutputs ? state.Input : null,
            SerializedOutput = getInputsAndOutputs ? state.Output : null,
            SerializedCustomStatus = getInputsAndOutputs ? state.Status : null,
        };

    public override Task<OrchestrationMetadata> WaitForInstanceStartAsync(
        string instanceId, bool getInputsAndOutputs = false, CancellationToken cancellation = default) =>
        WaitAsync(
            instanceId,
            getInputsAndOutputs,
            instance => instance.RuntimeStatus != OrchestrationRuntimeStatus.Pending,
            cancellation);

    public override Task<OrchestrationMetadata> WaitForInstanceCompletionAsync(
        string instanceId, bool getInputsAndOutputs = false, CancellationToken cancellation = default) =>
        WaitAsync(instanceId, getInputsAndOutputs, instance => instance.IsCompleted, cancellation);

    public override AsyncPageable<OrchestrationMetadata> GetAllInstancesAsync(OrchestrationQuery? filter = null) =>
        throw new NotSupportedException("The local host does not list orchestrations: the tables hold the record.");

    public override async Task<Microsoft.DurableTask.Client.PurgeResult> PurgeAllInstancesAsync(
        PurgeInstancesFilter filter, PurgeInstanceOptions? options = null, CancellationToken cancellation = default)
    {
        var purged = await ((IOrchestrationServicePurgeClient)hub).PurgeInstanceStateAsync(new PurgeInstanceFilter(
            filter.CreatedFrom?.UtcDateTime ?? DateTime.MinValue,
            filter.CreatedTo?.UtcDateTime,
            filter.Statuses?.Select(status => Enum.Parse<OrchestrationStatus>($"{status}"))));
        return new(purged.DeletedInstanceCount);
    }

    public override ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private async Task<OrchestrationState?> FindAsync(string instanceId) =>
        (await hub.GetOrchestrationStateAsync(instanceId, allExecutions: false)).FirstOrDefault();

    private async Task RequireLiveAsync(string instanceId)
    {
        var state = await FindAsync(instanceId)
            ?? throw new RpcException(
                new Status(StatusCode.NotFound, $"No instance with the id '{instanceId}' was found."));
        if (!Live.Contains(state.OrchestrationStatus))
        {
            throw new RpcException(
                new Status(
                    StatusCode.FailedPrecondition, $"The instance '{instanceId}' is {state.OrchestrationStatus}."));
        }
    }

    private async Task SendAsync(string instanceId, HistoryEvent message)
    {
        await RequireLiveAsync(instanceId);
        await hub.SendTaskOrchestrationMessageAsync(
            new TaskMessage { OrchestrationInstance = new() { InstanceId = instanceId }, Event = message });
    }

    private async Task<OrchestrationMetadata> WaitAsync(
        string instanceId, bool withPayloads, Func<OrchestrationMetadata, bool> reached, CancellationToken cancellation)
    {
        while (true)
        {
            if (await GetInstancesAsync(instanceId, withPayloads, cancellation) is { } instance && reached(instance))
            {
                return instance;
            }

            await Task.Delay(PollInterval, cancellation);
        }
    }
}
