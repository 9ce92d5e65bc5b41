using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// Any number of levels, in price order. A level keeps its slot for life, so a cancel goes straight to it. An emptied
/// level stays until its room is needed: nothing is shifted, and its price is usually wanted again.
/// </summary>
internal struct SortedLevels
{
    // Passing more empty levels than this discards them, so that they cannot slow one cancel after another.
    private const int MostSkipped = 16;

    // Sorted with the most aggressive last, where most changes happen. Entries past the count hold the free slots.
    private Entry[] entries;
    private Level[] levels;
    private int count;

    /// <summary>Takes over levels that all hold orders, and leaves each in its slot.</summary>
    public SortedLevels(Side side, ReadOnlySpan<Level> occupied)
    {
        (entries, levels) = (new Entry[2 * occupied.Length], new Level[2 * occupied.Length]);
        Depth = count = occupied.Length;
        occupied.CopyTo(levels);
        for (var slot = 0; slot < entries.Length; slot++)
        {
            entries[slot] = new Entry((int)side.Rank(new Price(levels[slot].Price)), slot);
        }

        entries.AsSpan(0, count).Sort((one, other) => one.Rank.CompareTo(other.Rank));
    }

    /// <summary>False for the default, which has no room for a level.</summary>
    public readonly bool InUse => levels is not null;

    /// <summary>The number of levels from the best that holds orders back to the worst.</summary>
    public int Depth { get; private set; }

    public readonly ref Level this[int slot] => ref levels[slot];

    /// <summary>The level that many steps behind the best. Only the best is sure to hold orders.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ref Level AtDepth(int depth) => ref levels[entries[Depth - 1 - depth].Slot];

    /// <summary>Finds or makes the level of a price, for an order that is about to join it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Occupy(Side side, Price price)
    {
        // A busy book has a level at every penny, so the distance from the best is a good guess.
        var (rank, best) = ((int)side.Rank(price), Depth - 1);
        var place = best < 0 ? -1 : best + ((rank - entries[best].Rank) / (int)Price.PerCent);
        if ((uint)place >= (uint)count || entries[place].Rank != rank)
        {
            place = Search(rank, price);
        }

        Depth = Math.Max(Depth, place + 1);
        return entries[place].Slot;
    }

    /// <summary>For when the best level has been emptied.</summary>
    public void FindBest()
    {
        var before = Depth;
        while (Depth > 0 && AtDepth(0).First == 0)
        {
            Depth--;
        }

        count = Depth == 0 || before - Depth > MostSkipped ? Depth : count;
    }

    private int Search(int rank, Price price)
    {
        var place = FirstAtOrAbove(rank);
        if (place < count && entries[place].Rank == rank)
        {
            return place;
        }

        if (count == entries.Length)
        {
            MakeRoom();
            place = FirstAtOrAbove(rank);
        }

        var slot = entries[count].Slot;
        entries.AsSpan(place, count - place).CopyTo(entries.AsSpan(place + 1));
        entries[place] = new Entry(rank, slot);
        levels[slot] = new Level { Price = (int)price.TenThousandths };
        count++;
        Depth += place < Depth ? 1 : 0;
        return place;
    }

    private readonly int FirstAtOrAbove(int rank)
    {
        var (start, length) = (0, count);
        while (length > 0)
        {
            // A mask instead of a branch, which would be mispredicted half the time.
            var half = length >> 1;
            var below = (int)(((long)entries[start + half].Rank - rank) >> 63);
            start += (length - half) & below;
            length = half;
        }

        return start;
    }

    private void MakeRoom()
    {
        var kept = 0;
        for (var place = 0; place < count; place++)
        {
            if (levels[entries[place].Slot].First != 0)
            {
                (entries[kept], entries[place]) = (entries[place], entries[kept]);
                kept++;
            }
        }

        Depth = count = kept;
        var old = entries.Length;
        if (4 * kept > 3 * old)
        {
            Array.Resize(ref entries, 2 * old);
            Array.Resize(ref levels, entries.Length);
            for (var slot = old; slot < entries.Length; slot++)
            {
                entries[slot] = new Entry(0, slot);
            }
        }
    }

    private readonly record struct Entry(int Rank, int Slot);
}
