using Microsoft.Extensions.Logging;

namespace NomCloud.Local.Host;

/// <summary>
/// Feeds one function from its trigger until the host stops, and outlasts faults in the trigger's source.
/// </summary>
internal abstract partial class Listener(FunctionMethod function, Invoker invoker, ILogger log)
{
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(1);

    /// <param name="stopping">Take nothing more.</param>
    /// <param name="abandoning">Give up what was taken.</param>
    public abstract Task RunAsync(CancellationToken stopping, CancellationToken abandoning);

    /// <param name="serve">Waits for some work and does it.</param>
    protected async Task RepeatAsync(Func<Task> serve, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await serve();
            }
            catch (Exception error)
            {
                if (!stopping.IsCancellationRequested)
                {
                    LogFault(log, function.Name, error);
                    await Task.Delay(PauseAfterFault, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }
    }

    protected Task<bool> TryInvokeAsync(object trigger, CancellationToken abandoning) =>
        invoker.TryInvokeAsync(function, trigger, abandoning);

    [LoggerMessage(LogLevel.Warning, "The trigger of {Function} failed, and will go on")]
    private static partial void LogFault(ILogger log, string function, Exception error);
}
