using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomCloud.Matching;

/// <summary>
/// Up to four levels, held inline and in no order. Their ranks are compared all at once, so a quote that moves has
/// nothing to search or shift, and leaves the processor no branch to guess.
/// </summary>
internal struct FewLevels()
{
    private const int Most = 4;
    private const int Vacant = int.MinValue;

    private Vector128<int> ranks = Vector128.Create(Vacant);
    private Slots levels;

    /// <summary>How many levels hold orders.</summary>
    public readonly int Depth
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Most - BitOperations.PopCount(SlotsOf(ranks, Vector128.Create(Vacant)));
    }

    /// <summary>The rank of the best level, or one below every price.</summary>
    public readonly int BestRank
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Highest(ranks).ToScalar();
    }

    [UnscopedRef]
    public readonly ReadOnlySpan<Level> All => levels;

    [UnscopedRef]
    public ref Level this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref levels[slot & (Most - 1)];
    }

    /// <summary>The slot of the level that many steps behind the best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int SlotAtDepth(int depth)
    {
        var left = ranks;
        for (; depth > 0; depth--)
        {
            left = Vector128.ConditionalSelect(Vector128.Equals(left, Highest(left)), Vector128.Create(Vacant), left);
        }

        return BitOperations.TrailingZeroCount(SlotsOf(left, Highest(left)));
    }

    /// <summary>Finds or makes the level of a price. False if there is no room for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryOccupy(Side side, Price price, out int slot)
    {
        // The price's own slot is in the lower bits, and so comes before any vacant one.
        var rank = Vector128.Create((int)side.Rank(price));
        var choices = SlotsOf(ranks, rank) | (SlotsOf(ranks, Vector128.Create(Vacant)) << Most);
        slot = BitOperations.TrailingZeroCount(choices) & (Most - 1);
        if (choices == 0)
        {
            return false;
        }

        ranks = Vector128.ConditionalSelect(Only(slot), rank, ranks);
        this[slot].Price = (int)price.TenThousandths;
        return true;
    }

    /// <summary>For a level that an order has left. Its slot is free again if that was the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void VacateIfEmpty(int slot)
    {
        var isEmpty = Vector128.Equals(Vector128.Create(this[slot].First), Vector128<int>.Zero);
        ranks = Vector128.ConditionalSelect(Only(slot) & isEmpty, Vector128.Create(Vacant), ranks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Only(int slot) => Vector128.Equals(Vector128<int>.Indices, Vector128.Create(slot));

    /// <summary>A bit for each slot that has the rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint SlotsOf(Vector128<int> ranks, Vector128<int> rank) =>
        Vector128.Equals(ranks, rank).ExtractMostSignificantBits();

    /// <summary>The highest of the four, in every element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Highest(Vector128<int> ranks)
    {
        var pairs = Vector128.Max(ranks, Vector128.Shuffle(ranks, Vector128.Create(1, 0, 3, 2)));
        return Vector128.Max(pairs, Vector128.Shuffle(pairs, Vector128.Create(2, 3, 0, 1)));
    }

    [InlineArray(Most)]
    private struct Slots
    {
        private Level level;
    }
}
