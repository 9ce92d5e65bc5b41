using System.Globalization;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Http;

/// <summary>Cuts a list at the "after" and "limit" parameters.</summary>
internal static class Paging
{
    /// <summary>Pages a list that is in the order of its places.</summary>
    public static async Task<Page<T>> PageAsync<T>(this ApiRequest call, IAsyncEnumerable<T> all, Func<T, string> place)
    {
        var (after, limit) = (call.Text("after"), call.Limit);
        var items = await all.SkipWhile(item => string.CompareOrdinal(place(item), after) <= 0)
            .Take(limit + 1)
            .ToListAsync(call.Aborted);
        return items.Count > limit ? new(items[..limit], place(items[limit - 1])) : new(items, null);
    }

    /// <summary>Pages a list by position.</summary>
    public static Page<T> Page<T>(this ApiRequest call, IReadOnlyList<T> all)
    {
        var skipped = (int)Math.Min(call.Number("after") ?? 0, all.Count);
        var end = Math.Min(all.Count, skipped + call.Limit);
        return new([.. all.Take(skipped..end)], end < all.Count ? end.ToString(CultureInfo.InvariantCulture) : null);
    }

    public static async Task<LogPage<TItem>> PageAsync<T, TItem>(
        this ApiRequest call, NumberedLog<T> numbered, string log, Func<Numbered<T>, TItem> show)
    {
        var after = call.Number("after") ?? 0;
        var entries = await numbered.ReadAsync(log, after, call.Limit, call.Aborted);
        return new(
            [.. entries.Select(show)], after + entries.Count, await numbered.LastSequenceAsync(log, call.Aborted));
    }
}
