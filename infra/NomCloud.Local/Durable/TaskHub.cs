using Azure.Data.Tables;
using Azure.Storage.Queues;
using DurableTask.AzureStorage;
using DurableTask.Core;
using DurableTask.Core.History;
using DurableTask.Core.Middleware;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Local.Clock;
using NomCloud.Local.Host;

namespace NomCloud.Local.Durable;

/// <summary>The Durable Task engine that Azure runs, on the same storage provider, keeping exchange time.</summary>
internal sealed class TaskHub : IDisposable
{
    /// <summary>How long work that was in hand during a crash stays hidden.</summary>
    private static readonly TimeSpan Visibility = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(5);
    private static readonly string[] QueueSuffixes = ["control-00", "workitems"];

    private readonly MovableClock clock;
    private readonly Invoker invoker;
    private readonly ILoggerFactory logs;
    private readonly AzureStorageOrchestrationService storage;
    private readonly ExchangeTimers timers;
    private readonly ExchangeTimeService service;
    private readonly QueueClient[] queues;
    private TaskHubWorker? worker;

    public TaskHub(HostSettings settings, MovableClock clock, Invoker invoker, ILoggerFactory logs)
    {
        (this.clock, this.invoker, this.logs) = (clock, invoker, logs);
        var connection = settings.Connection(SettingNames.Storage);
        var name = settings.Extension<string>("durableTask:hubName");
        storage = new AzureStorageOrchestrationService(new AzureStorageOrchestrationServiceSettings
        {
            StorageAccountClientProvider = new StorageAccountClientProvider(connection),
            TaskHubName = name,
            LoggerFactory = logs,
            MaxConcurrentTaskActivityWorkItems = settings.Extension<int>("durableTask:maxConcurrentActivityFunctions"),
            MaxQueuePollingInterval = settings.Extension<TimeSpan>(
                "durableTask:storageProvider:maxQueuePollingInterval"),
            ThrowExceptionOnInvalidDedupeStatus = true,
            // One worker that always has the same name takes up its own lease again at once after a crash.
            PartitionCount = 1,
            WorkerId = settings.InstanceId,
            UseAppLease = false,
            PartitionTableOperationTimeout = Visibility,
            ControlQueueVisibilityTimeout = Visibility,
            WorkItemQueueVisibilityTimeout = Visibility,
        });
        timers = new ExchangeTimers(
            new TableClient(connection, $"{name}Timers"), storage, clock, logs.CreateLogger<ExchangeTimers>());
        queues =
            [.. QueueSuffixes.Select(suffix => new QueueClient(connection, $"{name.ToLowerInvariant()}-{suffix}"))];
        service = new ExchangeTimeService(storage, timers);
        Client = new HubClient(storage, settings.Extension<string>("durableTask:defaultVersion"));
    }

    public DurableTaskClient Client { get; }

    public async Task StartAsync(IReadOnlyList<FunctionMethod> functions, CancellationToken abandoning)
    {
        var shims = new FunctionShims(functions, invoker, logs, abandoning);
        worker = new TaskHubWorker(
            service, shims, shims, logs)
        { ErrorPropagationMode = ErrorPropagationMode.UseFailureDetails };
        worker.AddOrchestrationDispatcherMiddleware(StampExchangeTime);
        await timers.LoadAsync();
        await worker.StartAsync();
    }

    public Task FireTimersAsync(CancellationToken stopping) => timers.RunAsync(stopping);

    /// <summary>
    /// Lets workflows run on to their next wait. Stopping between two steps is safe, but a message that the engine
    /// had fetched would stay hidden for a while after the restart.
    /// </summary>
    public async Task StopAsync(CancellationToken impatience)
    {
        await DrainAsync(impatience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await (worker?.StopAsync(isForced: true) ?? Task.CompletedTask)
            .WaitAsync(LongestStop, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose()
    {
        worker?.Dispose();
        timers.Dispose();
        storage.Dispose();
    }

    /// <summary>
    /// Each step queues the next before it deletes its own message, so empty queues mean that none is running.
    /// </summary>
    private async Task DrainAsync(CancellationToken impatience)
    {
        for (var emptyInARow = 0; worker is not null && emptyInARow < 2 * queues.Length;)
        {
            var queue = await queues[emptyInARow % queues.Length].GetPropertiesAsync(impatience);
            emptyInARow = queue.Value.ApproximateMessagesCount == 0 ? emptyInARow + 1 : 0;
            await Task.Delay(emptyInARow == 0 ? 50 : 0, impatience);
        }
    }

    /// <summary>
    /// An orchestrator's current time is the stamp on the event that opens its episode, and is replayed from there.
    /// </summary>
    private Task StampExchangeTime(DispatchMiddlewareContext context, Func<Task> next)
    {
        foreach (var opening in context.GetProperty<OrchestrationRuntimeState>().NewEvents
            .OfType<OrchestratorStartedEvent>())
        {
            opening.Timestamp = clock.GetUtcNow().UtcDateTime;
        }

        return next();
    }
}
