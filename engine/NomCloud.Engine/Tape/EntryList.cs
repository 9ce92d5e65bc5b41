using System.Buffers;
using NomCloud.Contracts;

namespace NomCloud.Engine.Tape;

internal readonly record struct UnderlyingEntry(string Underlying, TapeEntry Entry);

/// <summary>
/// Entries in order, in pieces of memory that are used again. A segment's are tens of megabytes, and a list that was
/// made afresh for each would hold trading up as it grew, and then as it was collected.
/// </summary>
internal sealed class EntryList : IDisposable
{
    private const int PieceLength = 1_024;
    private const int PiecesKept = 768;

    private static readonly ArrayPool<UnderlyingEntry> Pool =
        ArrayPool<UnderlyingEntry>.Create(PieceLength, PiecesKept);

    private readonly List<UnderlyingEntry[]> pieces = [];

    public int Count { get; private set; }

    public ref readonly UnderlyingEntry this[int index] => ref pieces[index / PieceLength][index % PieceLength];

    public void Add(ReadOnlySpan<UnderlyingEntry> entries)
    {
        while (!entries.IsEmpty)
        {
            if (Count == pieces.Count * PieceLength)
            {
                pieces.Add(Pool.Rent(PieceLength));
            }

            var taken = Math.Min(entries.Length, PieceLength - (Count % PieceLength));
            entries[..taken].CopyTo(pieces[^1].AsSpan(Count % PieceLength));
            entries = entries[taken..];
            Count += taken;
        }
    }

    /// <summary>How many are at or before a position.</summary>
    public int CountThrough(TapePosition position)
    {
        var (low, high) = (0, Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = this[middle].Entry.Position <= position ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public EntryList CopyFrom(int start)
    {
        var copy = new EntryList();
        for (var index = start; index < Count; index = start + copy.Count)
        {
            var rest = pieces[index / PieceLength].AsSpan(index % PieceLength);
            copy.Add(rest[..Math.Min(rest.Length, Count - index)]);
        }

        return copy;
    }

    public void Dispose()
    {
        pieces.ForEach(piece => Pool.Return(piece));
        pieces.Clear();
        Count = 0;
    }
}
