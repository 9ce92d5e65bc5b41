using System.Buffers;
using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Streams;

/// <summary>
/// The latest lines of one stream, numbered from 1 without gaps. Each reader keeps its own place, and the writer
/// waits for none of them: it overwrites the oldest lines, and a reader that still needed those is too slow.
/// </summary>
/// <param name="idleBytes">How much is kept for a reader that may come back.</param>
/// <param name="readBytes">How much is kept while there is a reader, which may fall behind in a burst.</param>
internal sealed class RecentLines(int idleBytes, int readBytes)
{
    private const int BlocksInSnapshot = 32;

    private readonly Lock sync = new();
    private readonly List<LineBlock> blocks = [new LineBlock().StartAt(1)];
    private long bytesBeforeLastBlock;
    private long last;
    private int readers;

    /// <summary>Raised after each batch that added lines.</summary>
    public Signal Grown { get; } = new();

    public long Last => Volatile.Read(ref last);

    public int Readers => Volatile.Read(ref readers);

    /// <summary>The memory that its lines take. For any thread.</summary>
    public long Bytes
    {
        get
        {
            lock (sync)
            {
                return bytesBeforeLastBlock + blocks[^1].Bytes;
            }
        }
    }

    /// <summary>Counts a reader in, unless there are so many already. Each that is must <see cref="Leave"/>.</summary>
    public bool TryJoin(int most)
    {
        lock (sync)
        {
            return readers < most && ++readers > 0;
        }
    }

    public void Leave()
    {
        lock (sync)
        {
            readers--;
        }
    }

    /// <summary>Whether a reader that has seen up to a line can be given all the rest.</summary>
    public bool CanResumeAfter(long seen)
    {
        lock (sync)
        {
            return seen >= blocks[0].First - 1 && seen <= last;
        }
    }

    public void Add(ReadOnlySpan<byte> line, string? underlying)
    {
        lock (sync)
        {
            if (blocks[^1].IsFull)
            {
                var surplus = blocks.Count + 1 - ((readers > 0 ? readBytes : idleBytes) / LineBlock.FullBytes);
                var block = surplus > 0 && !blocks[0].IsInSnapshot ? blocks[0] : new LineBlock(LineBlock.FullCapacity);

                // One goes for the one that comes, and at most one more, so a reader just gone can still resume.
                bytesBeforeLastBlock += blocks[^1].Bytes;
                for (var left = Math.Min(surplus, 2); left > 0; left--)
                {
                    bytesBeforeLastBlock -= blocks[0].Bytes;
                    blocks.RemoveAt(0);
                }

                blocks.Add(block.StartAt(last + 1));
            }

            blocks[^1].Add(line, underlying);
            Volatile.Write(ref last, last + 1);
        }
    }

    /// <summary>Copies some lines after one and up to another, and returns the last. Null if they are gone.</summary>
    public long? Copy(long seen, long through, IReadOnlySet<string>? underlyings, IBufferWriter<byte> output)
    {
        lock (sync)
        {
            var index = blocks.Count - 1;
            while (index >= 0 && blocks[index].First > seen + 1)
            {
                index--;
            }

            if (index < 0)
            {
                return null;
            }

            var next = Math.Min(through + 1, blocks[index].Next);
            blocks[index].CopyTo(output, seen + 1, next, underlyings);
            return next - 1;
        }
    }

    // Only the thread that adds lines saves and restores them, so neither needs the lock.
    public Action<BinaryWriter> Capture()
    {
        LineBlock[] kept = [.. blocks.TakeLast(BlocksInSnapshot).SkipLast(1), blocks[^1].Copy()];
        Array.ForEach(kept, block => block.IsInSnapshot = true);
        return state =>
        {
            state.Write(kept.Length);
            Array.ForEach(kept, block => block.Write(state));
        };
    }

    public void Restore(BinaryReader state)
    {
        blocks.Clear();
        for (var left = state.ReadInt32(); left > 0; left--)
        {
            blocks.Add(LineBlock.Read(state));
        }

        (last, bytesBeforeLastBlock) = (blocks[^1].Next - 1, blocks.SkipLast(1).Sum(block => block.Bytes));
    }
}
