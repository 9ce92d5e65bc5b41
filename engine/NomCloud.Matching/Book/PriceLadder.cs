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
/// level stays until its room is needed: nothing is shifted, and its price is usually wanted again.
/// </summary>
internal struct PriceLadder()
{
    // Passing more empty levels than this discards them, so that they cannot slow one cancel after another.
    private const int MostSkipped = 16;

    // Sorted with the most aggressive last, where most changes happen. Rungs past the count hold the free slots.
    private Rung[] rungs = [new(0, 0), new(0, 1), new(0, 2), new(0, 3)];
    private Level[] levels = new Level[4];
    private int count;

    /// <summary>The number of levels from the best that holds orders back to the worst.</summary>
    public int Depth { get; private set; }

    public readonly ref Level this[int slot] => ref levels[slot];

    /// <summary>The level that many steps behind the best. Only the best is sure to hold orders.</summary>
    public readonly ref Level AtDepth(int depth) => ref levels[rungs[Depth - 1 - depth].Slot];

    /// <summary>Finds or makes the level of a price, for an order that is about to join it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Occupy(Side side, Price price)
    {
        // A busy book has a level at every penny, so the distance from the best is a good guess.
        var (rank, best) = ((int)side.Rank(price), Depth - 1);
        var place = best < 0 ? -1 : best + ((rank - rungs[best].Rank) / (int)Price.PerCent);
        if ((uint)place >= (uint)count || rungs[place].Rank != rank)
        {
            place = Search(rank, price);
        }

        Depth = Math.Max(Depth, place + 1);
        return rungs[place].Slot;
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
        if (place < count && rungs[place].Rank == rank)
        {
            return place;
        }

        if (count == rungs.Length)
        {
            MakeRoom();
            place = FirstAtOrAbove(rank);
        }

        var slot = rungs[count].Slot;
        rungs.AsSpan(place, count - place).CopyTo(rungs.AsSpan(place + 1));
        rungs[place] = new Rung(rank, slot);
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
            var below = (int)(((long)rungs[start + half].Rank - rank) >> 63);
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
            if (levels[rungs[place].Slot].First != 0)
            {
                (rungs[kept], rungs[place]) = (rungs[place], rungs[kept]);
                kept++;
            }
        }

        Depth = count = kept;
        var old = rungs.Length;
        if (4 * kept > 3 * old)
        {
            Array.Resize(ref rungs, 2 * old);
            Array.Resize(ref levels, rungs.Length);
            for (var slot = old; slot < rungs.Length; slot++)
            {
                rungs[slot] = new Rung(0, slot);
            }
        }
    }

    private readonly record struct Rung(int Rank, int Slot);
}
