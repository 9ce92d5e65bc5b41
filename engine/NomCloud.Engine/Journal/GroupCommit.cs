using System.Buffers;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Sequencing;
using NomCloud.Engine.Telemetry;

namespace NomCloud.Engine.Journal;

/// <summary>
/// The journal's thread. It takes all that arrived during the last flush, stamps it with the time, writes it as one
/// frame, and only then lets the book see it. So a full disk refuses commands, and leaves nothing to undo.
/// </summary>
internal sealed class GroupCommit(
    Sequencer sequencer, DataFolder folder, Pipeline pipeline, JournalClock clock, Meters meters, ILogger logger)
{
    private const int FullFrameBytes = 1 << 20;
    private const int LargestGroup = 4_096;

    private static readonly TimeSpan ClaimGoodBeforeWrite = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ClaimGoodAfterWrite = TimeSpan.FromSeconds(5);
    private readonly ArrayBufferWriter<byte> frame = new();
    private readonly List<Work> group = [];
    private LogWriter journal = null!;
    private SnapshotSchedule snapshots = null!;
    private Task running = Task.CompletedTask;

    public Outage Outage { get; } = new("The journal's disk", logger);

    /// <summary>The number of the last entry on disk.</summary>
    public long Sequence => journal.Next - 1;

    public DateTimeOffset Now => clock.Now;

    /// <param name="missed">Commands to journal first, and at the time of the last entry.</param>
    public void Start(LogWriter writer, SnapshotSchedule schedule, Batch? missed)
    {
        (journal, snapshots) = (writer, schedule);
        if (missed is not null)
        {
            Admit(missed);
            Commit(clock.Now);
        }

        running = Stage.OnItsOwnThread("journal", Run);
    }

    public async ValueTask StopAsync(bool handingOver)
    {
        sequencer.Close();
        await running;
        await snapshots.TakeLastAsync(Sequence, clock.Now, handingOver);
    }

    private void Run()
    {
        while (!sequencer.IsDrained)
        {
            Gather();
            if (group.Count == 0)
            {
                var stuck = Outage.IsOn || pipeline.Stopped.IsFaulted;
                sequencer.Wait(stuck ? JournalClock.LookEvery : clock.UntilTick(pipeline.Matcher.NextTimer));
                Gather();
            }

            if (frame.WrittenCount > 0)
            {
                clock.NoteActivity();
            }
            else if (clock.UntilTick(pipeline.Matcher.NextTimer) == TimeSpan.Zero)
            {
                Admit(Batch.Tick());
            }

            Commit(clock.Peek());
            snapshots.TakeIfDue(Sequence, clock.Now);
        }
    }

    private void Gather()
    {
        while (frame.WrittenCount < FullFrameBytes && group.Count < LargestGroup && sequencer.Take() is { } work)
        {
            Admit(work);
        }
    }

    private void Admit(Work work)
    {
        if (pipeline.Stopped.IsFaulted)
        {
            work.Fail(new EngineUnavailableException("The engine has failed, and must be restarted."));
        }
        else if (work is Batch { Sender.Refusal: { } earlier })
        {
            work.Fail(earlier);
        }
        else
        {
            (work as Batch)?.Put(frame);
            group.Add(work);
        }
    }

    private void Commit(DateTimeOffset at)
    {
        var next = journal.Next;
        var refusal = frame.WrittenCount > 0 ? Write(at) : null;
        foreach (var work in group)
        {
            if (work is Batch batch)
            {
                if (refusal is not null)
                {
                    batch.Sender.Refusal = refusal;
                    batch.Fail(refusal);
                    continue;
                }

                batch.Stamp(next, at);
                next += batch.Count;
            }

            pipeline.Add(work);
        }

        group.Clear();
        frame.ResetWrittenCount();
    }

    private Exception? Write(DateTimeOffset at)
    {
        try
        {
            folder.ConfirmClaim(ClaimGoodBeforeWrite);
            var began = Stopwatch.GetTimestamp();
            journal.Append(group.Sum(work => (work as Batch)?.Count ?? 0), at, frame.WrittenMemory, flush: true);
            meters.Flush.Record(Stopwatch.GetElapsedTime(began).TotalSeconds);
            ConfirmAfterWrite();
            clock.Stamped(at);
            Outage.Worked();
            return null;
        }
        catch (IOException error)
        {
            Outage.Failed(error);
            return new EngineUnavailableException("The journal cannot be written: its disk is full or failing.", error);
        }
        catch (Exception error)
        {
            pipeline.Fail(error);
            return error;
        }
    }

    private void ConfirmAfterWrite()
    {
        try
        {
            folder.ConfirmClaim(ClaimGoodAfterWrite);
        }
        catch (IOException error)
        {
            throw new InvalidOperationException("A write can be neither acknowledged nor refused.", error);
        }
    }
}
