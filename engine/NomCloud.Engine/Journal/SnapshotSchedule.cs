using System.Diagnostics;
using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Journal;

/// <summary>
/// Takes a snapshot after so many entries, which bounds the replay at a restart, and one at a clean stop.
/// </summary>
/// <param name="last">The entry of the snapshot that the engine started from.</param>
internal sealed class SnapshotSchedule(SnapshotStore store, Pipeline pipeline, int every, long last)
{
    // A large book under heavy load would otherwise spend most of its time being copied.
    private const int PausesBetweenSnapshots = 10;

    private Task finishing = Task.CompletedTask;
    private TimeSpan rest;
    private long restingSince;

    public void TakeIfDue(long sequence, DateTimeOffset at)
    {
        if (sequence - last >= every && finishing.IsCompleted && Stopwatch.GetElapsedTime(restingSince) >= rest)
        {
            finishing = TakeAsync(sequence, at);
        }
    }

    /// <param name="handingOver">A standby is waiting for the folder, and needs no snapshot.</param>
    public async Task TakeLastAsync(long sequence, DateTimeOffset at, bool handingOver)
    {
        await finishing;
        if (sequence > last && !handingOver)
        {
            await TakeAsync(sequence, at);
        }
    }

    private async Task TakeAsync(long sequence, DateTimeOffset at)
    {
        last = sequence;
        var draft = store.Begin(sequence, at);
        var checkpoint = new Checkpoint(draft);
        pipeline.Add(checkpoint);

        // The checksum and the flush are slow, and must never run on the journal's thread.
        await checkpoint.Done.ConfigureAwait(
            ConfigureAwaitOptions.ForceYielding | ConfigureAwaitOptions.SuppressThrowing);
        if (checkpoint.Done.IsCompletedSuccessfully)
        {
            (restingSince, rest) = (Stopwatch.GetTimestamp(), checkpoint.Pause * PausesBetweenSnapshots);
            store.Finish(draft, checkpoint.Pause);
        }
    }
}
