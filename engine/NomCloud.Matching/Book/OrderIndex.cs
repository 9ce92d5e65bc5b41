using System.Numerics;

namespace NomCloud.Matching;

/// <summary>One participant's open orders by id: open addressing, at most a quarter full so that probes rarely repeat.</summary>
internal sealed class OrderIndex(OrderPool pool)
{
    private Entry[] entries = new Entry[8];
    private int shift = 64 - 3;

    public int Count { get; private set; }

    public Order? Find(OrderId id)
    {
        var table = entries;
        for (var slot = Home(id.Fingerprint); table[slot].Handle != 0; slot = (slot + 1) & (table.Length - 1))
        {
            if (table[slot].Hash == High(id.Fingerprint) && pool[table[slot].Handle] is var order
                && order.Fingerprint == id.Fingerprint)
            {
                return order;
            }
        }

        return null;
    }

    public void Add(Order order)
    {
        if (++Count * 4 > entries.Length)
        {
            Grow();
        }

        Place(new Entry(High(order.Fingerprint), order.Handle));
    }

    public void Remove(Order order)
    {
        var (table, mask, hole) = (entries, entries.Length - 1, Home(order.Fingerprint));
        while (table[hole].Handle != order.Handle)
        {
            hole = (hole + 1) & mask;
        }

        // Later entries of the run move back over the hole, so no tombstones build up.
        for (var slot = (hole + 1) & mask; table[slot].Handle != 0; slot = (slot + 1) & mask)
        {
            if (((slot - Home((ulong)table[slot].Hash << 32)) & mask) >= ((slot - hole) & mask))
            {
                (table[hole], hole) = (table[slot], slot);
            }
        }

        table[hole] = default;
        Count--;
    }

    /// <summary>In no meaningful order: sort before acting on them.</summary>
    public void CopyTo(List<Order> orders)
    {
        foreach (var entry in entries)
        {
            if (entry.Handle != 0)
            {
                orders.Add(pool[entry.Handle]);
            }
        }
    }

    private static uint High(ulong fingerprint) => (uint)(fingerprint >> 32);

    private int Home(ulong fingerprint) => (int)(fingerprint >> shift);

    private void Place(Entry entry)
    {
        var (table, slot) = (entries, Home((ulong)entry.Hash << 32));
        while (table[slot].Handle != 0)
        {
            slot = (slot + 1) & (table.Length - 1);
        }

        table[slot] = entry;
    }

    private void Grow()
    {
        var old = entries;
        entries = new Entry[2 * old.Length];
        shift = 64 - BitOperations.Log2((uint)entries.Length);
        foreach (var entry in old)
        {
            if (entry.Handle != 0)
            {
                Place(entry);
            }
        }
    }

    private readonly record struct Entry(uint Hash, int Handle);
}
