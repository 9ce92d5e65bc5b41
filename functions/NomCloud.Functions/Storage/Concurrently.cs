namespace NomCloud.Functions.Storage;

/// <summary>Overlaps storage calls, a few at a time.</summary>
internal static class Concurrently
{
    private const int CallsAtOnce = 8;

    public static Task ForEachAsync<T>(
        IEnumerable<T> items, Func<T, Task> call, CancellationToken ct, int atOnce = CallsAtOnce) =>
        Parallel.ForEachAsync(
            items,
            new ParallelOptions { MaxDegreeOfParallelism = atOnce, CancellationToken = ct },
            async (item, _) => await call(item));

    /// <summary>The results are in the order of the items.</summary>
    public static async Task<TResult[]> SelectAsync<T, TResult>(
        IEnumerable<T> items, Func<T, Task<TResult>> call, CancellationToken ct, int atOnce = CallsAtOnce)
    {
        var all = items.ToList();
        var results = new TResult[all.Count];
        await ForEachAsync(all.Index(), async each => results[each.Index] = await call(each.Item), ct, atOnce);
        return results;
    }

    /// <summary>Makes every call even if some fail, and then throws the first failure.</summary>
    public static async Task TryAllAsync<T>(IEnumerable<T> items, Func<T, Task> call, CancellationToken ct) =>
        await Task.WhenAll(await SelectAsync(items, item => Task.WhenAny([call(item)]), ct));
}
