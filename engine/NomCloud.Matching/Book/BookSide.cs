using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>The bids or the offers of a series, by price and then by time.</summary>
internal sealed class BookSide(Side side, OrderPool pool)
{
    /// <summary>How much memory one takes, with its first few levels.</summary>
    public const int Bytes = 208;

    private PriceLadder ladder = new();

    /// <summary>The best price at which interest rests, displayed or not; or <see cref="Sides.NoPrice"/>.</summary>
    public Price Best { get; private set; } = side.NoPrice();

    public bool IsEmpty => ladder.Depth == 0;

    /// <summary>How many orders are displayed behind their price.</summary>
    public int ShownBehind { get; private set; }

    /// <summary>The order with priority, on a side that is not empty.</summary>
    public Order First => pool[ladder.AtDepth(0).First];

    /// <summary>Its handle, or zero on an empty side.</summary>
    public int FirstHandle => IsEmpty ? 0 : ladder.AtDepth(0).First;

    /// <summary>The number of levels, some of which may be empty.</summary>
    public int Depth => ladder.Depth;

    public ref readonly Level AtDepth(int depth) => ref ladder.AtDepth(depth);

    /// <summary>The next in time at the same price.</summary>
    public Order? After(Order order) => pool.Find(pool.LinksOf(order.Handle).Next);

    public Order? FirstAt(int depth) => pool.Find(ladder.AtDepth(depth).First);

    /// <summary>Puts an order last in the queue at a price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Order order, Price price, Price display)
    {
        Debug.Assert(order is { IsLive: true, IsResting: false, Leaves: > 0 } && order.Side == side);
        Debug.Assert(side.Reaches(order.Limit, price) && side.Reaches(price, display));
        var slot = ladder.Occupy(side, price);
        ref var level = ref ladder[slot];
        (order.Price, order.Display, order.Level) = (price, display, slot);
        order.Set(OrderState.Resting);
        Best = side.Better(price, Best);

        // Handle 0 has links too, which nothing reads. Writing to them is cheaper than asking whether to.
        var (last, handle) = (level.Last, order.Handle);
        pool.LinksOf(handle) = new Links(last, 0);
        pool.LinksOf(last).Next = handle;
        (level.First, level.Last) = (IfNone(last, handle, level.First), handle);
        level.Size += order.Leaves;
        if (display != price)
        {
            level.PriceShownBehind = (int)display.TenThousandths;
            level.SizeShownBehind += order.Leaves;
            ShownBehind++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(Order order)
    {
        ref var level = ref ladder[order.Level];
        Shrink(ref level, order, order.Leaves);
        Unlink(ref level, order);
    }

    /// <summary>Takes contracts off an order, which keeps its place until none are left.</summary>
    public void Reduce(Order order, int contracts)
    {
        ref var level = ref ladder[order.Level];
        Shrink(ref level, order, contracts);
        if ((order.Leaves -= contracts) == 0)
        {
            Unlink(ref level, order);
        }
    }

    /// <summary>The best displayed price, and the contracts displayed there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Price Price, long Size) Displayed() =>
        ShownBehind == 0 ? (Best, IsEmpty ? 0 : ladder.AtDepth(0).Size) : FindDisplayed();

    /// <summary>Appends, in priority order, the orders that would trade at a price.</summary>
    public void CopyReaching(Price price, List<Order> orders)
    {
        for (var depth = 0; depth < Depth && side.Reaches(new Price(AtDepth(depth).Price), price); depth++)
        {
            for (var order = FirstAt(depth); order is not null; order = After(order))
            {
                orders.Add(order);
            }
        }
    }

    /// <summary>Appends, in time order, the orders of a level that are displayed behind its price.</summary>
    public void CopyShownBehind(int depth, List<Order> orders)
    {
        // They are mostly the latest, so the walk starts at the end.
        var (start, handle) = (orders.Count, AtDepth(depth).Last);
        for (var left = AtDepth(depth).SizeShownBehind; left > 0; handle = pool.LinksOf(handle).Previous)
        {
            if (pool[handle] is var order && order.Display != order.Price)
            {
                orders.Add(order);
                left -= order.Leaves;
            }
        }

        orders.Reverse(start, orders.Count - start);
    }

    public void CopyTo(List<Order> orders) => CopyReaching(side.NoPrice(), orders);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Shrink(ref Level level, Order order, int contracts)
    {
        Debug.Assert(order.IsResting && level.Price == order.Price.TenThousandths);
        Debug.Assert(contracts >= 0 && contracts <= order.Leaves && order.Leaves <= level.Size);
        level.Size -= contracts;
        if (order.Display != order.Price)
        {
            level.SizeShownBehind -= contracts;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unlink(ref Level level, Order order)
    {
        order.Unset(OrderState.Resting);
        if (order.Display != order.Price)
        {
            ShownBehind--;
        }

        var (previous, next) = pool.LinksOf(order.Handle);
        pool.LinksOf(next).Previous = previous;
        pool.LinksOf(previous).Next = next;
        (level.First, level.Last) = (IfNone(previous, next, level.First), IfNone(next, previous, level.Last));
        Best = ladder.Leave(side, order.Level, level, Best);
    }

    /// <summary>Chooses by a mask, since a branch on whether an order has a neighbour is often guessed wrong.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IfNone(int handle, int then, int otherwise) =>
        otherwise ^ ((otherwise ^ then) & ((handle - 1) >> 31));

    private (Price Price, long Size) FindDisplayed()
    {
        var best = (Price: side.NoPrice(), Size: 0L);
        for (var depth = 0; depth < Depth && side.Reaches(new Price(AtDepth(depth).Price), best.Price); depth++)
        {
            ref readonly var level = ref AtDepth(depth);
            best = Merge(best, new Price(level.Price), level.Size - level.SizeShownBehind);
            best = Merge(best, new Price(level.PriceShownBehind), level.SizeShownBehind);
        }

        return best.Price == side.NoPrice() ? (best.Price, 0) : best;
    }

    private (Price Price, long Size) Merge((Price Price, long Size) best, Price price, long size) =>
        size == 0 || !side.Reaches(price, best.Price) ? best : (price, price == best.Price ? best.Size + size : size);
}
