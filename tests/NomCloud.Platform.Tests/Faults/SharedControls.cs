using System.IO.MemoryMappedFiles;

namespace NomCloud.Platform.Tests.Faults;

internal enum DiskState
{
    Sound,
    Full,
    AboutToTear,
}

/// <summary>The exchange's clock and the state of the engine's disk, in memory that every process shares.</summary>
internal sealed class SharedControls : TimeProvider, IDisposable
{
    private const int OffsetAt = 0;
    private const int ShareAt = 8;
    private const int DiskAt = 16;
    private const int RefusalsAt = 20;
    private const int FixPortAt = 24;
    private const int JournalWritesAt = 28;
    private const int Length = 32;

    private readonly MemoryMappedFile file;
    private readonly MemoryMappedViewAccessor memory;

    public SharedControls(string path)
    {
        var shared = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite);
        file = MemoryMappedFile.CreateFromFile(
            shared, null, Length, MemoryMappedFileAccess.ReadWrite, HandleInheritability.None, leaveOpen: false);
        memory = file.CreateViewAccessor();
    }

    public DiskState Disk
    {
        get => (DiskState)memory.ReadInt32(DiskAt);
        set => memory.Write(DiskAt, (int)value);
    }

    /// <summary>How much of a failing write reaches the disk, from 0 to 1.</summary>
    public double ShareWritten
    {
        get => memory.ReadDouble(ShareAt);
        set => memory.Write(ShareAt, value);
    }

    public int WritesRefused
    {
        get => memory.ReadInt32(RefusalsAt);
        set => memory.Write(RefusalsAt, value);
    }

    public int JournalWrites
    {
        get => memory.ReadInt32(JournalWritesAt);
        set => memory.Write(JournalWritesAt, value);
    }

    /// <summary>That of the engine that last began to trade.</summary>
    public int FixPort
    {
        get => memory.ReadInt32(FixPortAt);
        set => memory.Write(FixPortAt, value);
    }

    public override DateTimeOffset GetUtcNow() => System.GetUtcNow().AddTicks(memory.ReadInt64(OffsetAt));

    public void SetClock(DateTimeOffset to) => memory.Write(OffsetAt, (to - System.GetUtcNow()).Ticks);

    public void Dispose()
    {
        memory.Dispose();
        file.Dispose();
    }
}
