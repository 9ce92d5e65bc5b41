using DurableTask.Core;
using DurableTask.Core.Exceptions;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Worker;
using Microsoft.DurableTask.Worker.Shims;
using Microsoft.Extensions.Logging;
using NomCloud.Local.Host;

namespace NomCloud.Local.Durable;

/// <summary>
/// Presents orchestrator and activity functions to the engine. Every version runs the same function, as in Azure.
/// </summary>
internal sealed class FunctionShims(
    IReadOnlyList<FunctionMethod> functions, Invoker invoker, ILoggerFactory logs, CancellationToken abandoning)
    : INameVersionObjectManager<TaskOrchestration>, INameVersionObjectManager<TaskActivity>
{
    private readonly DurableTaskShimFactory factory = new(
        new DurableTaskWorkerOptions { DataConverter = WorkerSerializer.Converter }, logs);
    private readonly Dictionary<string, FunctionMethod> byName = functions.ToDictionary(
        each => each.Name, StringComparer.OrdinalIgnoreCase);

    TaskOrchestration? INameVersionObjectManager<TaskOrchestration>.GetObject(string name, string? version) =>
        byName.GetValueOrDefault(name) is { Trigger: OrchestrationTriggerAttribute } function
            ? factory.CreateOrchestration(name, new Orchestrator(function, invoker))
            : null;

    TaskActivity? INameVersionObjectManager<TaskActivity>.GetObject(string name, string? version) =>
        byName.GetValueOrDefault(name) is { Trigger: ActivityTriggerAttribute } function
            ? factory.CreateActivity(name, new Activity(function, invoker, abandoning))
            : null;

    public void Add(ObjectCreator<TaskOrchestration> creator) => throw new NotSupportedException();

    public void Add(ObjectCreator<TaskActivity> creator) => throw new NotSupportedException();

    private sealed class Orchestrator(FunctionMethod function, Invoker invoker) : ITaskOrchestrator
    {
        public Type InputType => function.Method.GetParameters().ElementAtOrDefault(1)?.ParameterType ?? typeof(object);

        public Type OutputType => typeof(object);

        public Task<object?> RunAsync(Microsoft.DurableTask.TaskOrchestrationContext context, object? input) =>
            invoker.OrchestrateAsync(function, context, input);
    }

    private sealed class Activity(FunctionMethod function, Invoker invoker, CancellationToken abandoning)
        : ITaskActivity
    {
        public Type InputType => function.TriggerParameter.ParameterType;

        public Type OutputType => typeof(object);

        public async Task<object?> RunAsync(TaskActivityContext context, object? input)
        {
            try
            {
                return await invoker.InvokeAsync(function, input, abandoning);
            }
            catch (Exception error) when (abandoning.IsCancellationRequested)
            {
                throw new SessionAbortedException("The host is stopping, so the activity will run again.", error);
            }
        }
    }
}
