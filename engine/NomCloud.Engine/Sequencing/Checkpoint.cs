using NomCloud.Engine.Journal;

namespace NomCloud.Engine.Sequencing;

/// <summary>Collects a snapshot, from each thread as it reaches the same place in the journal.</summary>
internal sealed class Checkpoint(SnapshotDraft draft) : Work
{
    public override void AtBook(Book book) => draft.Add(Book.SnapshotPart, book.Save);

    public override void AtFollowers(IReadOnlyList<IFollower> followers)
    {
        foreach (var follower in followers)
        {
            draft.Add(follower.Name, follower.Save);
        }
    }
}
