using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// The open contracts of each Market Maker's orders over the designated protocols, by series and side, for
/// §18(c)(2)(A). Every other order counts into slot 0, which nothing reads: that is cheaper than asking which it is.
/// </summary>
internal sealed class OrderSizes
{
    private long[] sizes = new long[16];
    private int count = 1;

    /// <summary>For an order that has just been accepted, loaded or carried into a new day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Order order)
    {
        if (order.Has(OrderState.Designated))
        {
            ref var slot = ref order.Owner.MakerIn(order.Series.Class).SizeSlot(order.Series, order.Side);
            order.SizeSlot = slot != 0 ? slot : slot = NewSlot();
            Change(order, order.Leaves);
        }
    }

    public void Change(Order order, int contracts) => sizes[order.SizeSlot] += contracts;

    /// <summary>All that a Market Maker has on one side of a series, its quote included.</summary>
    public long Available(MarketMaker maker, Series series, Side side) =>
        (maker.Quote(series, side)?.Leaves ?? 0)
        + (maker.HasSizeSlots && maker.SizeSlot(series, side) is not 0 and var slot ? sizes[slot] : 0);

    public void Clear() => count = 1;

    private int NewSlot()
    {
        if (count == sizes.Length)
        {
            Array.Resize(ref sizes, 2 * count);
        }

        sizes[count] = 0;
        return count++;
    }
}
