namespace NomCloud.Engine.Sequencing;

/// <summary>Wakes every task that waits for a change. Their continuations never run on the raising thread.</summary>
internal sealed class Signal
{
    private TaskCompletionSource? waiting;

    /// <summary>Waits until a condition holds, testing it again after each <see cref="Raise"/>.</summary>
    public async Task UntilAsync(Func<bool> condition, CancellationToken cancellation)
    {
        while (!condition())
        {
            var fresh = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var raised = Interlocked.CompareExchange(ref waiting, fresh, null) ?? fresh;
            if (!condition())
            {
                await raised.Task.WaitAsync(cancellation);
            }
        }
    }

    public void Raise() => Interlocked.Exchange(ref waiting, null)?.SetResult();
}
