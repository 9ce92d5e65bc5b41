using System.Diagnostics;
using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Journal;

/// <summary>
/// Takes a snapshot after so many entries, which bounds the replay at a restart, and one at a clean stop.
/// </summary>
/// <param name="last">The entry of the snapshot that the engine started from.</param>
internal sealed class SnapshotSchedule(SnapshotStore store, Pipeline pipeline, int every, long last)
{
    // A large book under heavy load would otherwise be copied without end.
    private const int RestToWork = 5;

    private static readonly TimeSpan TooQuickForRest = TimeSpan.FromMilliseconds(250);

    private Task finishing = Task.CompletedTask;
    private TimeSpan rest;
    private long restingSince;
    private volatile bool givenUp;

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
        givenUp = handingOver;
        await finishing;
        if (sequence > last && !handingOver)
        {
            await TakeAsync(sequence, at);
        }
    }

    private async Task TakeAsync(long sequence, DateTimeOffset at)
    {
        last = sequence;
        var checkpoint = new Checkpoint(pipeline);
        pipeline.Add(checkpoint);
        await checkpoint.Done.ConfigureAwait(
            ConfigureAwaitOptions.ForceYielding | ConfigureAwaitOptions.SuppressThrowing);
        if (checkpoint.Done.IsCompletedSuccessfully)
        {
            await Stage.OnItsOwnThread("snapshot", () => Write(checkpoint, sequence, at));
        }
    }

    private void Write(Checkpoint checkpoint, long sequence, DateTimeOffset at)
    {
        var began = Stopwatch.GetTimestamp();
        try
        {
            store.Write(checkpoint, sequence, at, () => givenUp);
        }
        catch (Exception error)
        {
            pipeline.Fail(error);
        }

        var took = Stopwatch.GetElapsedTime(began);
        (restingSince, rest) = (Stopwatch.GetTimestamp(), (took - TooQuickForRest) * RestToWork);
    }
}
