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

    /// <summary>Whether prefetching its orders is worth the instructions.</summary>
    public bool OutgrowsCache => count > 4_096;

    public Order this[int handle] => orders[handle];

    public Order? Find(int handle) => orders[handle];

    public ref Links LinksOf(int handle) => ref links[handle];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int handle)
    {
        Cache.Prefetch(orders[handle], Order.Bytes);
        Cache.Prefetch(in links[handle]);
    }

    public void PrefetchHandle(int handle)
    {
        Cache.Prefetch(in orders[handle]);
        Cache.Prefetch(in links[handle]);
    }

    public Order Rent()
    {
        if (free == 0)
        {
            return Create();
        }

        var order = orders[free];
        free = links[free].Next;
        return order;
    }

    public void Return(Order order) => (links[order.Handle].Next, free) = (free, order.Handle);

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
