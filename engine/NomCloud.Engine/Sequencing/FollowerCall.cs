namespace NomCloud.Engine.Sequencing;

/// <summary>Calls each follower between two batches, on the followers' own thread.</summary>
internal sealed class FollowerCall(Action<IFollower> call) : Work
{
    public override void AtMatcher(Matcher matcher)
    {
    }

    public override void AtFollowers(IReadOnlyList<IFollower> followers)
    {
        foreach (var follower in followers)
        {
            call(follower);
        }
    }
}
