using System.Buffers;
using System.Diagnostics;
using System.Runtime.InteropServices;
using NomCloud.Contracts;
using NomCloud.Engine.Disk;
using NomCloud.Matching;

namespace NomCloud.Engine.Sequencing;

/// <summary>A command in the journal.</summary>
/// <param name="Note">What its gateway wanted kept with it. The book never sees this.</param>
internal readonly record struct Entry(long Sequence, EngineCommand Command, string? Note);

/// <summary>
/// Commands from one sender that are journaled together, and then their events. One thread holds it at a time:
/// the sender's, each of the pipeline's, and the sender's again, which disposes it to the pool.
/// </summary>
internal sealed class Batch : Work, IDisposable
{
    /// <summary>A batch is sent on at about this size, so that no sender holds up the others for long.</summary>
    private const int FullCount = 256;
    private const int FullBytes = 256 << 10;
    private const int MostEventsPooled = 4_096;
    private const int MostPooled = 160;

    // The last one returned is the next one used, since it is still in the processor's cache.
    private static readonly Stack<Batch> Pool = [];

    private readonly ArrayBufferWriter<byte> records = new();
    private readonly ArrayBufferWriter<byte> record = new();
    private readonly List<(EngineCommand Command, string? Note)> entries = [];
    private readonly List<int> eventStarts = [];
    private long first;

    public Sender Sender { get; private set; } = null!;

    public DateTimeOffset At { get; private set; }

    /// <summary>The book's time and last event once the batch was applied.</summary>
    public TapePosition Position { get; private set; }

    /// <summary>Read back from the journal at a restart. A follower may have acted on it before.</summary>
    public bool Replayed { get; private set; }

    /// <summary>The request that the commands came in, if it is being traced.</summary>
    public string? TraceParent { get; private set; }

    public int Count => entries.Count;

    public bool IsFull => Count >= FullCount || records.WrittenCount >= FullBytes;

    /// <summary>Those of the timers that fell due, then those of each command.</summary>
    public ReadOnlySpan<EngineEvent> Events => Buffer.Events;

    /// <summary>Those of the timers that fell due before the first command.</summary>
    public ReadOnlySpan<EngineEvent> TimerEvents => Events[..eventStarts[0]];

    public EventBuffer Buffer { get; } = new();

    [field: ThreadStatic]
    private static CommandCodec Codec => field ??= new CommandCodec();

    public Entry this[int index] => new(first + index, entries[index].Command, entries[index].Note);

    public static Batch From(string sender) => From(new Sender(sender));

    public static Batch From(Sender sender)
    {
        Batch batch;
        lock (Pool)
        {
            batch = Pool.Count > 0 ? Pool.Pop() : new Batch();
        }

        batch.Sender = sender;
        batch.TraceParent = Activity.Current is { Recorded: true } activity ? activity.Id : null;
        return batch;
    }

    public static Batch Tick() => From("clock").Add(EngineCommand.Tick(default));

    /// <exception cref="InvalidDataException">The frame does not hold batches.</exception>
    public static IEnumerable<Batch> AllIn(Frame frame)
    {
        var next = frame.First;
        for (var bytes = frame.Body; !bytes.IsEmpty;)
        {
            var batch = From(bytes.TakeText());
            for (var stored = bytes.TakeBytes(); !stored.IsEmpty;)
            {
                var note = stored.TakeText();
                batch.entries.Add((Codec.Read(stored.TakeBytes().Span), note.Length > 0 ? note : null));
            }

            batch.Replayed = true;
            batch.Stamp(next, frame.At);
            next += batch.Count;
            yield return batch;
        }
    }

    public Batch Add(in EngineCommand command, string? note = null)
    {
        record.ResetWrittenCount();
        CommandCodec.Write(command with { Ticks = 0 }, record);

        // The book gets the command as a replay will read it, so the two cannot differ.
        entries.Add((Codec.Read(record.WrittenSpan), string.IsNullOrEmpty(note) ? null : note));
        records.PutText(note ?? "");
        records.PutBytes(record.WrittenSpan);
        return this;
    }

    public ReadOnlySpan<EngineEvent> EventsOf(int index) => Events[eventStarts[index]..eventStarts[index + 1]];

    public void Put(IBufferWriter<byte> frame)
    {
        frame.PutText(Sender.Name);
        frame.PutBytes(records.WrittenSpan);
    }

    public void Stamp(long sequence, DateTimeOffset at)
    {
        (first, At) = (sequence, at);
        foreach (ref var entry in CollectionsMarshal.AsSpan(entries))
        {
            entry.Command = entry.Command with { At = at };
        }
    }

    public override void AtMatcher(Matcher matcher)
    {
        // Timers fire first, so that their events are not counted as a command's. A tick's events are theirs.
        if (entries is [{ Command.Kind: not CommandKind.Tick } next, ..])
        {
            matcher.Advance(first, next.Command, this);
        }

        var all = CollectionsMarshal.AsSpan(entries);
        foreach (ref readonly var entry in all.Length < MatchingEngine.AnticipationDistance ? [] : all)
        {
            matcher.Engine.Anticipate(entry.Command);
        }

        for (var index = 0; index < all.Length; index++)
        {
            eventStarts.Add(Buffer.Count);
            matcher.Apply(first + index, all[index].Command, this);
        }

        eventStarts.Add(Buffer.Count);
        Position = matcher.EndBatch();
    }

    public override void AtFollowers(IReadOnlyList<IFollower> followers)
    {
        for (var index = 0; index < followers.Count; index++)
        {
            followers[index].Follow(this);
        }
    }

    public override void Complete()
    {
        // Nobody waits for a replay.
        var unclaimed = Replayed;
        base.Complete();
        if (unclaimed)
        {
            Dispose();
        }
    }

    public void Dispose()
    {
        if (Sender is not null && Buffer.Count <= MostEventsPooled)
        {
            (Sender, Replayed) = (null!, false);
            records.ResetWrittenCount();
            entries.Clear();
            eventStarts.Clear();
            Buffer.Clear();
            Renew();
            lock (Pool)
            {
                if (Pool.Count < MostPooled)
                {
                    Pool.Push(this);
                }
            }
        }
    }
}
