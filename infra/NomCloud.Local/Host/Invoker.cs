using System.Reflection;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace NomCloud.Local.Host;

/// <summary>Runs a function as the worker does: a new instance of its class, in a scope of its own.</summary>
internal sealed partial class Invoker(IServiceProvider services, ILogger<Invoker> log)
{
    /// <param name="named">The value of another parameter, such as one from the route, by its name.</param>
    public async Task<object?> InvokeAsync(
        FunctionMethod function, object? trigger, CancellationToken cancellation, Func<string, object?>? named = null)
    {
        await using var scope = services.CreateAsyncScope();
        try
        {
            return await function.CallAsync(
                TargetOf(function, scope.ServiceProvider), [.. function.Method.GetParameters().Select(Bind)]);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            LogFailure(function.Name, error);
            throw;
        }

        object? Bind(ParameterInfo parameter) => parameter switch
        {
            _ when parameter.Position == function.TriggerParameter.Position => trigger,
            _ when parameter.ParameterType == typeof(CancellationToken) => cancellation,
            _ when parameter.IsDefined(typeof(DurableClientAttribute)) =>
                services.GetRequiredService<DurableTaskClient>(),
            _ when named is not null && parameter.ParameterType == typeof(string) => named(parameter.Name!),
            _ => throw new NotSupportedException($"The local host cannot bind '{parameter.Name}' of {function.Name}."),
        };
    }

    /// <returns>Whether the function succeeded. A failure has been logged.</returns>
    public async Task<bool> TryInvokeAsync(FunctionMethod function, object? trigger, CancellationToken cancellation)
    {
        Task invocation = InvokeAsync(function, trigger, cancellation);
        await invocation.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return invocation.IsCompletedSuccessfully;
    }

    /// <summary>An orchestrator has no scope, since most of its runs are dropped at an await and never end.</summary>
    public Task<object?> OrchestrateAsync(FunctionMethod function, object context, object? input) => function.CallAsync(
        TargetOf(function, services),
        [.. function.Method.GetParameters()
            .Select(each => each.Position == function.TriggerParameter.Position ? context : input)]);

    private static object? TargetOf(FunctionMethod function, IServiceProvider provider) =>
        function.Method.IsStatic ? null : ActivatorUtilities.CreateInstance(provider, function.Method.DeclaringType!);

    [LoggerMessage(LogLevel.Warning, "The function {Function} failed")]
    private partial void LogFailure(string function, Exception error);
}
