using System.Threading.Channels;
using NomCloud.Matching;

namespace NomCloud.Engine.Sequencing;

/// <summary>The one queue where every gateway's commands, and every question for the book, take their turn.</summary>
internal sealed class Sequencer : IDisposable
{
    private const int QueueLength = 256;

    private readonly Channel<Work> queue = Channel.CreateBounded<Work>(QueueLength);
    private readonly ManualResetEventSlim stirred = new();
    private readonly SemaphoreSlim strangers = new(1);

    public bool IsDrained => queue.Reader.Completion.IsCompleted;

    /// <summary>
    /// Returns the batch, with its events, once it is on disk, applied, and seen by every follower. Calls take their
    /// turns in the order they were made, without waiting for each other.
    /// </summary>
    /// <exception cref="EngineUnavailableException">None of the batch was journaled.</exception>
    public async Task<Batch> SubmitAsync(Batch batch)
    {
        await (batch.Count > 0 ? PassAsync(batch) : Task.CompletedTask);
        return batch;
    }

    /// <summary>Moves the engine's time up to the clock's, and returns when the timers then due have fired.</summary>
    public async Task TickAsync()
    {
        using var tick = await SubmitAsync(Batch.Tick());
    }

    /// <summary>
    /// Runs on the book's thread, so it must be quick, and must return nothing that the book will change.
    /// </summary>
    public async Task<T> AskAsync<T>(Func<MatchingEngine, T> ask)
    {
        var question = new Question<T>(ask);
        await PassAsync(question);
        return question.Answer;
    }

    /// <summary>
    /// Such questions wait for each other, so that any number of strangers take one place in the queue.
    /// </summary>
    public async Task<T> AskForAnyoneAsync<T>(Func<MatchingEngine, T> ask, CancellationToken cancellation)
    {
        var question = new Question<T>(ask);
        await PassForAnyoneAsync(question, cancellation);
        return question.Answer;
    }

    /// <inheritdoc cref="AskForAnyoneAsync"/>
    public async Task PassForAnyoneAsync(Work question, CancellationToken cancellation)
    {
        await strangers.WaitAsync(cancellation);
        try
        {
            await PassAsync(question);
        }
        finally
        {
            strangers.Release();
        }
    }

    public Work? Take() => queue.Reader.TryRead(out var work) ? work : null;

    /// <summary>Holds the journal's thread until there may be something for it to do.</summary>
    public void Wait(TimeSpan longest)
    {
        stirred.Wait(longest);
        stirred.Reset();
    }

    public void Stir() => stirred.Set();

    public void Close()
    {
        queue.Writer.TryComplete();
        Stir();
    }

    public void Dispose()
    {
        stirred.Dispose();
        strangers.Dispose();
    }

    private async Task PassAsync(Work work)
    {
        try
        {
            await queue.Writer.WriteAsync(work);
        }
        catch (ChannelClosedException)
        {
            throw new EngineUnavailableException("The engine is stopping.");
        }

        Stir();
        await work.Done;
    }
}
