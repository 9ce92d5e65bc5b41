namespace NomCloud.Engine.Disk;

/// <summary>Reads a log's frames in order across its segments, and stops before the first that is not sound.</summary>
internal sealed class LogReader : IDisposable
{
    private readonly NumberedFiles log;
    private readonly byte[] header = new byte[Frame.HeaderBytes];
    private byte[] body = [];
    private FileStream? file;

    /// <summary>Starts at the head of the segment that holds a record, or else of the oldest segment.</summary>
    public LogReader(NumberedFiles log, long from)
    {
        this.log = log;
        var segments = log.Numbers();
        Next = 1;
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

    /// <summary>The frame's body is valid until the next call.</summary>
    public Frame? Read()
    {
        if (file is null)
        {
            return null;
        }

        var found = RandomAccess.Read(file.SafeFileHandle, header, Offset);
        if (found == 0 && Segment != Next && File.Exists(log.PathOf(Next)))
        {
            Enter(Next);
            return Read();
        }

        if (Frame.BodyLength(header.AsSpan(0, found)) is not { } length)
        {
            return null;
        }

        if (body.Length < length)
        {
            body = new byte[Math.Max(length, body.Length * 2)];
        }

        found = RandomAccess.Read(file.SafeFileHandle, body.AsSpan(0, length), Offset + header.Length);
        if (Frame.Read(header, body.AsMemory(0, found)) is not { } frame || frame.First != Next)
        {
            return null;
        }

        Offset += header.Length + length;
        Next = frame.Next;
        return frame;
    }

    /// <summary>Reads a frame that is known to have been written.</summary>
    /// <exception cref="InvalidDataException">It is not there, or not sound.</exception>
    public Frame ReadWritten() => Read() ?? throw Damage();

    public InvalidDataException Damage() => new(Segment is { } segment
        ? $"The {log.Kind} is damaged or missing from record {Next}, at byte {Offset} of {log.PathOf(segment)}."
        : $"The {log.Kind} is missing from {log.Folder}.");

    public void Dispose() => file?.Dispose();

    private void Enter(long segment)
    {
        var next = log.OpenRead(segment);
        file?.Dispose();
        (file, Segment, Next, Offset) = (next, segment, segment, log.Title.Length);
    }
}
