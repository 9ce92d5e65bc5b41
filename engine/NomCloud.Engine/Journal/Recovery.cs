using Microsoft.Extensions.Logging;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Sequencing;
using NomCloud.Engine.Settings;

namespace NomCloud.Engine.Journal;

/// <summary>
/// Brings the book and the followers to the end of the journal: the latest snapshot, then a replay. A standby goes on
/// replaying for as long as another process writes.
/// </summary>
internal sealed partial class Recovery(NumberedFiles journal, Pipeline pipeline, ILogger logger) : IDisposable
{
    private const int FormatVersion = 1;
    private const int MostBytesFollowedAtOnce = 16 << 20;
    private LogReader reader = null!;

    /// <summary>The entry of the snapshot used, or 0.</summary>
    public long SnapshotSequence { get; private set; }

    /// <summary>The last entry that the book has been given.</summary>
    public long Sequence => Math.Max(SnapshotSequence, reader.Next - 1);

    /// <summary>The time of that entry.</summary>
    public DateTimeOffset At { get; private set; }

    public static NumberedFiles JournalIn(string data, ISegmentArchive? archive = null) =>
        new(data, "journal", FormatVersion) { Archive = archive };

    /// <exception cref="InvalidDataException">The journal does not go on from the snapshot.</exception>
    public void Restore(SnapshotStore snapshots)
    {
        using var snapshot = snapshots.RestoreLatest(pipeline.Matcher);
        (SnapshotSequence, At) = (snapshot?.Sequence ?? 0, snapshot?.At ?? default);
        reader = new LogReader(journal, SnapshotSequence + 1);
        if (reader.Next > SnapshotSequence + 1 || (reader.Segment is null && SnapshotSequence > 0))
        {
            throw new InvalidDataException(
                $"The journal in {journal.Folder} lacks the segment that holds entry {SnapshotSequence + 1}.");
        }

        foreach (var follower in pipeline.Followers)
        {
            if (snapshot?.Part(follower.Name) is { } state)
            {
                follower.Restore(state);
            }
        }
    }

    /// <summary>
    /// Replays some of what another process has written, and says whether there is more. The last frame is left, since
    /// its writer takes it back if the flush fails.
    /// </summary>
    public bool Follow()
    {
        reader.MoveTo(reader.Position);
        var (start, settled, bytes) = (reader.Position, reader.Next, 0L);
        while ((bytes < MostBytesFollowedAtOnce || settled == start.Next) && reader.Read() is { } frame)
        {
            (settled, bytes) = (frame.First, bytes + frame.Body.Length);
        }

        reader.MoveTo(start);
        while (reader.Next < settled)
        {
            Replay(reader.ReadWritten());
        }

        return bytes >= MostBytesFollowedAtOnce && settled > start.Next;
    }

    /// <summary>Once the folder is ours: replays the rest, and returns the journal, ready for its next entry.</summary>
    /// <exception cref="InvalidDataException">Entries that were acknowledged cannot be read.</exception>
    public async Task<LogWriter> FinishAsync(EngineSettings settings, EngineHooks hooks)
    {
        await Task.Run(ReplayToEnd);
        SaveTornTail(TornTail.After(reader, journal), reader.Next);
        var writer = new LogWriter(journal, reader, settings.SegmentBytes, hooks.OpenSegment);
        reader.Dispose();
        if (writer.Next <= SnapshotSequence)
        {
            LogShort(writer.Next - 1, SnapshotSequence);
            writer.SkipTo(SnapshotSequence + 1);
        }

        LogRecovered(writer.Next - 1, SnapshotSequence);
        return writer;
    }

    public void Dispose() => reader?.Dispose();

    private Task ReplayToEnd()
    {
        reader.MoveTo(reader.Position);
        while (!pipeline.Stopped.IsFaulted && reader.Read() is { } frame)
        {
            Replay(frame);
        }

        return pipeline.CallFollowersAsync(_ => { });
    }

    private void Replay(Frame frame)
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
