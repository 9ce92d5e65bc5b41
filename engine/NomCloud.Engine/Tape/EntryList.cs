using System.Buffers;
using NomCloud.Contracts;

namespace NomCloud.Engine.Tape;

/// <summary>
/// Entries in order, in pieces of memory that are used again. A segment's are tens of megabytes, and a list that was
/// made afresh for each would hold trading up as it grew, and then as it was collected.
/// </summary>
internal sealed class EntryList : IDisposable
{
    private const int PieceLength = 1_024;
    private const int PiecesKept = 768;

    private static readonly ArrayPool<string> UnderlyingPool = ArrayPool<string>.Create(PieceLength, PiecesKept);
    private static readonly ArrayPool<TapeEntry> EntryPool = ArrayPool<TapeEntry>.Create(PieceLength, PiecesKept);

    private readonly List<(string[] Underlyings, TapeEntry[] Entries)> pieces = [];

    public int Count { get; private set; }

    public ref readonly TapeEntry this[int index] => ref pieces[index / PieceLength].Entries[index % PieceLength];

    public string UnderlyingAt(int index) => pieces[index / PieceLength].Underlyings[index % PieceLength];

    // One at a time and in two parts. After a bulk copy of references, the next collection would have to scan them all.
    public void Add(string underlying, in TapeEntry entry)
    {
        if (Count == pieces.Count * PieceLength)
        {
            pieces.Add((UnderlyingPool.Rent(PieceLength), EntryPool.Rent(PieceLength)));
        }

        var (underlyings, entries) = pieces[^1];
        underlyings[Count % PieceLength] = underlying;
        entries[Count++ % PieceLength] = entry;
    }

    /// <summary>How many are at or before a position.</summary>
    public int CountThrough(TapePosition position)
    {
        var (low, high) = (0, Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = this[middle].Position <= position ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public EntryList CopyFrom(int start)
    {
        var copy = new EntryList();
        for (var index = start; index < Count; index++)
        {
            copy.Add(UnderlyingAt(index), this[index]);
        }

        return copy;
    }

    public void Dispose()
    {
        foreach (var (underlyings, entries) in pieces)
        {
            UnderlyingPool.Return(underlyings);
            EntryPool.Return(entries);
        }

        pieces.Clear();
        Count = 0;
    }
}
