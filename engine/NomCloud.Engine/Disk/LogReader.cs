namespace NomCloud.Engine.Disk;

/// <summary>A place between two frames of a log.</summary>
internal readonly record struct LogPosition(long? Segment, long Offset, long Next);

/// <summary>Reads a log's frames in order across its segments, and stops before the first that is not sound.</summary>
internal sealed class LogReader : IDisposable
{
    private readonly NumberedFiles log;
    private readonly byte[] header = new byte[Frame.HeaderBytes];
    private List<long> segments;
    private byte[] body = [];
    private FileStream? file;

    /// <summary>Starts at the head of the segment that holds a record, or else of the oldest segment.</summary>
    public LogReader(NumberedFiles log, long from)
    {
        (this.log, segments, Next) = (log, log.Numbers(), 1);
        if (segments is [> 1 and var oldest, ..] && from < oldest && log.Archive is { } archive)
        {
            segments.InsertRange(0, archive.Numbers(log).Where(segment => segment < oldest));
        }

        if (segments.Count > 0)
        {
            Enter(segments.LastOrDefault(first => first <= from, segments[0]));
        }
    }

    /// <summary>The number of the next record.</summary>
    public long Next { get; private set; }

    /// <summary>Null in a log with no segments.</summary>
    public long? Segment { get; private set; }

    /// <summary>Where in the segment the next frame starts.</summary>
    public long Offset { get; private set; }

    public LogPosition Position => new(Segment, Offset, Next);

    /// <summary>
    /// Lists the folder and opens the segment afresh, which is what makes a network share show another machine's
    /// writes.
    /// </summary>
    public void MoveTo(LogPosition position)
    {
        segments = [.. segments.Where(known => known >= position.Segment).Union(log.Numbers()).Order()];
        if (position.Segment is { } segment)
        {
            Enter(segment);
            (Offset, Next) = (position.Offset, position.Next);
        }
        else if (segments.Count > 0)
        {
            Enter(segments[0]);
        }
    }

    /// <summary>The frame's body is valid until the next call.</summary>
    public Frame? Read()
    {
        if (file is null)
        {
            return null;
        }

        var found = RandomAccess.Read(file.SafeFileHandle, header, Offset);
        var frame = ReadBody(file, found);

        // A later segment prevails over what a writer that had lost its lock added to this one.
        if (Segment != Next && frame is not { Count: 0 }
            && (segments.BinarySearch(Next) >= 0 || (found == 0 && File.Exists(log.PathOf(Next)))))
        {
            Enter(Next);
            return Read();
        }

        if (frame is { } sound)
        {
            (Offset, Next) = (Offset + header.Length + sound.Body.Length, sound.Next);
        }

        return frame;
    }

    /// <summary>Reads a frame that is known to have been written.</summary>
    /// <exception cref="InvalidDataException">It is not there, or not sound.</exception>
    public Frame ReadWritten() => Read() ?? throw Damage();

    public InvalidDataException Damage() => new(Segment is { } segment
        ? $"The {log.Kind} is damaged or missing from record {Next}, at byte {Offset} of {log.PathOf(segment)}."
        : $"The {log.Kind} is missing from {log.Folder}.");

    public void Dispose() => file?.Dispose();

    private Frame? ReadBody(FileStream segment, int headerBytes)
    {
        if (Frame.BodyLength(header.AsSpan(0, headerBytes)) is not { } length)
        {
            return null;
        }

        if (body.Length < length)
        {
            body = new byte[Math.Max(length, body.Length * 2)];
        }

        var found = RandomAccess.Read(segment.SafeFileHandle, body.AsSpan(0, length), Offset + header.Length);
        return Frame.Read(header, body.AsMemory(0, found)) is { } frame && frame.First == Next ? frame : null;
    }

    private void Enter(long segment)
    {
        var next = log.OpenRead(segment);
        file?.Dispose();
        (file, Segment, Next, Offset) = (next, segment, segment, log.Title.Length);
    }
}
