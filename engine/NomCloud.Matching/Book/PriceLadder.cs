using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>The orders at one price, as a queue in time order.</summary>
internal struct Level
{
    public int First;
    public int Last;
    public int Price;

    /// <summary>Where the contracts of <see cref="ShadedSize"/> are displayed.</summary>
    public int ShadedPrice;

    public long Size;

    /// <summary>The part of <see cref="Size"/> that is displayed behind the price.</summary>
    public long ShadedSize;
}

/// <summary>
/// One side's levels in price order. A level keeps its slot for life, so a cancel goes straight to it. An emptied
/// level stays until it is the best or its room is needed: nothing is shifted, and its price is usually wanted again.
/// </summary>
internal struct PriceLadder
{
    // Sorted with the best last, where most changes happen. Rungs past the count hold the free slots.
    private Rung[] rungs = [];
    private Level[] levels = [];

    public PriceLadder()
    {
    }

    public int Count { get; private set; }

    public readonly ref Level this[int slot] => ref levels[slot];

    /// <summary>The level that many steps behind the best. Only the best is sure to hold orders.</summary>
    public readonly ref Level AtDepth(int depth) => ref levels[rungs[Count - 1 - depth].Slot];

    /// <summary>Finds or makes the level of a price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlotOf(Side side, Price price)
    {
        var (rank, top) = ((int)side.Rank(price), Count - 1);
        if (top >= 0)
        {
            // A busy book has a level at every penny, so the distance from the best is a good guess.
            var guess = top - (int)((uint)(rungs[top].Rank - rank) / (uint)Price.PerCent);
            if (guess >= 0 && rungs[guess].Rank == rank)
            {
                return rungs[guess].Slot;
            }
        }

        return Search(rank, price);
    }

    public void DropEmptyBest()
    {
        while (Count > 0 && AtDepth(0).First == 0)
        {
            Count--;
        }
    }

    private int Search(int rank, Price price)
    {
        var place = FirstAtOrAbove(rank);
        if (place < Count && rungs[place].Rank == rank)
        {
            return rungs[place].Slot;
        }

        if (Count == rungs.Length)
        {
            MakeRoom();
            place = FirstAtOrAbove(rank);
        }

        var slot = rungs[Count].Slot;
        rungs.AsSpan(place, Count - place).CopyTo(rungs.AsSpan(place + 1));
        rungs[place] = new Rung(rank, slot);
        levels[slot] = new Level { Price = (int)price.TenThousandths };
        Count++;
        return slot;
    }

    private readonly int FirstAtOrAbove(int rank)
    {
        var (start, length) = (0, Count);
        while (length > 0)
        {
            // A mask instead of a branch, which would be mispredicted half the time.
            var half = length >> 1;
            var below = (int)(((long)rungs[start + half].Rank - rank) >> 63);
            start += (length - half) & below;
            length = half;
        }

        return start;
    }

    private void MakeRoom()
    {
        var kept = 0;
        for (var place = 0; place < Count; place++)
        {
            if (levels[rungs[place].Slot].First != 0)
            {
                (rungs[kept], rungs[place]) = (rungs[place], rungs[kept]);
                kept++;
            }
        }

        Count = kept;
        var old = rungs.Length;
        if (4 * kept >= 3 * old)
        {
            Array.Resize(ref rungs, Math.Max(2, 2 * old));
            Array.Resize(ref levels, rungs.Length);
            for (var slot = old; slot < rungs.Length; slot++)
            {
                rungs[slot] = new Rung(0, slot);
            }
        }
    }

    private readonly record struct Rung(int Rank, int Slot);
}
