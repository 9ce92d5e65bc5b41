namespace NomCloud.Engine.Disk;

/// <summary>
/// A standby's side of a log that is made from the journal. The standby makes the same records under the same numbers
/// as the active engine, and holds each in memory until it has read the other's on disk. For one thread.
/// </summary>
/// <param name="from">The number of the first record that will be held.</param>
internal sealed class HeldFrames(NumberedFiles log, long from)
{
    private readonly List<Frame> held = [];

    // Where the frame that ends at `from` starts, which spares a search. A restart may have moved it.
    private LogPosition? lastRead;

    public long Next => held.Count > 0 ? held[^1].Next : from;

    public void Add(int count, DateTimeOffset at, ReadOnlyMemory<byte> body) =>
        held.Add(new Frame(Next, count, at, body.ToArray()));

    /// <summary>Lets go of what is on disk.</summary>
    public void KeepUp()
    {
        try
        {
            if (held.Count > 0)
            {
                using var reader = Open();
                Release(reader);
            }
        }
        catch (IOException)
        {
            // The active engine deleted a segment as it was being opened.
        }
    }

    /// <summary>Once the folder is ours: writes what the other engine did not, and returns the log's writer.</summary>
    /// <exception cref="InvalidDataException">The log ends before the first record that is held.</exception>
    public LogWriter TakeOver(long segmentBytes, Func<string, FileStream> open)
    {
        using var reader = Open();
        if (reader.Segment is not null)
        {
            reader.MoveTo(Release(reader) ?? throw reader.Damage());
        }

        var writer = new LogWriter(log, reader, segmentBytes, open);
        if (reader.Segment is null)
        {
            writer.SkipTo(from);
        }

        held.ForEach(frame => writer.Append(frame.Count, frame.At, frame.Body, flush: false));
        return writer;
    }

    private LogReader Open()
    {
        var reader = new LogReader(log, from);
        if (lastRead is { } known && known.Segment == reader.Segment)
        {
            var head = reader.Position;
            reader.MoveTo(known);
            if (reader.Read()?.Next != from)
            {
                reader.MoveTo(head);
            }
        }

        return reader;
    }

    // The two engines may split the records into frames differently, so only an end that they share counts.
    private LogPosition? Release(LogReader reader)
    {
        var (passed, released, end) = (0, 0, Next);
        LogPosition? shared = null, before = null;
        do
        {
            while (passed < held.Count && held[passed].Next <= reader.Next)
            {
                passed++;
            }

            if (reader.Next == (passed > 0 ? held[passed - 1].Next : from))
            {
                (shared, released, lastRead) = (reader.Position, passed, before ?? lastRead);
            }

            before = reader.Position;
        }
        while (reader.Next < end && reader.Read() is not null);

        from = shared?.Next ?? from;
        held.RemoveRange(0, released);
        return shared;
    }
}
