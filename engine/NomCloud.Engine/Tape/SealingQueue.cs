namespace NomCloud.Engine.Tape;

/// <summary>
/// Runs the sealer's jobs in order, off the pool's threads, which are serving sockets. If one fails, so do all after
/// it.
/// </summary>
/// <param name="mostEntries">How many entries may wait in memory.</param>
internal sealed class SealingQueue(long mostEntries)
{
    private readonly Lock sync = new();
    private readonly Queue<(Task Job, int Entries)> waiting = [];
    private volatile Task last = Task.CompletedTask;
    private long waitingEntries;

    public Task Last => last;

    /// <summary>Blocks while too many entries wait, and throws if an earlier job is known to have failed.</summary>
    public Task Add(int entries, Action job)
    {
        lock (sync)
        {
            while (waiting.TryPeek(out var oldest)
                && (oldest.Job.IsCompleted || waitingEntries + entries > mostEntries))
            {
                oldest.Job.GetAwaiter().GetResult();
                waitingEntries -= waiting.Dequeue().Entries;
            }

            last = last.ContinueWith(
                before =>
                {
                    before.GetAwaiter().GetResult();
                    job();
                },
                CancellationToken.None,
                TaskContinuationOptions.LongRunning | TaskContinuationOptions.RunContinuationsAsynchronously,
                TaskScheduler.Default);
            waiting.Enqueue((last, entries));
            waitingEntries += entries;
            return last;
        }
    }
}
