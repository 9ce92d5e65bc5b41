using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>One participant's open orders by id: a hash table chained through the orders themselves.</summary>
internal sealed class OrderIndex(OrderPool pool)
{
    // With this many buckets to an order, a chain is rarely longer than one.
    private const int Sparseness = 4;

    private int[] buckets = new int[8];
    private int shift = 64 - 3;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Order? Find(OrderId id)
    {
        var order = pool.Find(Bucket(id.Fingerprint));
        while (order is not null && order.Fingerprint != id.Fingerprint)
        {
            order = pool.Find(order.NextInBucket);
        }

        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Order order)
    {
        if (++Count * Sparseness > buckets.Length)
        {
            Grow();
        }

        Link(order);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(Order order)
    {
        ref var link = ref Bucket(order.Fingerprint);
        while (link != order.Handle)
        {
            link = ref pool[link].NextInBucket;
        }

        link = order.NextInBucket;
        Count--;
    }

    /// <summary>Starts loading the order that an id most likely names.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Preload(ulong fingerprint) => pool.Preload(Bucket(fingerprint));

    public void PreloadBucket(ulong fingerprint, HintBurst hints) => hints.Field(in Bucket(fingerprint));

    /// <summary>The handle of the order that an id most likely names, or zero.</summary>
    public int LikelyHandle(ulong fingerprint) => Bucket(fingerprint);

    /// <summary>In no meaningful order: sort before acting on them.</summary>
    public void CopyTo(List<Order> orders)
    {
        for (var bucket = 0; bucket < buckets.Length && Count > 0; bucket++)
        {
            for (var order = pool.Find(buckets[bucket]); order is not null; order = pool.Find(order.NextInBucket))
            {
                orders.Add(order);
            }
        }
    }

    // Multiplying by 2^64 over the golden ratio spreads a run of ids evenly over the table.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Bucket(ulong fingerprint) => ref buckets[(int)((fingerprint * 0x9E3779B97F4A7C15) >> shift)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(Order order)
    {
        ref var first = ref Bucket(order.Fingerprint);
        (order.NextInBucket, first) = (first, order.Handle);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        var orders = new List<Order>(Count);
        CopyTo(orders);
        buckets = new int[2 * buckets.Length];
        shift = 64 - BitOperations.Log2((uint)buckets.Length);
        orders.ForEach(Link);
    }
}
