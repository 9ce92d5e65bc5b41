using Microsoft.Extensions.Logging;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Journal;
using NomCloud.Engine.Publishing;

namespace NomCloud.Engine.Archive;

/// <summary>
/// Moves closed segments of the journal and the outbox from the volume to the archive. Whatever a start from the oldest
/// snapshot would read stays, so no start has to wait for Storage.
/// </summary>
internal sealed partial class Archiver(BlobArchive archive, string data, Publisher publisher, ILogger logger)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(1);
    private readonly NumberedFiles journal = Recovery.JournalIn(data);
    private readonly NumberedFiles outbox = Outbox.FilesIn(data);
    private readonly NumberedFiles snapshots = SnapshotStore.SnapshotsIn(data);
    private (long Entry, long OutboxNext) oldest;

    public Outage Outage { get; } = new("The archive", logger);

    public async Task RunAsync(CancellationToken stop)
    {
        while (true)
        {
            await Task.Delay(Outage.IsOn ? Outage.Pause : LookEvery, stop);
            try
            {
                ReadOldestSnapshot();
                await MoveAsync(journal, below: oldest.Entry + 1, stop);
                await MoveAsync(outbox, below: Math.Min(oldest.OutboxNext, publisher.ResumesAt), stop);
                Outage.Worked();
            }
            catch (Exception error) when (!stop.IsCancellationRequested)
            {
                Outage.Failed(error);
            }
        }
    }

    private void ReadOldestSnapshot()
    {
        if (snapshots.Numbers() is [var entry, ..] && entry != oldest.Entry)
        {
            try
            {
                using var snapshot = SnapshotFile.Open(snapshots, entry);
                oldest = (entry, snapshot.Part(Outbox.SnapshotPart) is { } part ? Outbox.NextIn(part) : 1);
            }
            catch (FileNotFoundException)
            {
                // A new snapshot has just put it out.
            }
        }
    }

    private async Task MoveAsync(NumberedFiles log, long below, CancellationToken stop)
    {
        var segments = log.Numbers();
        List<long>? archived = null;
        foreach (var (segment, next) in segments.Zip(segments.Skip(1)).TakeWhile(pair => pair.Second <= below))
        {
            await archive.StoreAsync(log, segment, replace: log == outbox, stop);

            // An outbox that was made again from the journal has the same messages, but may split them elsewhere.
            archived ??= log == outbox ? archive.Numbers(log) : [];
            foreach (var outdated in archived.Where(other => other > segment && other < next))
            {
                await archive.DeleteAsync(log, outdated, stop);
            }

            File.Delete(log.PathOf(segment));
            LogArchived(log.Kind, segment, next - 1);
        }
    }

    [LoggerMessage(LogLevel.Information, "Archived the {Log} from {First} to {Last}")]
    private partial void LogArchived(string log, long first, long last);
}
