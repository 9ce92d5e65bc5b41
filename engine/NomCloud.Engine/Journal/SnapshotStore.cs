using Microsoft.Extensions.Logging;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Journal;

/// <summary>Keeps the latest few snapshots. They only save time: the journal alone gives the same state.</summary>
internal sealed partial class SnapshotStore(string data, ILogger logger)
{
    private const int FormatVersion = 1;
    private const int Kept = 3;

    private readonly NumberedFiles snapshots = SnapshotsIn(data);

    /// <summary>The entry of the newest, or 0.</summary>
    public long Latest => snapshots.Numbers().LastOrDefault();

    public static NumberedFiles SnapshotsIn(string data) => new(data, "snapshot", FormatVersion);

    /// <summary>The newest that is sound and that this release's book reads, if any, with the book restored.</summary>
    public SnapshotFile? RestoreLatest(Matcher matcher)
    {
        foreach (var sequence in Enumerable.Reverse(snapshots.Numbers()))
        {
            SnapshotFile? snapshot = null;
            try
            {
                snapshot = SnapshotFile.Open(snapshots, sequence);
                matcher.Restore(
                    snapshot.Part(Matcher.SnapshotPart) ?? throw new InvalidDataException("It holds no book."));
                return snapshot;
            }
            catch (InvalidDataException error)
            {
                snapshot?.Dispose();
                LogSkipped(sequence, error.Message);
            }
        }

        return null;
    }

    public void DeleteDrafts() => DurableFile.DeleteDrafts(snapshots.Folder);

    public SnapshotDraft Begin(long sequence, DateTimeOffset at) => new(snapshots, sequence, at);

    public void Finish(SnapshotDraft draft, TimeSpan pause)
    {
        try
        {
            draft.Finish();
            foreach (var old in snapshots.Numbers().SkipLast(Kept))
            {
                File.Delete(snapshots.PathOf(old));
            }

            LogTaken(draft.Sequence, (long)pause.TotalMilliseconds);
        }
        catch (IOException error)
        {
            LogFailed(draft.Sequence, error.Message);
        }
    }

    [LoggerMessage(LogLevel.Information, "Took a snapshot at journal entry {Sequence}, pausing for {Pause} ms")]
    private partial void LogTaken(long sequence, long pause);

    [LoggerMessage(LogLevel.Warning, "The snapshot at journal entry {Sequence} failed: {Cause}")]
    private partial void LogFailed(long sequence, string cause);

    [LoggerMessage(LogLevel.Warning, "Passing over the snapshot at journal entry {Sequence}: {Cause}")]
    private partial void LogSkipped(long sequence, string cause);
}
