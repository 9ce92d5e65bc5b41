using Azure.Storage.Blobs;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Tape;

/// <summary>
/// Writes one engine's quote tape. One thread records and commits; compression and upload happen on others, and only
/// a slow disk, never Storage, can hold that thread up.
/// </summary>
internal sealed class TapeWriter : IAsyncDisposable
{
    private const byte StateVersion = 1;
    private const int SegmentsWaiting = 3;

    private readonly CancellationTokenSource abandon = new();
    private readonly List<(string Underlying, TapeEntry Entry)> uncommitted = [];
    private readonly TapeSettings settings;
    private readonly Spool spool;
    private readonly Sealer sealer;
    private readonly SealingQueue sealing;
    private readonly OpenSegment open;
    private readonly Uploader uploader;
    private readonly Outage disk;
    private readonly CancellationToken stopping;
    private TapePosition resumedAfter;
    private TapePosition committed;
    private bool traded;
    private Task uploading = Task.CompletedTask;

    private TapeWriter(TapeSettings settings, Spool spool, TapeStore store, ILogger logger, CancellationToken stopping)
    {
        (this.settings, this.spool, this.stopping) = (settings, spool, stopping);
        sealer = new Sealer(settings.BlocksPerRun);
        sealing = new SealingQueue(SegmentsWaiting * (long)settings.LargestSegment);
        open = new OpenSegment(settings, Seal);
        uploader = new Uploader(settings, store, spool, logger);
        disk = new Outage("The tape's disk", logger);
    }

    /// <summary>Why the tape is not reaching Storage, or null while it is.</summary>
    public string? Fault => disk.IsOn ? "The disk is refusing its segments." : uploader.Fault;

    /// <summary>How many segments wait on disk.</summary>
    public int Backlog => spool.After(uploader.Stored).Count;

    /// <summary>Finds where the tape left off. It does not fail because Storage is down.</summary>
    /// <param name="stopping">Ends any wait for a full disk, then or later. The journal has what was not
    /// sealed.</param>
    /// <param name="standby">Another process writes the tape, until <see cref="TakeOver"/>.</param>
    public static async Task<TapeWriter> OpenAsync(
        TapeSettings settings, BlobServiceClient blobs, ILogger logger, CancellationToken stopping,
        bool standby = false)
    {
        var spool = new Spool(settings.Directory);
        var store = new TapeStore(blobs, settings.Engine);
        var stored = await SealedInStorageAsync(store, settings.StartTimeout, stopping);
        var writer = new TapeWriter(settings, spool, store, logger, stopping);
        writer.ResumeAfter(spool.Last ?? default);
        writer.ResumeAfter(stored);
        writer.open.IsStandby = true;
        if (!standby)
        {
            writer.TakeOver();
        }

        return writer;
    }

    /// <summary>
    /// Entries come in tape order. In a replay of the journal, those already sealed are not written again.
    /// </summary>
    public void Record(string underlying, in TapeEntry entry)
    {
        if (entry.Position <= resumedAfter)
        {
            sealer.ApplySealed(underlying, entry);
        }
        else
        {
            uncommitted.Add((underlying, entry));
        }
    }

    /// <summary>A ruling may soon wait for the next commit, so it goes to Storage ahead of its segment.</summary>
    public void RecordTrade() => traded = true;

    /// <summary>Everything through this position is recorded, and is in the journal.</summary>
    public void Commit(TapePosition position)
    {
        open.Commit(uncommitted, position, traded);
        uncommitted.Clear();
        (committed, traded) = (position, false);
        uploader.Wake();
    }

    /// <summary>In a standby: passes over the entries that the active engine has sealed.</summary>
    public void KeepUp()
    {
        var lastDay = resumedAfter.At.UtcDateTime.Date;
        spool.Reload();
        ResumeAfter(spool.Last ?? default);
        open.TakeThrough(resumedAfter, (underlying, entry) => sealer.ApplySealed(underlying, entry));
        if (resumedAfter.At.UtcDateTime.Date != lastDay)
        {
            sealer.ForgetWithdrawnAndExpired(resumedAfter.At);
        }
    }

    public void TakeOver()
    {
        spool.DeleteDrafts();
        KeepUp();
        open.IsStandby = false;
    }

    /// <summary>Makes the stop quick, by leaving the rest to a standby that has the same entries.</summary>
    public void HandOver()
    {
        // In this order, a snapshot that finds entries left unsealed is always given up.
        abandon.Cancel();
        open.IsStandby = true;
    }

    /// <summary>Begins to upload, once the journal has been replayed.</summary>
    /// <exception cref="InvalidDataException">The tape was written from a longer journal.</exception>
    public void Start()
    {
        if (committed < resumedAfter)
        {
            throw new InvalidDataException(
                $"The quote tape of engine '{settings.Engine}' reaches {EasternTime.Format(resumedAfter.At)}, past "
                + "the end of its journal. Restore the journal that wrote it, or give this engine another name.");
        }

        uploading = Task.Run(() => uploader.RunAsync(open, resumedAfter, abandon.Token));
    }

    /// <inheritdoc cref="IFollower.Capture"/>
    public Action<BinaryWriter> Capture()
    {
        open.Seal();
        TapePosition[] positions = [open.After, committed];
        var inForce = new List<(string Underlying, byte[] Block)>();
        var encoded = sealing.Add(entries: 0, () => inForce = sealer.EncodeInForce(abandon.Token));
        return state =>
        {
            encoded.GetAwaiter().GetResult();
            abandon.Token.ThrowIfCancellationRequested();
            state.Write(StateVersion);
            foreach (var position in positions)
            {
                state.Write(position.At.UtcTicks);
                state.Write(position.Sequence);
            }

            Sealer.Save(inForce, state);
        };
    }

    public void Restore(BinaryReader state)
    {
        if (state.ReadByte() is var version and not StateVersion)
        {
            throw new InvalidDataException(
                $"The snapshot's tape state is version {version}, and this release reads {StateVersion}.");
        }

        ResumeAfter(PartReader.PositionOf(state.ReadInt64(), state.ReadInt64()));
        committed = PartReader.PositionOf(state.ReadInt64(), state.ReadInt64());
        sealer.Restore(state);
    }

    public async ValueTask DisposeAsync()
    {
        abandon.CancelAfter(settings.StopTimeout);
        try
        {
            open.Seal();
            await sealing.Last;
            uploader.Stop();
            await uploading;
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            // The journal and the spool still have what did not go up.
        }

        await abandon.CancelAsync();
    }

    private static async Task<TapePosition> SealedInStorageAsync(TapeStore store, TimeSpan limit, CancellationToken ct)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(ct);
        timeout.CancelAfter(limit);
        try
        {
            return (await store.ReadHeadAsync(timeout.Token))?.Sealed ?? default;
        }
        catch (Exception) when (!ct.IsCancellationRequested)
        {
            // The spool is behind Storage only if it was lost or restored, and then the uploader refuses to go on.
            return default;
        }
    }

    private void ResumeAfter(TapePosition position)
    {
        open.ResumeAfter(position);
        resumedAfter = open.After;
    }

    private void Seal(TapeRange range) => sealing.Add(range.Entries.Count, () =>
    {
        var segment = sealer.Seal(range);
        range.Dispose();
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(stopping, abandon.Token);
        disk.RetryUntilWritten(() => spool.Add(range.Through, segment), giveUp.Token);
        uploader.Wake();
    });
}
