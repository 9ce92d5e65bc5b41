using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// A hash table with open addressing. Unlike a dictionary, it is held inline and a look-up is one cache miss, at a
/// place that is known in advance and so can be prefetched. The default is an empty table. No key is zero.
/// </summary>
internal struct OpenTable<T>
{
    private Entry[]? entries;
    private int shift;

    public int Count { get; private set; }

    /// <summary>The key's value, or the default. Adding or removing a key may move it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [return: MaybeNull]
    public readonly T Find(ulong key) => entries is { } table ? table[SlotOf(table, key)].Value : default;

    /// <summary>The key's value, added as the default if it had none. Adding or removing a key may move it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T FindOrAdd(ulong key)
    {
        Debug.Assert(key != 0);
        if (entries is null || 2 * Count >= entries.Length)
        {
            Grow();
        }

        ref var entry = ref entries[SlotOf(entries, key)];
        Count += entry.Key == 0 ? 1 : 0;
        entry.Key = key;
        return ref entry.Value;
    }

    /// <summary>For a key that is there. Those that follow may have been pushed past it, so are placed again.</summary>
    public void Remove(ulong key)
    {
        var table = entries!;
        var slot = SlotOf(table, key);
        Debug.Assert(table[slot].Key == key);
        table[slot] = default;
        Count--;
        while (table[slot = (slot + 1) & (table.Length - 1)] is { Key: not 0 } displaced)
        {
            table[slot] = default;
            table[SlotOf(table, displaced.Key)] = displaced;
        }
    }

    public void Clear()
    {
        if (Count > 0)
        {
            Array.Clear(entries!);
            Count = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Preload(ulong key, HintBurst hints) => hints.Elements(entries, Home(key));

    /// <summary>For a table that is likely to be small.</summary>
    public readonly void Preload(HintBurst hints) => hints.Instance(entries, 4 * Prefetch.LineBytes);

    /// <summary>Where the key is, or else where it would go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int SlotOf(Entry[] table, ulong key)
    {
        var slot = Home(key);
        while (table[slot].Key != key && table[slot].Key != 0)
        {
            slot = (slot + 1) & (table.Length - 1);
        }

        return slot;
    }

    // Strikes come in even steps, some of which one multiplication alone would heap together.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Home(ulong key)
    {
        var mixed = key * 0x9E3779B97F4A7C15;
        return (int)(((mixed ^ (mixed >> 32)) * 0xBF58476D1CE4E5B9) >> shift);
    }

    [MemberNotNull(nameof(entries))]
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        var old = entries ?? [];
        entries = new Entry[Math.Max(8, 2 * old.Length)];
        shift = 64 - BitOperations.Log2((uint)entries.Length);
        foreach (var entry in old)
        {
            entries[SlotOf(entries, entry.Key)] = entry;
        }
    }

    private struct Entry
    {
        public ulong Key;
        public T Value;
    }
}
