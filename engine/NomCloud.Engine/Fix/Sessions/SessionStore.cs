using System.Buffers;
using NomCloud.Contracts;
using NomCloud.Engine.Disk;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>
/// A port's sequence numbers, the messages sent to it, and how far its reports have been sent. One checksummed
/// write holds all three, so a crash cannot leave a report both sent and owed.
/// </summary>
internal sealed class SessionStore : IDisposable
{
    private const int FormatVersion = 1;
    private const int SegmentBytes = 1 << 20;
    private const int SegmentsKept = 32;

    private readonly List<string> unwritten = [];
    private readonly ArrayBufferWriter<byte> frame = new();
    private readonly NumberedFiles files;
    private readonly LogWriter writer;
    private readonly DateTimeOffset loggedOnAt;
    private State state = new(BeginString: "", FirstRecord: 1, NextTarget: 1, NextReport: 1);
    private State written;
    private long bytesSincePruning;

    /// <param name="loggedOnAt">Every write carries it, which tells the next session the day of this one.</param>
    /// <exception cref="InvalidDataException">The store is damaged.</exception>
    public SessionStore(string folder, string beginString, DateTimeOffset loggedOnAt, bool resetDaily)
    {
        this.loggedOnAt = loggedOnAt;
        files = new NumberedFiles(folder, "sent", FormatVersion);

        // A crash may have left the last file empty.
        using var end = new LogReader(files, files.Numbers().SkipLast(1).LastOrDefault());
        var lastDay = Day;
        while (end.Read() is { Body: var body, At: var at })
        {
            (state, lastDay) = (State.Take(ref body), EasternTime.DateOf(at));
        }

        TornTail.After(end, files);
        writer = new LogWriter(files, end, SegmentBytes, LogWriter.OpenSegment);
        NextExpected = state.NextTarget;
        Prune();
        if (state.BeginString != beginString || (resetDaily && lastDay != Day))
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

    /// <summary>The Eastern day of the logon, by the exchange's clock.</summary>
    public DateOnly Day => EasternTime.DateOf(loggedOnAt);

    public long NextToSend => NextRecord - state.FirstRecord + 1;

    /// <summary>Stored only from <see cref="ConfirmReceived"/> on.</summary>
    public long NextExpected { get; set; }

    private long NextRecord => writer.Next + unwritten.Count;

    public string TooLow(long received) => $"MsgSeqNum too low, expecting {NextExpected} but received {received}";

    /// <summary>Takes the message that has the number <see cref="NextToSend"/>.</summary>
    public void Add(string message) => unwritten.Add(message);

    /// <summary>Every message so far has been acted on, and need not be asked for again after a crash.</summary>
    public void ConfirmReceived() => state = state with { NextTarget = NextExpected };

    public void Reset()
    {
        NextExpected = 1;
        state = state with { FirstRecord = NextRecord, NextTarget = 1 };
    }

    /// <summary>Those of the messages from one number through another that are still stored.</summary>
    public List<string> Read(long firstNumber, long lastNumber)
    {
        var (first, last) = (state.FirstRecord + firstNumber - 1, state.FirstRecord + lastNumber - 1);
        var messages = new List<string>();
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

        return messages;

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
        writer.Append(unwritten.Count, loggedOnAt, frame.WrittenMemory, flush: true);
        unwritten.Clear();
        written = state;
        if ((bytesSincePruning += frame.WrittenCount) > SegmentBytes)
        {
            Prune();
        }
    }

    public void Dispose() => writer.Dispose();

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
