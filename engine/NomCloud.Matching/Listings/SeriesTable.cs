using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// Series by symbol: by root and expiration, and then by strike and right. A Market Maker moves a run of strikes
/// together, and so finds them all on a page or two of memory.
/// </summary>
internal sealed class SeriesTable
{
    private OpenTable<OpenTable<Series>> expirations;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Series? Find(SeriesKey key) => expirations.Find(Expiration(key)).Find(Strike(key));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Preload(SeriesKey key, HintBurst hints) =>
        expirations.Find(Expiration(key)).Preload(Strike(key), hints);

    /// <exception cref="ArgumentException">The symbol is already listed.</exception>
    public void Add(Series series)
    {
        var key = series.Listing.Key;
        if (Find(key) is not null)
        {
            throw new ArgumentException("The series is already listed.", nameof(series));
        }

        expirations.FindOrAdd(Expiration(key)).FindOrAdd(Strike(key)) = series;
        Count++;
    }

    public void Remove(Series series)
    {
        var key = series.Listing.Key;
        ref var strikes = ref expirations.FindOrAdd(Expiration(key));
        strikes.Remove(Strike(key));
        if (strikes.Count == 0)
        {
            expirations.Remove(Expiration(key));
        }

        Count--;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Expiration(SeriesKey key) => ((ulong)key.Root << 32) | (uint)key.Expiration;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Strike(SeriesKey key) => (ulong)(uint)key.StrikeAndRight + 1;
}
