using Microsoft.Extensions.Logging;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Sequencing;
using NomCloud.Engine.Settings;

namespace NomCloud.Engine.Journal;

/// <summary>Brings the book and the followers to the end of the journal: the latest snapshot, then a replay.</summary>
internal sealed partial class Recovery(EngineSettings settings, Pipeline pipeline, ILogger logger)
{
    private const int FormatVersion = 1;

    private readonly NumberedFiles journal = JournalIn(settings.Data);

    /// <summary>The entry of the snapshot used, or 0.</summary>
    public long SnapshotSequence { get; private set; }

    /// <summary>The time of the last entry.</summary>
    public DateTimeOffset At { get; private set; }

    public static NumberedFiles JournalIn(string data) => new(data, "journal", FormatVersion);

    /// <summary>Returns the journal, ready for its next entry.</summary>
    /// <exception cref="InvalidDataException">Entries that were acknowledged cannot be read.</exception>
    public async Task<LogWriter> RunAsync(SnapshotStore snapshots, Func<string, FileStream> openSegment)
    {
        Restore(snapshots);
        using var reader = new LogReader(journal, SnapshotSequence + 1);
        if (reader.Next > SnapshotSequence + 1 || (reader.Segment is null && SnapshotSequence > 0))
        {
            throw new InvalidDataException(
                $"The journal in {journal.Folder} lacks the segment that holds entry {SnapshotSequence + 1}.");
        }

        await Task.Run(() => Replay(reader));
        SaveTornTail(TornTail.After(reader, journal), reader.Next);
        var writer = new LogWriter(journal, reader, settings.SegmentBytes, openSegment);
        if (writer.Next <= SnapshotSequence)
        {
            LogShort(writer.Next - 1, SnapshotSequence);
            writer.SkipTo(SnapshotSequence + 1);
        }

        LogRecovered(writer.Next - 1, SnapshotSequence);
        return writer;
    }

    private void Restore(SnapshotStore snapshots)
    {
        using var snapshot = snapshots.RestoreLatest(pipeline.Matcher);
        if (snapshot is null)
        {
            return;
        }

        (SnapshotSequence, At) = (snapshot.Sequence, snapshot.At);
        foreach (var follower in pipeline.Followers)
        {
            if (snapshot.Part(follower.Name) is { } state)
            {
                follower.Restore(state);
            }
        }
    }

    private Task Replay(LogReader reader)
    {
        while (!pipeline.Stopped.IsFaulted && reader.Read() is { } frame)
        {
            if (frame.First > SnapshotSequence)
            {
                At = frame.At;
                foreach (var batch in Batch.AllIn(frame))
                {
                    pipeline.Add(batch);
                }
            }
        }

        var last = new Query<bool>(_ => true);
        pipeline.Add(last);
        return last.Done;
    }

    // Damage to the very last write would look the same as a write cut short, so the bytes are kept for an operator.
    private void SaveTornTail(byte[] tail, long next)
    {
        if (tail.Length > 0)
        {
            var path = journal.PathOf(next) + ".torn";
            LogTorn(tail.Length, next - 1, path);
            try
            {
                File.WriteAllBytes(path, tail);
            }
            catch (IOException)
            {
                // A full disk is the likeliest cause of the tear, and must not stop the start as well.
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Recovered to journal entry {Sequence}, replaying those after {Snapshot}")]
    private partial void LogRecovered(long sequence, long snapshot);

    [LoggerMessage(LogLevel.Warning, "Cut an unfinished write of {Bytes} bytes after entry {Sequence}; see {Path}")]
    private partial void LogTorn(int bytes, long sequence, string path);

    [LoggerMessage(LogLevel.Warning, "The journal ends at entry {Sequence}; going on from the snapshot at {Snapshot}")]
    private partial void LogShort(long sequence, long snapshot);
}
