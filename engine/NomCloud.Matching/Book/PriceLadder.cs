using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// One side's levels. Most series of a market have only a few; a side that outgrows those keeps its levels sorted from
/// then on. Either way a level stays in its slot while it holds orders, so a cancel goes straight to it.
/// </summary>
internal struct PriceLadder()
{
    private SortedLevels sorted;
    private FewLevels few = new();

    /// <summary>The number of levels from the best that holds orders back to the worst.</summary>
    public readonly int Depth => sorted.InUse ? sorted.Depth : few.Depth;

    [UnscopedRef]
    public ref Level this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref sorted.InUse ? ref sorted[slot] : ref few[slot];
    }

    /// <summary>The level that many steps behind the best. Only the best is sure to hold orders.</summary>
    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Level AtDepth(int depth) =>
        ref sorted.InUse ? ref sorted.AtDepth(depth) : ref few[few.SlotAtDepth(depth)];

    /// <summary>Finds or makes the level of a price, for an order that is about to join it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Occupy(Side side, Price price) =>
        sorted.InUse ? sorted.Occupy(side, price)
        : few.TryOccupy(side, price, out var slot) ? slot
        : Outgrow(side, price);

    /// <summary>For a level that an order has left. Returns the best price, given what it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Price Leave(Side side, int slot, in Level level, Price best)
    {
        if (!sorted.InUse)
        {
            few.VacateIfEmpty(slot);
            return side.PriceOf(Math.Max(few.BestRank, side.Rank(side.NoPrice())));
        }

        if (level.Price != best.TenThousandths || level.First != 0)
        {
            return best;
        }

        sorted.FindBest();
        return sorted.Depth == 0 ? side.NoPrice() : new Price(sorted.AtDepth(0).Price);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Outgrow(Side side, Price price)
    {
        sorted = new SortedLevels(side, few.All);
        return sorted.Occupy(side, price);
    }
}
