using System.Buffers;
using NomCloud.Engine.Disk;
using QuickFix.Store;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>
/// A participant's sequence numbers, the messages sent to it, and how far its reports have been sent. One checksummed
/// write holds all three, so a crash cannot leave a report both sent and owed.
/// </summary>
internal sealed class SessionStore : IMessageStore
{
    private const int FormatVersion = 1;
    private const int SegmentBytes = 1 << 20;
    private const int SegmentsKept = 32;

    private readonly List<string> unwritten = [];
    private readonly ArrayBufferWriter<byte> frame = new();
    private readonly NumberedFiles files;
    private readonly LogWriter writer;
    private State state = new(BeginString: "", FirstRecord: 1, NextTarget: 1, NextReport: 1);
    private State written;
    private long bytesSincePruning;

    /// <exception cref="InvalidDataException">The store is damaged.</exception>
    public SessionStore(string folder, string beginString)
    {
        files = new NumberedFiles(folder, "sent", FormatVersion);

        // A crash may have left the last file empty.
        using var end = new LogReader(files, files.Numbers().SkipLast(1).LastOrDefault());
        while (end.Read() is { Body: var body })
        {
            state = State.Take(ref body);
        }

        TornTail.After(end, files);
        writer = new LogWriter(files, end, SegmentBytes, LogWriter.OpenSegment);
        NextTargetMsgSeqNum = (ulong)state.NextTarget;
        Prune();
        if (state.BeginString != beginString)
        {
            state = state with { BeginString = beginString };
            Reset();
        }

        written = state;
    }

    /// <summary>The first report that has no sequence number yet. A reset leaves it alone.</summary>
    public long NextReport
    {
        get => state.NextReport;
        set => state = state with { NextReport = value };
    }

    public ulong NextSenderMsgSeqNum
    {
        get => (ulong)(NextRecord - state.FirstRecord + 1);
        set => throw new NotSupportedException("Only sending a message moves this number.");
    }

    /// <summary>Stored only from <see cref="ConfirmReceived"/> on.</summary>
    public ulong NextTargetMsgSeqNum { get; set; }

    /// <summary>Only a session with opening hours asks when it began.</summary>
    public DateTime? CreationTime => DateTime.UnixEpoch;

    private long NextRecord => writer.Next + unwritten.Count;

    public bool Set(ulong msgSeqNum, string msg)
    {
        unwritten.Add(msg);
        return true;
    }

    /// <summary><see cref="Set"/> has already moved it.</summary>
    public void IncrNextSenderMsgSeqNum()
    {
    }

    public void IncrNextTargetMsgSeqNum() => NextTargetMsgSeqNum++;

    /// <summary>Every message so far has been acted on, and need not be asked for again after a crash.</summary>
    public void ConfirmReceived() => state = state with { NextTarget = (long)NextTargetMsgSeqNum };

    public void Reset()
    {
        NextTargetMsgSeqNum = 1;
        state = state with { FirstRecord = NextRecord, NextTarget = 1 };
    }

    public void Refresh()
    {
    }

    public void Get(ulong startSeqNum, ulong endSeqNum, List<string> messages)
    {
        var (first, last) = (Math.Max(RecordOf(startSeqNum), state.FirstRecord), RecordOf(endSeqNum));
        using var reader = new LogReader(files, first);
        while (reader.Next <= last && reader.Next < writer.Next && reader.ReadWritten() is { Body: var body } stored)
        {
            State.Take(ref body);
            for (var record = stored.First; record < stored.Next; record++)
            {
                Offer(record, body.TakeText());
            }
        }

        for (var i = 0; i < unwritten.Count; i++)
        {
            Offer(writer.Next + i, unwritten[i]);
        }

        void Offer(long record, string message)
        {
            if (record >= first && record <= last)
            {
                messages.Add(message);
            }
        }
    }

    /// <summary>Puts everything on disk. Nothing may reach the client before this.</summary>
    public void Flush()
    {
        if (state == written && unwritten.Count == 0)
        {
            return;
        }

        frame.ResetWrittenCount();
        state.Put(frame);
        unwritten.ForEach(frame.PutText);
        writer.Append(unwritten.Count, DateTimeOffset.UtcNow, frame.WrittenMemory, flush: true);
        unwritten.Clear();
        written = state;
        if ((bytesSincePruning += frame.WrittenCount) > SegmentBytes)
        {
            Prune();
        }
    }

    public void Dispose() => writer.Dispose();

    private long RecordOf(ulong seqNum) => state.FirstRecord + (long)Math.Min(seqNum, NextSenderMsgSeqNum) - 1;

    private void Prune()
    {
        bytesSincePruning = 0;
        foreach (var segment in files.Numbers().SkipLast(SegmentsKept))
        {
            File.Delete(files.PathOf(segment));
        }
    }

    /// <param name="FirstRecord">The record that holds sequence number 1.</param>
    private readonly record struct State(string BeginString, long FirstRecord, long NextTarget, long NextReport)
    {
        public static State Take(ref ReadOnlyMemory<byte> body) =>
            new(body.TakeText(), body.TakeNumber(), body.TakeNumber(), body.TakeNumber());

        public void Put(IBufferWriter<byte> body)
        {
            body.PutText(BeginString);
            body.PutNumber(FirstRecord);
            body.PutNumber(NextTarget);
            body.PutNumber(NextReport);
        }
    }
}
