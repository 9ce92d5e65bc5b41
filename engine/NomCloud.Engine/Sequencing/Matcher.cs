using System.Diagnostics;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Matching;

namespace NomCloud.Engine.Sequencing;

/// <summary>Runs the matching engine. Only the one thread that owns it may call it.</summary>
/// <param name="timerMoved">Told when the next timer changes.</param>
internal sealed partial class Matcher(FatalEntries fatal, Action timerMoved, ILogger logger)
{
    public const string SnapshotPart = "book";

    private long nextTimerTicks = DateTimeOffset.MaxValue.UtcTicks;
    private long lastMarked;
    private Thread? owner;

    public MatchingEngine Engine { get; private set; } = new();

    /// <summary>Any thread may read it.</summary>
    public DateTimeOffset NextTimer => new(Volatile.Read(ref nextTimerTicks), TimeSpan.Zero);

    /// <summary>How many events there had been after the last batch. Any thread may read it.</summary>
    public long Events { get; private set; }

    /// <summary>As of the last batch. Any thread may read it, and may get parts of two batches.</summary>
    public StateUsage Usage { get; private set; } = new MatchingEngine().Usage;

    /// <summary>Fires the timers that are due by the time of an entry, which is to be applied next.</summary>
    public void Advance(long sequence, in EngineCommand command, Batch batch)
    {
        try
        {
            if (batch.Replayed)
            {
                ApplyMark(sequence, batch);
            }

            Engine.Advance(command, batch.Buffer);
        }
        catch (TimerException error)
        {
            throw Failed(sequence, command, batch, error);
        }
    }

    public void Apply(long sequence, in EngineCommand command, Batch batch)
    {
        AssertOwner();
        try
        {
            if (!batch.Replayed || ApplyMark(sequence, batch))
            {
                Engine.Apply(command, batch.Buffer);
            }
        }
        catch (Exception error)
        {
            throw Failed(sequence, command, batch, error);
        }
    }

    /// <summary>Ends a batch, and returns the engine's time and last event.</summary>
    public TapePosition EndBatch()
    {
        var due = (Engine.NextTimer ?? DateTimeOffset.MaxValue).UtcTicks;
        if (due != Interlocked.Exchange(ref nextTimerTicks, due))
        {
            timerMoved();
        }

        (Events, Usage) = (Engine.Sequence, Engine.Usage);
        return new TapePosition(Engine.Now, Events);
    }

    public void Restore(BinaryReader state)
    {
        Engine = MatchingEngine.Load(state.BaseStream);
        EndBatch();
    }

    /// <summary>False if the entry itself is left out.</summary>
    private bool ApplyMark(long sequence, Batch batch)
    {
        if (fatal.At(sequence) is not { } mark)
        {
            return true;
        }

        foreach (var closing in lastMarked < sequence ? mark.Before : [])
        {
            Engine.Apply(closing, batch.Buffer);
        }

        lastMarked = sequence;
        return !mark.IsLeftOut;
    }

    private InvalidOperationException Failed(long sequence, in EngineCommand command, Batch batch, Exception error)
    {
        if (fatal.TryMark(sequence, batch.Replayed, error)
            && error is TimerException { Remedy.Instruction: CloseClass closing })
        {
            LogClosed(closing.Underlying, error);
        }

        return new InvalidOperationException($"The book failed on journal entry {sequence} ({command.Kind}).", error);
    }

    [LoggerMessage(LogLevel.Error, "A timer of {Underlying} failed, so the class is closed for the day")]
    private partial void LogClosed(string underlying, Exception error);

    [Conditional("DEBUG")]
    private void AssertOwner() => Debug.Assert(
        (owner ??= Thread.CurrentThread) == Thread.CurrentThread, "Send commands through the sequencer.");
}
