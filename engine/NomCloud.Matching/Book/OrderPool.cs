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
    private Entry[] entries = new Entry[64];
    private int count = 1;
    private int free;

    /// <summary>How many orders it has ever made.</summary>
    public int Size => count - 1;

    public Order this[int handle] => entries[handle].Order;

    public Order? Find(int handle) => entries[handle].Order;

    public ref Links LinksOf(int handle) => ref entries[handle].Links;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Preload(int handle) => Prefetch.Lines(Prefetch.AddressOf(entries[handle].Order), Order.Bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PreloadHandle(int handle, HintBurst hints) =>
        hints.Add(Prefetch.AddressOfField(in entries[handle]), 2 * Unsafe.SizeOf<Entry>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Order Rent()
    {
        if (free == 0)
        {
            return Create();
        }

        var order = entries[free].Order;
        Debug.Assert(order.State == OrderState.None, "A spare order is in use.");
        free = entries[free].Links.Next;
        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Return(Order order)
    {
        Debug.Assert(!order.Has(OrderState.Live | OrderState.Resting | OrderState.Changed) && order.Handle != free);
        order.State = OrderState.None;
        (entries[order.Handle].Links.Next, free) = (free, order.Handle);
    }

    /// <summary>How many orders are out of the pool. It walks the spare ones, so it is for checks.</summary>
    public int CountRented()
    {
        var rented = count - 1;
        for (var handle = free; handle != 0 && rented >= 0; handle = entries[handle].Links.Next)
        {
            rented--;
        }

        return rented;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Order Create()
    {
        if (count == entries.Length)
        {
            Array.Resize(ref entries, 2 * count);
        }

        return entries[count].Order = new Order(count++);
    }

    private struct Entry
    {
        public Order Order;
        public Links Links;
    }
}
