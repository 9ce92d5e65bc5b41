using System.Globalization;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Http;

/// <summary>Entries of a numbered log. Pass <paramref name="Last"/> as "after" to read on, now or later.</summary>
/// <param name="Newest">The number of the log's newest entry.</param>
internal sealed record LogPage<T>(IReadOnlyList<T> Items, long Last, long Newest);

/// <summary>Cuts a list at the "after" and "limit" parameters.</summary>
internal static class Paging
{
    /// <summary>Pages a list that is in the order of its places.</summary>
    public static async Task<Page<T>> PageAsync<T>(this Call call, IAsyncEnumerable<T> all, Func<T, string> place)
    {
        var (after, limit) = (call.Text("after"), call.Limit);
        var items = await all.SkipWhile(item => string.CompareOrdinal(place(item), after) <= 0)
            .Take(limit + 1)
            .ToListAsync(call.Aborted);
        return items.Count > limit ? new(items[..limit], place(items[limit - 1])) : new(items, null);
    }

    /// <summary>Pages a list by position.</summary>
    public static Page<T> Page<T>(this Call call, IReadOnlyList<T> all)
    {
        var skipped = (int)Math.Min(call.Number("after") ?? 0, all.Count);
        var end = Math.Min(all.Count, skipped + call.Limit);
        return new([.. all.Take(skipped..end)], end < all.Count ? end.ToString(CultureInfo.InvariantCulture) : null);
    }

    public static async Task<LogPage<TItem>> PageAsync<T, TItem>(
        this Call call, Logbook<T> logbook, string book, Func<Numbered<T>, TItem> show)
        where T : ILogbookEntry
    {
        var after = call.Number("after") ?? 0;
        var entries = await logbook.ReadAsync(book, after, call.Limit, call.Aborted);
        return new(
            [.. entries.Select(show)], after + entries.Count, await logbook.LastSequenceAsync(book, call.Aborted));
    }
}
