namespace NomCloud.Engine.Sequencing;

/// <summary>
/// A step that is run once on the matcher's thread: ahead of the next work there, or in its own turn if it is idle.
/// </summary>
internal sealed class MatcherCall(Action step) : Work
{
    private readonly TaskCompletionSource ran = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task Ran => ran.Task;

    public override void AtMatcher(Matcher matcher)
    {
        if (!Ran.IsCompleted)
        {
            step();
            ran.SetResult();
        }
    }
}
