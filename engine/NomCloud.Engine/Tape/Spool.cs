using System.Globalization;
using NomCloud.Contracts;
using NomCloud.Engine.Disk;

namespace NomCloud.Engine.Tape;

/// <summary>
/// Sealed segments on the engine's own disk, where they survive a crash and an outage of Storage. Thread-safe.
/// </summary>
internal sealed class Spool
{
    /// <summary>
    /// The last segment says where the tape resumes. The rest of these are uploaded again if Storage loses its last
    /// writes, as an emulator does when it is killed.
    /// </summary>
    private const int KeptAfterUpload = 32;
    private const string Extension = ".tape";

    private readonly Lock sync = new();
    private readonly string directory;
    private readonly List<TapePosition> segments = [];

    public Spool(string directory)
    {
        this.directory = Directory.CreateDirectory(directory).FullName;
        Reload();
    }

    public TapePosition? Last
    {
        get
        {
            lock (sync)
            {
                return segments.Count > 0 ? segments[^1] : null;
            }
        }
    }

    public void DeleteDrafts() => DurableFile.DeleteDrafts(directory);

    /// <summary>Finds the segments that another process has left.</summary>
    public void Reload()
    {
        lock (sync)
        {
            segments.Clear();
            foreach (var file in Directory.EnumerateFiles(directory, $"*{Extension}"))
            {
                if (Path.GetFileNameWithoutExtension(file).Split('-') is [var ticks, var sequence]
                    && long.TryParse(ticks, CultureInfo.InvariantCulture, out var utcTicks)
                    && long.TryParse(sequence, CultureInfo.InvariantCulture, out var number))
                {
                    segments.Add(PartReader.PositionOf(utcTicks, number));
                }
            }

            segments.Sort();
        }
    }

    public string PathOf(TapePosition segment) =>
        Path.Combine(
            directory, FormattableString.Invariant($"{segment.At.UtcTicks:D19}-{segment.Sequence:D19}{Extension}"));

    public List<TapePosition> After(TapePosition position)
    {
        lock (sync)
        {
            return segments.FindAll(segment => segment > position);
        }
    }

    public void Add(TapePosition through, byte[] segment)
    {
        DurableFile.Write(PathOf(through), segment);
        lock (sync)
        {
            segments.Add(through);
        }
    }

    public void Release(TapePosition uploaded)
    {
        List<TapePosition> released;
        lock (sync)
        {
            var stored = segments.FindLastIndex(segment => segment <= uploaded) + 1;
            released = segments[..Math.Max(0, stored - KeptAfterUpload)];
            segments.RemoveRange(0, released.Count);
        }

        released.ForEach(segment => File.Delete(PathOf(segment)));
    }
}
