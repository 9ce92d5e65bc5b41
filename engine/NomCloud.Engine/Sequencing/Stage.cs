using System.Collections.Concurrent;

namespace NomCloud.Engine.Sequencing;

/// <summary>A thread of the pipeline, behind a short queue that holds up the thread before it when full.</summary>
internal sealed class Stage : IDisposable
{
    private const int QueueLength = 64;

    private readonly BlockingCollection<Work> queue = new(QueueLength);
    private readonly Action<Work> step;
    private readonly Action<Work> passOn;
    private readonly Action<Exception> failed;
    private readonly Task running;

    /// <param name="failed">Told of a step that throws. The state is then unknown, so all later work fails too.</param>
    public Stage(string name, Action<Work> step, Action<Work> passOn, Action<Exception> failed)
    {
        (this.step, this.passOn, this.failed) = (step, passOn, failed);
        running = OnItsOwnThread(name, Run);
    }

    public static Task OnItsOwnThread(string name, Action run) => Task.Factory.StartNew(
        () =>
        {
            Thread.CurrentThread.Name = name;
            run();
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
        TaskScheduler.Default);

    public void Add(Work work) => queue.Add(work);

    public Task DrainAsync()
    {
        queue.CompleteAdding();
        return running;
    }

    public void Dispose() => queue.Dispose();

    private void Run()
    {
        Exception? failure = null;
        foreach (var work in queue.GetConsumingEnumerable())
        {
            failure ??= Try(work);
            if (failure is null)
            {
                passOn(work);
            }
            else
            {
                work.Fail(failure);
            }
        }
    }

    private Exception? Try(Work work)
    {
        try
        {
            step(work);
            return null;
        }
        catch (Exception error)
        {
            failed(error);
            return error;
        }
    }
}
