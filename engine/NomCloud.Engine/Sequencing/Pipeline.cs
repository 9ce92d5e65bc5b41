using Microsoft.Extensions.Logging;

namespace NomCloud.Engine.Sequencing;

/// <summary>
/// The two threads behind the journal: the matcher's and the followers'. Live commands and a replay pass through them
/// alike, so the book never holds anything that is not on disk.
/// </summary>
internal sealed partial class Pipeline : IAsyncDisposable
{
    private readonly TaskCompletionSource stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ILogger logger;
    private readonly Stage matching;
    private readonly Stage following;
    private volatile MatcherCall? urgent;

    public Pipeline(Matcher matcher, IReadOnlyList<IFollower> followers, ILogger logger)
    {
        (Matcher, Followers, this.logger) = (matcher, followers, logger);
        following = new Stage("followers", work => work.AtFollowers(followers), work => work.Complete(), Fail);
        matching = new Stage("matcher", Match, following.Add, Fail);
    }

    public Matcher Matcher { get; }

    public IReadOnlyList<IFollower> Followers { get; }

    /// <summary>
    /// Faults when the engine can no longer trust its state, and has to start again from the journal.
    /// </summary>
    public Task Stopped => stopped.Task;

    /// <summary>Blocks while the pipeline is full. For one thread at a time.</summary>
    public void Add(Work work) => matching.Add(work);

    /// <summary>Ends when every follower has been called, after all the work that was added before.</summary>
    public Task CallFollowersAsync(Action<IFollower> call)
    {
        var work = new FollowerCall(call);
        Add(work);
        return work.Done;
    }

    /// <summary>
    /// Runs a short step on the matcher's thread, ahead of all that waits there, and returns when it is done. For one
    /// thread at a time.
    /// </summary>
    /// <exception cref="OperationCanceledException">The engine has failed.</exception>
    public void RunBetweenBatches(Action step)
    {
        var call = urgent = new MatcherCall(step);
        matching.AddAtOnce(call);
        if (Task.WaitAny(call.Ran, Stopped) > 0)
        {
            throw new OperationCanceledException("The engine has failed.");
        }

        urgent = null;
    }

    public void Fail(Exception error)
    {
        if (stopped.TrySetException(error))
        {
            LogFailed(error);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await matching.DrainAsync();
        await following.DrainAsync();
        stopped.TrySetResult();
    }

    private void Match(Work work)
    {
        urgent?.AtMatcher(Matcher);
        work.AtMatcher(Matcher);
    }

    [LoggerMessage(LogLevel.Critical, "The engine takes no more commands, and must be restarted")]
    private partial void LogFailed(Exception error);
}
