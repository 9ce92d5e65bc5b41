using System.Text;
using NomCloud.Engine.Disk;

namespace NomCloud.Engine.Journal;

/// <summary>
/// A snapshot that is being written, as named parts. The file ends with the list of parts, that list's offset, and a
/// checksum of all before it.
/// </summary>
/// <param name="sequence">The last journal entry that the state reflects.</param>
internal sealed class SnapshotDraft(NumberedFiles snapshots, long sequence, DateTimeOffset at, Func<bool> isGivenUp)
    : IDisposable
{
    private readonly List<(string Name, long Offset)> parts = [];
    private FileStream? file;

    public void Add(string name, Action<BinaryWriter> save)
    {
        file ??= Begin();
        parts.Add((name, file.Position));
        Write(file, save);
    }

    public void Finish()
    {
        Write(file ?? throw new InvalidOperationException("The snapshot is empty."), WriteContents);
        var checksum = SnapshotFile.Checksum(file, file.Length);
        Write(file, writer => writer.Write(checksum));
        DurableFile.Publish(file, snapshots.PathOf(sequence));
    }

    /// <summary>Deletes it, unless it was finished.</summary>
    public void Dispose()
    {
        if (file is not null)
        {
            file.Dispose();
            File.Delete(file.Name);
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
        file = new SteadilyFlushedFile(DurableFile.DraftPath(snapshots.PathOf(sequence)), isGivenUp);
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

    /// <summary>A file system makes the journal's flush wait for this file's, so each of these is kept small.</summary>
    private sealed class SteadilyFlushedFile(string path, Func<bool> isGivenUp)
        : FileStream(path, FileMode.Create, FileAccess.ReadWrite, FileShare.None, bufferSize: 0)
    {
        private const int BytesEachFlush = 1 << 20;

        private int unflushed;

        // In a derived class, a span is written through this too.
        public override void Write(byte[] buffer, int offset, int count)
        {
            if (isGivenUp())
            {
                throw new OperationCanceledException("A standby is waiting for the folder.");
            }

            base.Write(buffer, offset, count);
            if ((unflushed += count) >= BytesEachFlush)
            {
                unflushed = 0;
                Flush(flushToDisk: true);
            }
        }
    }
}
