using System.Diagnostics;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Journal;

/// <summary>
/// Fixes the state of each thread as it reaches the same place in the journal. It is written while trading goes on.
/// </summary>
internal sealed class Checkpoint(Pipeline pipeline) : Work
{
    private readonly List<(string Name, Action<BinaryWriter> Write)> followed = [];
    private RunningSnapshot book = null!;
    private TimeSpan capturing;
    private TimeSpan longestStep;

    /// <summary>The longest that the snapshot's own work held trading up.</summary>
    public TimeSpan Pause => capturing > longestStep ? capturing : longestStep;

    public override void AtMatcher(Matcher matcher) => capturing += Time(() => book = matcher.Engine.BeginSnapshot());

    public override void AtFollowers(IReadOnlyList<IFollower> followers) =>
        capturing += Time(() => followed.AddRange(followers.Select(follower => (follower.Name, follower.Capture()))));

    /// <summary>For a thread of its own, once the checkpoint has passed the others.</summary>
    public void WriteTo(SnapshotDraft draft)
    {
        try
        {
            followed.ForEach(part => draft.Add(part.Name, part.Write));
            draft.Add(Matcher.SnapshotPart, state => book.WriteTo(state.BaseStream, RunStep));
        }
        finally
        {
            RunStep(book.End);
        }
    }

    private static TimeSpan Time(Action action)
    {
        var began = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(began);
    }

    private void RunStep(Action step) =>
        pipeline.RunBetweenBatches(
            () => longestStep = TimeSpan.FromTicks(Math.Max(longestStep.Ticks, Time(step).Ticks)));
}
