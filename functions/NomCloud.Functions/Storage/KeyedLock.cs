namespace NomCloud.Functions.Storage;

/// <summary>
/// Has one process's writers of a row go one at a time, which costs less than losing a race in storage.
/// </summary>
internal sealed class KeyedLock
{
    private readonly SemaphoreSlim[] locks = [.. Enumerable.Range(0, 64).Select(_ => new SemaphoreSlim(1))];

    public async Task RunAsync<TKey>(TKey key, Func<Task> write, CancellationToken ct)
        where TKey : notnull
    {
        var held = locks[(uint)key.GetHashCode() % locks.Length];
        await held.WaitAsync(ct);
        try
        {
            await write();
        }
        finally
        {
            held.Release();
        }
    }
}
