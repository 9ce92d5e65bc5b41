using NomCloud.Engine.Settings;

namespace NomCloud.Engine.Tests.Rig;

/// <summary>A real disk that can be told to fill up, part of the way through a write, or to stall a flush.</summary>
internal sealed class FaultyDisk(string kind)
{
    private long room = long.MaxValue;
    private int flushes;

    public long Room
    {
        get => Volatile.Read(ref room);
        set => Volatile.Write(ref room, value);
    }

    public int Flushes => Volatile.Read(ref flushes);

    /// <summary>A flush returns only once this has ended.</summary>
    public Task FlushWaitsFor { get; set; } = Task.CompletedTask;

    /// <summary>The write is whole, and readers see it, but its flush reports an error.</summary>
    public bool FailsNextFlush { get; set; }

    public EngineHooks Hooks => new()
    {
        OpenSegment = path => path.EndsWith(kind, StringComparison.Ordinal)
            ? new Segment(this, path)
            : Disk.LogWriter.OpenSegment(path),
    };

    private sealed class Segment(FaultyDisk disk, string path)
        : FileStream(path, FileMode.Open, FileAccess.Write, FileShare.Read, bufferSize: 0)
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            var fits = (int)Math.Min(count, disk.Room);
            base.Write(buffer, offset, fits);
            disk.Room -= fits;
            if (fits < count)
            {
                throw new IOException("No space left on device");
            }
        }

        public override void Flush(bool flushToDisk)
        {
            if (flushToDisk)
            {
                Interlocked.Increment(ref disk.flushes);
                disk.FlushWaitsFor.Wait();
                if (disk.FailsNextFlush)
                {
                    disk.FailsNextFlush = false;
                    throw new IOException("Input/output error");
                }
            }

            base.Flush(flushToDisk);
        }
    }
}
