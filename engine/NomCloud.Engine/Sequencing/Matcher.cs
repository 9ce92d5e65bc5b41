using System.Diagnostics;
using NomCloud.Contracts;
using NomCloud.Matching;

namespace NomCloud.Engine.Sequencing;

/// <summary>Runs the matching engine. Only the one thread that owns it may call it.</summary>
/// <param name="timerMoved">Told when the next timer changes.</param>
internal sealed class Matcher(FatalEntries fatal, Action timerMoved)
{
    public const string SnapshotPart = "book";

    private long nextTimerTicks = DateTimeOffset.MaxValue.UtcTicks;
    private Thread? owner;

    public MatchingEngine Engine { get; private set; } = new();

    /// <summary>Any thread may read it.</summary>
    public DateTimeOffset NextTimer => new(Volatile.Read(ref nextTimerTicks), TimeSpan.Zero);

    /// <summary>How many events there had been after the last batch. Any thread may read it.</summary>
    public long Events { get; private set; }

    public void Apply(long sequence, in EngineCommand command, Batch batch)
    {
        AssertOwner();
        if (batch.Replayed && fatal.Contains(sequence))
        {
            return;
        }

        try
        {
            Engine.Apply(command, batch.Buffer);
        }
        catch (Exception error)
        {
            if (!batch.Replayed)
            {
                fatal.Add(sequence);
            }

            throw new InvalidOperationException(
                $"The book failed on journal entry {sequence} ({command.Kind}).", error);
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

        Events = Engine.Sequence;
        return new TapePosition(Engine.Now, Events);
    }

    public void Save(BinaryWriter state) => Engine.Save(state.BaseStream);

    public void Restore(BinaryReader state)
    {
        Engine = MatchingEngine.Load(state.BaseStream);
        EndBatch();
    }

    [Conditional("DEBUG")]
    private void AssertOwner() => Debug.Assert(
        (owner ??= Thread.CurrentThread) == Thread.CurrentThread, "Send commands through the sequencer.");
}
