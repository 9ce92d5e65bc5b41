using System.Numerics;

namespace NomCloud.Matching;

/// <summary>One participant's open orders by id: open addressing, kept sparse so that a probe is rarely repeated.</summary>
internal sealed class OrderIndex(OrderPool pool)
{
    private Entry[] entries = new Entry[8];
    private int shift = 32 - 3;

    public int Count { get; private set; }

    public Order? Find(OrderId id)
    {
        var (table, hash) = (entries, Hash(id.Fingerprint));
        for (var slot = Home(hash); table[slot].Handle != 0; slot = (slot + 1) & (table.Length - 1))
        {
            if (table[slot].Hash == hash && pool[table[slot].Handle] is var order
                && order.Fingerprint == id.Fingerprint)
            {
                return order;
            }
        }

        return null;
    }

    public void Add(Order order)
    {
        if (++Count * 8 > entries.Length)
        {
            Grow();
        }

        Place(new Entry(Hash(order.Fingerprint), order.Handle));
    }

    public void Remove(Order order)
    {
        var (table, mask, hole) = (entries, entries.Length - 1, Home(Hash(order.Fingerprint)));
        while (table[hole].Handle != order.Handle)
        {
            hole = (hole + 1) & mask;
        }

        // Later entries of the run move back over the hole, so no tombstones build up.
        for (var slot = (hole + 1) & mask; table[slot].Handle != 0; slot = (slot + 1) & mask)
        {
            if (((slot - Home(table[slot].Hash)) & mask) >= ((slot - hole) & mask))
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

    // Multiplying by 2^64 over the golden ratio spreads a run of ids evenly over the table.
    private static uint Hash(ulong fingerprint) => (uint)((fingerprint * 0x9E3779B97F4A7C15) >> 32);

    private int Home(uint hash) => (int)(hash >> shift);

    private void Place(Entry entry)
    {
        var (table, slot) = (entries, Home(entry.Hash));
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
        shift = 32 - BitOperations.Log2((uint)entries.Length);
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
