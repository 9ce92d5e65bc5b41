using System.Net.Sockets;
using System.Net.WebSockets;

namespace NomCloud.Platform.Tests.Listeners;

/// <summary>Runs one connection after another. Any error but a broken connection ends it, and is kept.</summary>
internal sealed class Reconnecting : IAsyncDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    private readonly CancellationTokenSource stopping = new();
    private readonly Task running;

    public Reconnecting(Func<CancellationToken, Task> connection) => running = Task.Run(async () =>
    {
        while (true)
        {
            try
            {
                await connection(stopping.Token);
            }
            catch (Exception error) when (error is IOException or SocketException or WebSocketException)
            {
                // The engine is down, or has just been killed.
            }

            await Task.Delay(Pause, stopping.Token);
        }
    });

    public IEnumerable<string> Errors => running.Exception?.InnerExceptions.Select(error => $"{error}") ?? [];

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stopping.Dispose();
    }
}
