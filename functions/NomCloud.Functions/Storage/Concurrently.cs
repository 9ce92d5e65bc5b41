namespace NomCloud.Functions.Storage;

/// <summary>Overlaps storage calls, a few at a time.</summary>
internal static class Concurrently
{
    private const int CallsAtOnce = 8;

    public static Task ForEachAsync<T>(IEnumerable<T> items, Func<T, Task> call, CancellationToken ct) =>
        Parallel.ForEachAsync(
            items,
            new ParallelOptions { MaxDegreeOfParallelism = CallsAtOnce, CancellationToken = ct },
            async (item, _) => await call(item));

    /// <summary>The results are in the order of the items.</summary>
    public static async Task<TResult[]> SelectAsync<T, TResult>(
        IEnumerable<T> items, Func<T, Task<TResult>> call, CancellationToken ct)
    {
        var all = items.ToList();
        var results = new TResult[all.Count];
        await ForEachAsync(all.Index(), async each => results[each.Index] = await call(each.Item), ct);
        return results;
    }
}
