using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Access;

/// <summary>The public list of Officials, §6(a)(3).</summary>
internal sealed class OfficialStore(StorageAccount account)
{
    private const string Partition = "official";

    private readonly Table table = new(account, TableNames.Officials);

    public Task DesignateAsync(Official official, CancellationToken ct) =>
        table.PutAsync(At(official.Name), official, ct);

    /// <summary>Lists a name, and leaves its titles as they are if it is listed already.</summary>
    public Task EnsureListedAsync(string name, CancellationToken ct) =>
        table.TryAddAsync(At(name), new Official(name), ct);

    public Task RemoveAsync(string name, CancellationToken ct) => table.DeleteAsync(At(name), ct);

    public async Task<Official?> FindAsync(string name, CancellationToken ct) =>
        (await table.FindAsync<Official>(At(name), ct))?.Value;

    public async Task<IReadOnlyList<Official>> ListAsync(CancellationToken ct) =>
        await table.ListAsync<Official>(Partition, ct).Select(row => row.Value).ToListAsync(ct);

    private static RowKey At(string name) => new(Partition, RowKey.Of(name));
}
