using System.IO.Hashing;
using NomCloud.Engine.Disk;

namespace NomCloud.Engine.Journal;

/// <summary>The engine's whole state after one journal entry, read back from a file whose checksum holds.</summary>
internal sealed class SnapshotFile : IDisposable
{
    public const int BufferBytes = 1 << 16;

    private const int TrailerBytes = sizeof(long) + sizeof(ulong);

    private readonly Dictionary<string, long> parts = [];
    private readonly FileStream file;

    private SnapshotFile(FileStream file)
    {
        this.file = file;
        var trailer = file.Length > TrailerBytes ? ReaderAt(file.Length - TrailerBytes) : throw Damaged();
        var start = trailer.ReadInt64();
        if (trailer.ReadUInt64() != Checksum(file, file.Length - sizeof(ulong)))
        {
            throw Damaged();
        }

        var contents = ReaderAt(start);
        Sequence = contents.ReadInt64();
        At = new DateTimeOffset(contents.ReadInt64(), TimeSpan.Zero);
        for (var left = contents.ReadInt32(); left > 0; left--)
        {
            parts[contents.ReadString()] = contents.ReadInt64();
        }
    }

    public long Sequence { get; }

    public DateTimeOffset At { get; }

    /// <exception cref="InvalidDataException">The file is damaged, or of another version.</exception>
    public static SnapshotFile Open(NumberedFiles snapshots, long sequence)
    {
        var file = snapshots.OpenRead(sequence);
        try
        {
            return new SnapshotFile(file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Of the start of a file, at whose end it leaves the position.</summary>
    public static ulong Checksum(FileStream file, long length)
    {
        var hash = new XxHash3();
        var buffer = new byte[BufferBytes];
        for (file.Position = 0; file.Position < length;)
        {
            var piece = buffer.AsSpan(0, (int)Math.Min(buffer.Length, length - file.Position));
            file.ReadExactly(piece);
            hash.Append(piece);
        }

        return hash.GetCurrentHashAsUInt64();
    }

    /// <summary>Null if whatever keeps that part was not running then. Read one part at a time.</summary>
    public BinaryReader? Part(string name) => parts.TryGetValue(name, out var offset) ? ReaderAt(offset) : null;

    public void Dispose() => file.Dispose();

    private BinaryReader ReaderAt(long offset)
    {
        file.Position = offset;
        return new BinaryReader(new BufferedStream(file, BufferBytes));
    }

    private InvalidDataException Damaged() => new($"{file.Name} does not match its checksum.");
}
