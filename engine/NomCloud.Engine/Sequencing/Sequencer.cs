using System.Threading.Channels;
using NomCloud.Engine.Faults;
using NomCloud.Matching;

namespace NomCloud.Engine.Sequencing;

/// <summary>The one queue where every gateway's commands, and every query of the book, are put in order.</summary>
internal sealed class Sequencer : IDisposable
{
    private const int QueueLength = 256;

    private readonly Channel<Work> queue = Channel.CreateBounded<Work>(QueueLength);
    private readonly ManualResetEventSlim woken = new(initialState: false, spinCount: 0);
    private readonly SemaphoreSlim anonymousSlot = new(1);

    public bool IsDrained => queue.Reader.Completion.IsCompleted;

    /// <summary>
    /// Returns the batch, with its events, once it is on disk, applied, and seen by every follower. Calls are
    /// queued in the order they were made, without waiting for each other.
    /// </summary>
    /// <exception cref="EngineUnavailableException">None of the batch was journaled.</exception>
    public async Task<Batch> SubmitAsync(Batch batch)
    {
        await (batch.Count > 0 ? EnqueueAsync(batch) : Task.CompletedTask);
        return batch;
    }

    /// <summary>Moves the engine's time up to the clock's, and returns when the timers then due have fired.</summary>
    public async Task TickAsync()
    {
        using var tick = await SubmitAsync(Batch.Tick());
    }

    /// <summary>
    /// Runs on the matcher's thread, so it must be quick, and must return nothing that the book will change.
    /// </summary>
    public async Task<T> QueryAsync<T>(Func<MatchingEngine, T> read)
    {
        var query = new Query<T>(read);
        await EnqueueAsync(query);
        return query.Answer;
    }

    /// <summary>
    /// Callers without a key wait for each other, so that any number of them take one place in the queue.
    /// </summary>
    public async Task<T> QueryAnonymouslyAsync<T>(Func<MatchingEngine, T> read, CancellationToken cancellation)
    {
        var query = new Query<T>(read);
        await EnqueueAnonymouslyAsync(query, cancellation);
        return query.Answer;
    }

    /// <inheritdoc cref="QueryAnonymouslyAsync"/>
    public async Task EnqueueAnonymouslyAsync(Work query, CancellationToken cancellation)
    {
        await anonymousSlot.WaitAsync(cancellation);
        try
        {
            await EnqueueAsync(query);
        }
        finally
        {
            anonymousSlot.Release();
        }
    }

    public Work? Take() => queue.Reader.TryRead(out var work) ? work : null;

    /// <summary>Blocks the journal's thread until there may be something for it to do.</summary>
    public void Wait(TimeSpan longest)
    {
        woken.Wait(longest);
        woken.Reset();
    }

    public void Wake() => woken.Set();

    public void Close()
    {
        queue.Writer.TryComplete();
        Wake();
    }

    public void Dispose()
    {
        woken.Dispose();
        anonymousSlot.Dispose();
    }

    private async Task EnqueueAsync(Work work)
    {
        try
        {
            await queue.Writer.WriteAsync(work);
        }
        catch (ChannelClosedException)
        {
            throw new EngineUnavailableException("The engine is stopping.");
        }

        Wake();
        await work.Done;
    }
}
