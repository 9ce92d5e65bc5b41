using System.Buffers;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>
/// One port's reports on disk, numbered from 1, where they wait for a session that is slow or away. A restart
/// cuts the log back to the snapshot and the replay writes the same reports under the same numbers, so a session that
/// remembers one number sends each report once.
/// </summary>
internal sealed class ReportLog : IDisposable
{
    private const int FormatVersion = 1;
    private const int SegmentBytes = 4 << 20;
    private const int FullFrameBytes = 64 << 10;

    private readonly ArrayBufferWriter<byte> frame = new();
    private readonly NumberedFiles files;
    private HeldFrames? held;
    private LogWriter writer = null!;
    private int count;

    /// <param name="next">The number of the next report. Any from there on are dropped.</param>
    /// <exception cref="InvalidDataException">Reports before it are damaged.</exception>
    public ReportLog(string folder, long next, bool standby)
    {
        files = new NumberedFiles(folder, "reports", FormatVersion);
        if (standby)
        {
            held = new HeldFrames(files, next);
            return;
        }

        files.Numbers().FindAll(segment => segment >= next).ForEach(segment => File.Delete(files.PathOf(segment)));
        using var end = new LogReader(files, next);
        while (end.Segment is not null && end.Next < next)
        {
            end.ReadWritten();
        }

        writer = new LogWriter(files, end, SegmentBytes, LogWriter.OpenSegment);
        if (end.Segment is null)
        {
            writer.SkipTo(next);
        }
    }

    public long Next => writer.Next;

    public Signal Grown { get; } = new();

    public bool IsFull => frame.WrittenCount >= FullFrameBytes;

    public void Add(MessageBody report)
    {
        frame.PutText(report.ToString());
        count++;
    }

    /// <summary>Shows sessions what was added.</summary>
    /// <exception cref="IOException">Nothing was written, and the call may be tried again.</exception>
    public void Commit(DateTimeOffset at)
    {
        if (count > 0)
        {
            if (held is not null)
            {
                held.Add(count, at, frame.WrittenMemory);
            }
            else
            {
                writer.Append(count, at, frame.WrittenMemory, flush: false);
            }

            count = 0;
            frame.ResetWrittenCount();
            Grown.Raise();
        }
    }

    public void KeepUp() => held?.KeepUp();

    public void TakeOver() => (writer, held) = (held!.TakeOver(SegmentBytes, LogWriter.OpenSegment), null);

    public Action LaterFlush() => writer.LaterFlush();

    public LogReader ReadFrom(long number) => new(files, number);

    /// <summary>Deletes the files that hold only reports below a number.</summary>
    public void Release(long number) => files.Numbers()
        .FindAll(segment => segment <= number)
        .SkipLast(1)
        .ToList()
        .ForEach(segment => File.Delete(files.PathOf(segment)));

    public void Dispose() => writer?.Dispose();
}
