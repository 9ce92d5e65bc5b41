using System.Diagnostics;
using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Journal;

/// <summary>Collects a snapshot, from each thread as it reaches the same place in the journal.</summary>
internal sealed class Checkpoint(SnapshotDraft draft) : Work
{
    /// <summary>How long the book matched nothing.</summary>
    public TimeSpan Pause { get; private set; }

    public override void AtMatcher(Matcher matcher)
    {
        var began = Stopwatch.GetTimestamp();
        draft.Add(Matcher.SnapshotPart, matcher.Save);
        Pause = Stopwatch.GetElapsedTime(began);
    }

    public override void AtFollowers(IReadOnlyList<IFollower> followers)
    {
        foreach (var follower in followers)
        {
            draft.Add(follower.Name, follower.Save);
        }
    }
}
