using System.Diagnostics;

namespace NomCloud.Benchmarks.Platform.Engine;

/// <summary>
/// When each of a run of messages is due. Latency counts from then, not from when it could be sent, so a stall is
/// charged to every message that it held up.
/// </summary>
/// <param name="interval">Zero sends as fast as the other side takes them.</param>
internal sealed class Pace(TimeSpan interval)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <summary>The pool's timers are too coarse to keep a pace.</summary>
    public static Task<T> OnItsOwnThread<T>(Func<T> run) =>
        Task.Factory.StartNew(run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public TimeSpan SinceDue(int message) => clock.Elapsed - (interval * message);

    /// <summary>Returns how long the sending took.</summary>
    public Task<TimeSpan> SendAsync(int messages, Action<int> send) => OnItsOwnThread(() =>
    {
        for (var message = 0; message < messages; message++)
        {
            while (SinceDue(message) < TimeSpan.Zero)
            {
                Thread.Sleep(1);
            }

            send(message);
        }

        return clock.Elapsed;
    });
}
