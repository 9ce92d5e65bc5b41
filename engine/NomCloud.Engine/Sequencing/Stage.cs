namespace NomCloud.Engine.Sequencing;

/// <summary>A thread of the pipeline, behind a short queue that holds up the thread before it when full.</summary>
internal sealed class Stage
{
    private const int QueueLength = 64;

    private readonly Queue<Work> queue = new(QueueLength);
    private readonly Action<Work> step;
    private readonly Action<Work> passOn;
    private readonly Action<Exception> failed;
    private readonly Task running;
    private bool isClosed;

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

    public void Add(Work work)
    {
        lock (queue)
        {
            while (queue.Count >= QueueLength)
            {
                Monitor.Wait(queue);
            }

            AddAtOnce(work);
        }
    }

    /// <summary>Even if the queue is full.</summary>
    public void AddAtOnce(Work work)
    {
        lock (queue)
        {
            ObjectDisposedException.ThrowIf(isClosed, this);
            queue.Enqueue(work);
            if (queue.Count == 1)
            {
                Monitor.PulseAll(queue);
            }
        }
    }

    public Task DrainAsync()
    {
        lock (queue)
        {
            isClosed = true;
            Monitor.PulseAll(queue);
        }

        return running;
    }

    private void Run()
    {
        Exception? failure = null;
        while (Take() is { } work)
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

    // It sleeps at once. A thread that spins yields its core, and gets it back only when the other's time is up.
    private Work? Take()
    {
        lock (queue)
        {
            while (queue.Count == 0 && !isClosed)
            {
                Monitor.Wait(queue);
            }

            // A thread that was held up is woken when it can add many, and not for each.
            if (queue.Count == QueueLength / 2)
            {
                Monitor.PulseAll(queue);
            }

            return queue.TryDequeue(out var work) ? work : null;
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
