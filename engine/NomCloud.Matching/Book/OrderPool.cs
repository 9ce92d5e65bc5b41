using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>An order's neighbours in its queue, as handles.</summary>
internal record struct Links(int Previous, int Next);

/// <summary>
/// Keeps orders for reuse, newest first so that they are still in cache. Handle 0 is no order. Queues are linked by
/// handle in one dense array, so a change touches no neighbouring order and costs no GC write barrier.
/// </summary>
internal sealed class OrderPool
{
    private Order[] orders = new Order[64];
    private Links[] links = new Links[64];
    private int count = 1;
    private int free;

    /// <summary>How many orders it has ever made.</summary>
    public int Size => count - 1;

    public Order this[int handle] => orders[handle];

    public Order? Find(int handle) => orders[handle];

    public ref Links LinksOf(int handle) => ref links[handle];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Preload(int handle)
    {
        Prefetch.Instance(orders[handle], Order.Bytes);
        Prefetch.Line(in links[handle]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PreloadHandle(int handle, HintBurst hints)
    {
        hints.Line(in orders[handle]);
        hints.Line(in links[handle]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Order Rent()
    {
        if (free == 0)
        {
            return Create();
        }

        var order = orders[free];
        Debug.Assert(order.State == OrderState.None, "A spare order is in use.");
        free = links[free].Next;
        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Return(Order order)
    {
        Debug.Assert(!order.Has(OrderState.Live | OrderState.Resting | OrderState.Changed) && order.Handle != free);
        order.State = OrderState.None;
        (links[order.Handle].Next, free) = (free, order.Handle);
    }

    /// <summary>How many orders are out of the pool. It walks the spare ones, so it is for checks.</summary>
    public int CountRented()
    {
        var rented = count - 1;
        for (var handle = free; handle != 0 && rented >= 0; handle = links[handle].Next)
        {
            rented--;
        }

        return rented;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Order Create()
    {
        if (count == orders.Length)
        {
            Array.Resize(ref orders, 2 * count);
            Array.Resize(ref links, 2 * count);
        }

        return orders[count] = new Order(count++);
    }
}
