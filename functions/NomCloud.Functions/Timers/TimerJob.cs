using Microsoft.DurableTask.Client;
using Microsoft.Extensions.DependencyInjection;

namespace NomCloud.Functions.Timers;

/// <summary>Work that is due whenever the wall clock passes a multiple of its period.</summary>
internal sealed record TimerJob(
    string Name, TimeSpan Period, Func<IServiceProvider, DurableTaskClient, CancellationToken, Task> RunAsync)
{
    /// <summary>What an earlier release called it, and so what a setting may still call it.</summary>
    public string? FormerName { get; init; }

    public static TimerJob Of<T>(string name, int seconds, Func<T, DurableTaskClient, CancellationToken, Task> run) =>
        new(
            name,
            TimeSpan.FromSeconds(seconds),
            (services, durable, ct) => run(ActivatorUtilities.GetServiceOrCreateInstance<T>(services), durable, ct));
}
