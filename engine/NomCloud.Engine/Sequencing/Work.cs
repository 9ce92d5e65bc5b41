namespace NomCloud.Engine.Sequencing;

/// <summary>What passes through the journal's, the matcher's and the followers' threads, in that order.</summary>
internal abstract class Work
{
    private TaskCompletionSource done = Pending();

    public Task Done => done.Task;

    /// <summary>Runs on the matcher's thread.</summary>
    public abstract void AtMatcher(Matcher matcher);

    /// <summary>Runs on the followers' thread.</summary>
    public virtual void AtFollowers(IReadOnlyList<IFollower> followers)
    {
    }

    public virtual void Complete() => done.SetResult();

    public void Fail(Exception error) => done.SetException(error);

    protected void Renew() => done = Pending();

    // Whoever waits must not go on to run on a thread of the pipeline.
    private static TaskCompletionSource Pending() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
