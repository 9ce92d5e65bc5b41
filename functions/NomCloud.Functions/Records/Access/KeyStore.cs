using System.Collections.Concurrent;
using System.Diagnostics;
using NomCloud.Functions.Settings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Access;

/// <summary>Keys live by the wall clock: moving a local exchange clock does not age them.</summary>
internal sealed class KeyStore(StorageAccount account, PostTradeSettings settings)
{
    private const int IdLength = 16;

    // How long another instance of the app may go on honouring a revoked key.
    private static readonly TimeSpan Trusted = TimeSpan.FromSeconds(2);

    private readonly Table table = new(account, AzureNames.KeysTable);
    private readonly ConcurrentDictionary<string, (KeyRow Row, long ReadAt)> known = new();

    public static string IdOf(string key) => ApiKey.Hash(key)[..IdLength];

    public async Task<string> IssueAsync(Role role, string name, CancellationToken ct)
    {
        var key = ApiKey.Generate();
        await table.PutAsync(At(ApiKey.Hash(key)), new KeyRow(role, name, DateTimeOffset.UtcNow), ct);
        return key;
    }

    public async Task<Caller?> FindAsync(string? key, CancellationToken ct)
    {
        if (string.IsNullOrEmpty(key))
        {
            return null;
        }

        var hash = ApiKey.Hash(key);
        if (hash.Equals(settings.FirstOperatorKeyHash, StringComparison.OrdinalIgnoreCase))
        {
            return new Caller(Role.Operator, "First operator");
        }

        if (!known.TryGetValue(hash, out var entry) || Stopwatch.GetElapsedTime(entry.ReadAt) > Trusted)
        {
            if (await table.FindAsync<KeyRow>(At(hash), ct) is not { } row)
            {
                return null;
            }

            known[hash] = entry = (row.Value, Stopwatch.GetTimestamp());
        }

        return entry.Row.HolderAt(DateTimeOffset.UtcNow);
    }

    /// <summary>In the order of their ids.</summary>
    public IAsyncEnumerable<KeyListing> ListAsync(CancellationToken ct) =>
        table.ListAsync<KeyRow>(KeyRow.Partition, ct).Select(row => Listing(row.Key, row.Value));

    /// <summary>Ends a key at a time, unless it ends sooner already. Null if no key has the id.</summary>
    public async Task<KeyListing?> RevokeAsync(string id, DateTimeOffset at, CancellationToken ct)
    {
        if (id.Length != IdLength
            || await table.ListAsync<KeyRow>(KeyRow.Partition, RowKey.Of(id), RowKey.Of(id), ct)
                .FirstOrDefaultAsync(ct) is not { } found)
        {
            return null;
        }

        var revoked = await table.ChangeAsync<KeyRow>(
            found.Key, row => row!.RevokedAt <= at ? row : row with { RevokedAt = at }, ct);
        known.TryRemove(found.Key.Row, out _);
        return Listing(found.Key, revoked!);
    }

    private static RowKey At(string hash) => new(KeyRow.Partition, hash);

    private static KeyListing Listing(RowKey key, KeyRow row) =>
        new(key.Row[..IdLength], row.Role, row.Name, row.IssuedAt, row.RevokedAt);
}
