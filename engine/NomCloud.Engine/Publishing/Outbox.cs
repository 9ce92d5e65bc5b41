using System.Buffers;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Sequencing;
using NomCloud.Engine.Settings;
using NomCloud.Matching;

namespace NomCloud.Engine.Publishing;

/// <summary>
/// Every bus message that the journal has given rise to, on disk and in order. Trading goes on in fixed memory while
/// the bus is down, and any message can be sent again. It is flushed only for a snapshot: a restart cuts it back to
/// there, and the replay writes the rest again.
/// </summary>
internal sealed class Outbox(
    EngineSettings settings, EngineHooks hooks, bool standby, ILogger logger, CancellationToken stopping)
    : IFollower, IDisposable
{
    public const string SnapshotPart = "outbox";
    private const int FormatVersion = 1;
    private const int FullFrameBytes = 1 << 20;

    private readonly NumberedFiles log = FilesIn(settings.Data);
    private readonly ArrayBufferWriter<byte> frame = new();
    private readonly Outage outage = new("The outbox's disk", logger);
    private HeldFrames? held = standby ? new HeldFrames(FilesIn(settings.Data), from: 1) : null;
    private LogWriter? writer;
    private int count;

    public string Name => SnapshotPart;

    /// <summary>The number that the next message will get.</summary>
    public long Next => Writer.Next;

    public Signal Grown { get; } = new();

    private LogWriter Writer => writer ??= CutBackTo(1);

    public static NumberedFiles FilesIn(string data, ISegmentArchive? archive = null) =>
        new(data, "outbox", FormatVersion) { Archive = archive };

    /// <summary>The number of the first message that a start from a snapshot makes again.</summary>
    public static long NextIn(BinaryReader state) => state.ReadInt64();

    public void Follow(Batch batch)
    {
        foreach (ref readonly var e in batch.Events)
        {
            if (e.MessageSequence != 0)
            {
                var message = MarketMessages.From(e, settings.Name)!;
                var body = JsonSerializer.SerializeToUtf8Bytes(message, WireJson.Options);
                new OutboxRecord(message.Underlying, message.Sequence, message.MessageId, batch.TraceParent ?? "", body)
                    .Put(frame);
                count++;
                if (frame.WrittenCount >= FullFrameBytes)
                {
                    Append(batch.At);
                }
            }
        }

        if (count > 0)
        {
            Append(batch.At);
        }
    }

    public Action<BinaryWriter> Capture()
    {
        var (flush, next) = (Writer.LaterFlush(), Next);
        return state =>
        {
            flush();
            state.Write(next);
        };
    }

    public void Restore(BinaryReader state)
    {
        var next = NextIn(state);
        held = standby ? new HeldFrames(log, next) : null;
        writer = standby ? null : CutBackTo(next);
    }

    public void KeepUp() => held?.KeepUp();

    public void TakeOver()
    {
        (writer, held) = (held!.TakeOver(settings.SegmentBytes, hooks.OpenSegment), null);
        writer.StartAfresh();
    }

    public void Dispose() => writer?.Dispose();

    private LogWriter CutBackTo(long next)
    {
        foreach (var segment in next == 1 ? log.Numbers() : [])
        {
            File.Delete(log.PathOf(segment));
        }

        using var reader = new LogReader(log, next);
        while (reader.Next != next)
        {
            _ = reader.Read() ?? throw new InvalidDataException(
                $"{reader.Damage().Message} Move the snapshots away, and the journal will make it again.");
        }

        return new LogWriter(log, reader, settings.SegmentBytes, hooks.OpenSegment);
    }

    // The commands are already in the journal, so their messages cannot be refused: trading waits for room.
    private void Append(DateTimeOffset at)
    {
        if (held is not null)
        {
            held.Add(count, at, frame.WrittenMemory);
        }
        else
        {
            outage.RetryUntilWritten(() => Writer.Append(count, at, frame.WrittenMemory, flush: false), stopping);
        }

        count = 0;
        frame.ResetWrittenCount();
        Grown.Raise();
    }
}
