namespace NomCloud.Engine.Disk;

/// <summary>Appends frames to a log, and starts a new segment when one is full. For one thread at a time.</summary>
internal sealed class LogWriter : IDisposable
{
    private const int WriteBackBytes = 512 << 10;

    private readonly NumberedFiles log;
    private readonly long segmentBytes;
    private readonly Func<string, FileStream> open;
    private byte[] buffer = [];
    private FileStream? file;
    private long length;
    private long next;

    /// <summary>Continues a log from where a reader stands, and discards whatever lies beyond.</summary>
    public LogWriter(NumberedFiles log, LogReader end, long segmentBytes, Func<string, FileStream> open)
    {
        (this.log, this.segmentBytes, this.open, next) = (log, segmentBytes, open, end.Next);
        foreach (var later in log.Numbers().Where(segment => segment > end.Segment).Reverse())
        {
            File.Delete(log.PathOf(later));
        }

        if (end.Segment is { } last)
        {
            (file, length) = (open(log.PathOf(last)), end.Offset);
            file.SetLength(length);

            // A killed process leaves its last write in the system's cache alone, and it has now been acted on.
            Flush();
        }
    }

    /// <summary>The number of the next record. Any thread may read the records below it.</summary>
    public long Next => Volatile.Read(ref next);

    public static FileStream OpenSegment(string path) =>
        new(path, FileMode.Open, FileAccess.Write, FileShare.Read, bufferSize: 0);

    /// <summary>Leaves out the numbers below one, which then starts a segment.</summary>
    public void SkipTo(long record)
    {
        next = record;
        StartSegment();
    }

    /// <summary>Starts a segment that no earlier writer has open, in case one has lost its lock but lives.</summary>
    public void StartAfresh() => StartSegment();

    /// <exception cref="IOException">Nothing was appended, and the call may be tried again.</exception>
    /// <exception cref="InvalidOperationException">The write failed and could not be undone.</exception>
    public void Append(int count, DateTimeOffset at, ReadOnlyMemory<byte> body, bool flush)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(body.Length, Frame.LongestBody);
        var segment = file is null || length >= segmentBytes ? StartSegment() : file;
        var size = Frame.HeaderBytes + body.Length;
        if (buffer.Length < size)
        {
            buffer = new byte[Math.Max(size, buffer.Length * 2)];
        }

        new Frame(next, count, at, body).WriteHeader(buffer);
        body.Span.CopyTo(buffer.AsSpan(Frame.HeaderBytes));
        try
        {
            segment.Position = length;
            segment.Write(buffer, 0, size);
            segment.Flush(flush);
        }
        catch (IOException error)
        {
            Undo(segment, error);
            throw;
        }

        // A flush of many megabytes would fill the disk's queue, and the journal's next flush would wait behind it.
        if (!flush && (length + size) / WriteBackBytes > length / WriteBackBytes)
        {
            DurableFile.StartWriteBack(segment, through: (length + size) / WriteBackBytes * WriteBackBytes);
        }

        length += size;
        Volatile.Write(ref next, next + count);
    }

    public void Flush() => file?.Flush(flushToDisk: true);

    /// <summary>Returns a flush of all that is written so far, which any thread may run later.</summary>
    public Action LaterFlush()
    {
        var segment = file;
        return () =>
        {
            try
            {
                segment?.Flush(flushToDisk: true);
            }
            catch (ObjectDisposedException) when (segment != Volatile.Read(ref file))
            {
                // It was flushed before the next was started.
            }
        };
    }

    public void Dispose() => file?.Dispose();

    private FileStream StartSegment()
    {
        Flush();
        DurableFile.Write(log.PathOf(next), log.Title);
        var started = open(log.PathOf(next));
        Interlocked.Exchange(ref file, started)?.Dispose();
        length = log.Title.Length;
        return started;
    }

    private void Undo(FileStream segment, IOException cause)
    {
        try
        {
            segment.SetLength(length);
            segment.Flush(flushToDisk: true);
        }
        catch (IOException)
        {
            throw new InvalidOperationException($"A failed write to the {log.Kind} could not be undone.", cause);
        }
    }
}
