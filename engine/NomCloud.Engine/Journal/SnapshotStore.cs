using System.Diagnostics;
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

    /// <summary>A disk that fails spoils the snapshot, which is logged, but stops nothing.</summary>
    /// <param name="isGivenUp">Asked before each write.</param>
    public void Write(Checkpoint checkpoint, long sequence, DateTimeOffset at, Func<bool> isGivenUp)
    {
        try
        {
            var began = Stopwatch.GetTimestamp();
            using var draft = new SnapshotDraft(snapshots, sequence, at, isGivenUp);
            checkpoint.WriteTo(draft);
            draft.Finish();
            foreach (var old in snapshots.Numbers().SkipLast(Kept))
            {
                File.Delete(snapshots.PathOf(old));
            }

            var took = Stopwatch.GetElapsedTime(began);
            LogTaken(sequence, (long)checkpoint.Pause.TotalMilliseconds, (long)took.TotalMilliseconds);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or OperationCanceledException)
        {
            LogFailed(sequence, error.Message);
        }
    }

    [LoggerMessage(
        LogLevel.Information, "Took a snapshot at journal entry {Sequence}, pausing for {Pause} ms, in {Took} ms")]
    private partial void LogTaken(long sequence, long pause, long took);

    [LoggerMessage(LogLevel.Warning, "The snapshot at journal entry {Sequence} failed: {Cause}")]
    private partial void LogFailed(long sequence, string cause);

    [LoggerMessage(LogLevel.Warning, "Passing over the snapshot at journal entry {Sequence}: {Cause}")]
    private partial void LogSkipped(long sequence, string cause);
}
