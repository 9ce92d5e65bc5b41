using System.Text;
using NomCloud.Engine.Disk;

namespace NomCloud.Engine.Journal;

/// <summary>
/// A snapshot on its way down the pipeline. Each thread adds the state that it owns as a named part. The file ends
/// with the list of parts, that list's offset, and a checksum of all before it.
/// </summary>
/// <param name="sequence">The last journal entry that the state reflects.</param>
internal sealed class SnapshotDraft(NumberedFiles snapshots, long sequence, DateTimeOffset at)
{
    private readonly List<(string Name, long Offset)> parts = [];
    private FileStream? file;
    private IOException? failure;

    public long Sequence => sequence;

    /// <summary>A disk that fails spoils the snapshot, which <see cref="Finish"/> reports, but stops nothing.</summary>
    public void Add(string name, Action<BinaryWriter> save)
    {
        try
        {
            if (failure is null)
            {
                file ??= Begin();
                parts.Add((name, file.Position));
                Write(file, save);
            }
        }
        catch (IOException error)
        {
            failure = error;
        }
    }

    /// <exception cref="IOException">There is no new snapshot.</exception>
    public void Finish()
    {
        try
        {
            if (failure is not null || file is null)
            {
                throw failure ?? new IOException("The snapshot is empty.");
            }

            Write(file, WriteContents);
            var checksum = SnapshotFile.Checksum(file, file.Length);
            Write(file, writer => writer.Write(checksum));
            DurableFile.Publish(file, snapshots.PathOf(sequence));
        }
        catch (IOException) when (file is not null)
        {
            file.Dispose();
            File.Delete(file.Name);
            throw;
        }
    }

    private static void Write(FileStream file, Action<BinaryWriter> save)
    {
        using var writer =
            new BinaryWriter(new BufferedStream(file, SnapshotFile.BufferBytes), Encoding.UTF8, leaveOpen: true);
        save(writer);
    }

    private FileStream Begin()
    {
        file = DurableFile.Draft(snapshots.PathOf(sequence));
        file.Write(snapshots.Title);
        return file;
    }

    private void WriteContents(BinaryWriter writer)
    {
        var start = writer.BaseStream.Position;
        writer.Write(sequence);
        writer.Write(at.UtcTicks);
        writer.Write(parts.Count);
        foreach (var (name, offset) in parts)
        {
            writer.Write(name);
            writer.Write(offset);
        }

        writer.Write(start);
    }
}
