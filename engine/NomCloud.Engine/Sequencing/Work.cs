namespace NomCloud.Engine.Sequencing;

/// <summary>Something that passes the journal, the book and the followers, in its turn at each.</summary>
internal abstract class Work
{
    private TaskCompletionSource done = Pending();

    public Task Done => done.Task;

    /// <summary>Runs on the book's thread.</summary>
    public abstract void AtBook(Book book);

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
