using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// Series by symbol, with open addressing. Unlike a dictionary, a look-up is one cache miss, at a place that is known
/// in advance and so can be prefetched.
/// </summary>
internal sealed class SeriesTable
{
    private Entry[] entries = new Entry[16];
    private int shift = 64 - 4;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Series? Find(SeriesKey key) => entries[SlotOf(key)].Series;

    public void Preload(SeriesKey key) => Prefetch.Line(in entries[Home(key)]);

    /// <exception cref="ArgumentException">The symbol is already listed.</exception>
    public void Add(Series series)
    {
        if (Find(series.Listing.Key) is not null)
        {
            throw new ArgumentException("The series is already listed.", nameof(series));
        }

        if (++Count * 2 > entries.Length)
        {
            var old = entries;
            entries = new Entry[2 * old.Length];
            shift = 64 - BitOperations.Log2((uint)entries.Length);
            Array.ForEach(old, Place);
        }

        Place(new Entry(series.Listing.Key, series));
    }

    /// <summary>The entries that follow it may have been pushed past it, so they are placed again.</summary>
    public void Remove(Series series)
    {
        var slot = SlotOf(series.Listing.Key);
        entries[slot] = default;
        Count--;
        while (entries[slot = (slot + 1) & (entries.Length - 1)] is { Series: not null } displaced)
        {
            entries[slot] = default;
            Place(displaced);
        }
    }

    private void Place(Entry entry)
    {
        if (entry.Series is not null)
        {
            entries[SlotOf(entry.Key)] = entry;
        }
    }

    /// <summary>Where the key is, or else where it would go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(SeriesKey key)
    {
        var (table, slot) = (entries, Home(key));
        while (table[slot].Key != key && table[slot].Series is not null)
        {
            slot = (slot + 1) & (table.Length - 1);
        }

        return slot;
    }

    private int Home(SeriesKey key)
    {
        var mixed = (((ulong)key.Root << 32) | (uint)key.Expiration) * 0x9E3779B97F4A7C15;
        return (int)(((mixed ^ (mixed >> 32) ^ (uint)key.StrikeAndRight) * 0xBF58476D1CE4E5B9) >> shift);
    }

    private readonly record struct Entry(SeriesKey Key, Series? Series);
}
