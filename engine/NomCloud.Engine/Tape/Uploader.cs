using System.Diagnostics;
using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;

namespace NomCloud.Engine.Tape;

/// <summary>
/// Brings Storage up to date: first the spool's segments, then a slice of the open one, and last the head.
/// </summary>
internal sealed partial class Uploader(TapeSettings settings, TapeStore store, Spool spool, ILogger log)
{
    private const int MostSlices = 64;
    private static readonly TimeSpan ShortestDelay = TimeSpan.FromMilliseconds(5);

    private readonly Outage outage = new("Storage of the quote tape", log);
    private readonly Channel<bool> wakeUp = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    private TapePosition resumedAfter;
    private volatile TapeHead? head;
    private volatile string? fault;
    private volatile bool stopping;

    public string? Fault => fault;

    /// <summary>The last segment that Storage is known to hold.</summary>
    public TapePosition Stored => head?.Sealed ?? default;

    public void Wake() => wakeUp.Writer.TryWrite(true);

    /// <summary>Ends <see cref="RunAsync"/> once everything is stored, or at the first failure.</summary>
    public void Stop()
    {
        stopping = true;
        Wake();
    }

    /// <param name="resumed">Where this process took up the tape. Any segment that Storage has past it is not
    /// ours.</param>
    public async Task RunAsync(OpenSegment open, TapePosition resumed, CancellationToken ct)
    {
        resumedAfter = resumed;
        while (true)
        {
            var last = stopping;
            var began = Stopwatch.GetTimestamp();
            var wrote = await TryCatchUpAsync(open, last, ct);
            if (last)
            {
                return;
            }

            var rest = wrote ? settings.WriteInterval - Stopwatch.GetElapsedTime(began) : TimeSpan.Zero;
            await Task.Delay(fault is not null ? outage.Pause : rest > ShortestDelay ? rest : ShortestDelay, ct);
            if (fault is null)
            {
                await wakeUp.Reader.ReadAsync(ct);
            }
        }
    }

    private async Task<bool> TryCatchUpAsync(OpenSegment open, bool last, CancellationToken ct)
    {
        try
        {
            var wrote = await CatchUpAsync(open, last, ct);
            fault = null;
            outage.Worked();
            return wrote;
        }
        catch (Exception error) when (!ct.IsCancellationRequested)
        {
            // Whatever went wrong, trading goes on and the spool keeps the tape.
            outage.Failed(error);
            fault = error.GetBaseException().Message;
            return false;
        }
    }

    private async Task<bool> CatchUpAsync(OpenSegment open, bool last, CancellationToken ct)
    {
        // A write that failed may still have been made.
        var stored = head is { } known && fault is null ? known : await ReadHeadAsync(ct);
        var next = stored;
        foreach (var segment in spool.After(stored.Sealed))
        {
            next = await UploadAsync(segment, next, ct);
            if (next.Through.At - stored.Through.At > settings.LongestSegment * MostSlices
                && next.Through >= stored.Through)
            {
                // A long backlog shows its progress, and keeps it if Storage fails again.
                stored = await PublishAsync(next, ct);
            }
        }

        if (!ReferenceEquals(next, stored))
        {
            next = next with { SliceSet = 1 - stored.SliceSet };
        }

        using var range = open.Beyond(next, last || next.Through < stored.Through);
        if (range is not null)
        {
            next = await ExtendAsync(next, range, ct);
        }

        // Coverage never goes back: a segment that ends short of the stored slices waits for the next one.
        if (ReferenceEquals(next, stored) || next.Through < stored.Through)
        {
            return false;
        }

        if ((await PublishAsync(next, ct)).Slices.Count >= MostSlices)
        {
            open.Seal();
        }

        return true;
    }

    private async Task<TapeHead> ReadHeadAsync(CancellationToken ct)
    {
        var stored = await store.ReadHeadAsync(ct) ?? new TapeHead(default, default, 0, []);
        return head = head is null && stored.Sealed > resumedAfter ? throw ForeignSegments() : stored;
    }

    private async Task<TapeHead> UploadAsync(TapePosition segment, TapeHead before, CancellationToken ct)
    {
        var bytes = await File.ReadAllBytesAsync(spool.PathOf(segment), ct);
        var after = SegmentHeader.Decode(bytes).After;
        if (after < before.Sealed)
        {
            throw ForeignSegments();
        }

        if (after > before.Sealed)
        {
            LogHole(log, before.Sealed.At, after.At);
        }

        await store.WriteSegmentAsync(segment, bytes, ct);
        return new TapeHead(segment, segment, before.SliceSet, []);
    }

    private async Task<TapeHead> ExtendAsync(TapeHead before, TapeRange range, CancellationToken ct)
    {
        if (range.Entries.Count == 0)
        {
            return before with { Through = range.Through };
        }

        // The pool's few threads are serving sockets.
        var slice = await Task.Factory.StartNew(
            range.ToSlice, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await store.WriteSliceAsync(before.SliceSet, before.Slices.Count, slice, ct);
        return before with { Through = range.Through, Slices = [.. before.Slices, range.Through] };
    }

    private async Task<TapeHead> PublishAsync(TapeHead next, CancellationToken ct)
    {
        await store.WriteHeadAsync(next, ct);
        spool.Release(next.Sealed);
        return head = next;
    }

    private InvalidDataException ForeignSegments() => new(
        $"Storage holds segments for engine '{settings.Engine}' that its spool does not continue. "
        + "If another engine has this name, rename one. "
        + "If the data folder was lost or restored, start the engine again now that Storage answers.");

    [LoggerMessage(LogLevel.Error, "Neither Storage nor the spool has the quote tape from {From:O} to {To:O}.")]
    private static partial void LogHole(ILogger log, DateTimeOffset from, DateTimeOffset to);
}
