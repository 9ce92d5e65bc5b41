using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace NomCloud.Engine;

/// <summary>Stops parts in the reverse of the order they started in, all of them, however far the start got.</summary>
internal sealed partial class Teardown : IAsyncDisposable
{
    private readonly Stack<Func<ValueTask>> steps = new();

    public ILogger Logger { get; set; } = NullLogger.Instance;

    public void Add(Func<ValueTask> step) => steps.Push(step);

    public T Own<T>(T part)
    {
        steps.Push(async () =>
        {
            if (part is IAsyncDisposable slow)
            {
                await slow.DisposeAsync();
            }
            else
            {
                (part as IDisposable)?.Dispose();
            }
        });
        return part;
    }

    /// <summary>Runs a loop until it is stopped with the other parts.</summary>
    /// <param name="failed">Told if the loop ends with an error of its own.</param>
    public void Run(Func<CancellationToken, Task> loop, Action<Exception> failed)
    {
        var stop = Own(new CancellationTokenSource());
        var running = Task.Run(async () =>
        {
            try
            {
                await loop(stop.Token);
            }
            catch (Exception error)
            {
                if (!stop.IsCancellationRequested)
                {
                    failed(error);
                }
            }
        });
        steps.Push(async () =>
        {
            await stop.CancelAsync();
            await running;
        });
    }

    public async ValueTask DisposeAsync()
    {
        while (steps.TryPop(out var step))
        {
            try
            {
                await step();
            }
            catch (Exception error)
            {
                LogFailed(Logger, error);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "A part of the engine did not stop cleanly")]
    private static partial void LogFailed(ILogger logger, Exception error);
}
