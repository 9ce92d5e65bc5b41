using System.Runtime.CompilerServices;
using Azure;
using Azure.Data.Tables;

namespace NomCloud.Functions.Storage;

/// <summary>A record as it was read, with the ETag that a write must still find.</summary>
internal sealed record Stored<T>(RowKey Key, T Value, ETag ETag);

/// <summary>A table of JSON records, created on first use. Concurrent writers are settled by ETag.</summary>
internal sealed class Table(StorageAccount account, string name)
{
    public const int RowsPerTransaction = 100;
    public const int RowsPerPage = 1000;

    private const int BytesPerTransaction = 3_800_000;
    private const string AfterEveryKey = "~";

    private readonly TableClient client = account.Tables.GetTableClient(name);
    private volatile bool exists;

    public static TableTransactionAction Adding<T>(RowKey key, T record) =>
        new(TableTransactionActionType.Add, RowFormat.Write(key, record));

    public static TableTransactionAction Putting<T>(RowKey key, T record) =>
        new(TableTransactionActionType.UpsertReplace, RowFormat.Write(key, record));

    /// <summary>Writes only if the row is still as it was read, or still absent.</summary>
    public static TableTransactionAction Replacing<T>(RowKey key, Stored<T>? read, T record) => read is null
        ? Adding(key, record)
        : new(TableTransactionActionType.UpdateReplace, RowFormat.Write(key, record), read.ETag);

    /// <summary>Fails its transaction if the row is not there.</summary>
    public static TableTransactionAction Deleting(RowKey key) =>
        new(TableTransactionActionType.Delete, new TableEntity(key.Partition, key.Row), ETag.All);

    public static bool FitsOneTransaction(IReadOnlyCollection<TableTransactionAction> writes) =>
        writes.Count <= RowsPerTransaction
            && writes.Sum(write => RowFormat.Weight((TableEntity)write.Entity)) <= BytesPerTransaction;

    public async Task<Stored<T>?> FindAsync<T>(RowKey key, CancellationToken ct)
    {
        await CreateAsync(ct);
        var found = await client.GetEntityIfExistsAsync<TableEntity>(key.Partition, key.Row, cancellationToken: ct);
        return found.HasValue ? Read<T>(found.Value!) : null;
    }

    /// <summary>
    /// The rows of a partition from one key through another, and through every key that starts with it.
    /// </summary>
    public IAsyncEnumerable<Stored<T>> ListAsync<T>(
        string partition, string from, string through, CancellationToken ct) =>
        QueryAsync<T>(
            TableClient.CreateQueryFilter(
                $"PartitionKey eq {partition} and RowKey ge {from} and RowKey lt {through + AfterEveryKey}"),
            ct);

    public IAsyncEnumerable<Stored<T>> ListAsync<T>(string partition, CancellationToken ct) =>
        QueryAsync<T>(TableClient.CreateQueryFilter($"PartitionKey eq {partition}"), ct);

    /// <summary>
    /// The first rows of a partition whose keys start with a prefix and go on past a place. No more are read.
    /// </summary>
    public async Task<List<Stored<T>>> TakeAsync<T>(
        string partition, string prefix, string? after, int count, CancellationToken ct) =>
        await QueryAsync<T>(
            TableClient.CreateQueryFilter(
                $"PartitionKey eq {partition} and RowKey gt {prefix + after} and RowKey lt {prefix + AfterEveryKey}"),
            ct,
            count).Take(count).ToListAsync(ct);

    /// <summary>The rows of every partition whose key starts with a prefix.</summary>
    public IAsyncEnumerable<Stored<T>> ListPartitionsAsync<T>(string prefix, CancellationToken ct) =>
        ListPartitionsAsync<T>(prefix, prefix, afterRow: "", RowsPerPage, ct);

    /// <summary>
    /// The rows past a key, in the partitions from one through another and every one that starts with it.
    /// </summary>
    /// <param name="expected">How many rows are likely to be wanted, which sets how many are read at a time.</param>
    public IAsyncEnumerable<Stored<T>> ListPartitionsAsync<T>(
        string from, string through, string afterRow, long expected, CancellationToken ct) =>
        QueryAsync<T>(
            TableClient.CreateQueryFilter(
                $"PartitionKey ge {from} and PartitionKey lt {through + AfterEveryKey} and RowKey gt {afterRow}"),
            ct,
            expected);

    /// <summary>False if the row is there already, which a retry of this same write can also cause.</summary>
    public Task<bool> TryAddAsync<T>(RowKey key, T record, CancellationToken ct) =>
        TryWriteAsync([Adding(key, record)], ct);

    public Task PutAsync<T>(RowKey key, T record, CancellationToken ct) => PutAsync([(key, record)], ct);

    public async Task PutAsync<T>(IEnumerable<(RowKey Key, T Record)> rows, CancellationToken ct)
    {
        var transactions = rows
            .GroupBy(row => row.Key.Partition, row => Putting(row.Key, row.Record))
            .SelectMany(partition => partition.Chunk(RowsPerTransaction))
            .SelectMany(Fitted);
        await Concurrently.ForEachAsync(transactions, async writes =>
        {
            await Contention.RetryAsync(() => TryWriteAsync(writes, ct), ct);
        }, ct);
    }

    /// <summary>
    /// Reads, changes and writes a row until no other writer intervenes, and returns what the row then holds.
    /// The change may run several times, also over its own result; returning null or its argument writes nothing.
    /// </summary>
    public async Task<T?> ChangeAsync<T>(RowKey key, Func<T?, T?> change, CancellationToken ct)
        where T : class
    {
        T? result = null;
        await Contention.RetryAsync(async () =>
        {
            var read = await FindAsync<T>(key, ct);
            result = change(read?.Value) ?? read?.Value;
            return ReferenceEquals(result, read?.Value) || await TryWriteAsync([Replacing(key, read, result!)], ct);
        }, ct);
        return result;
    }

    public async Task DeleteAsync(RowKey key, CancellationToken ct)
    {
        await CreateAsync(ct);
        await client.DeleteEntityAsync(key.Partition, key.Row, ETag.All, ct);
    }

    public async Task<bool> TryWriteAsync(IReadOnlyList<TableTransactionAction> writes, CancellationToken ct) =>
        await WriteAsync(writes, ct) is not null;

    /// <summary>
    /// Makes all the writes and returns their ETags; or none, and null, if another writer came first.
    /// </summary>
    public async Task<IReadOnlyList<ETag>?> WriteAsync(
        IReadOnlyList<TableTransactionAction> writes, CancellationToken ct)
    {
        await CreateAsync(ct);
        try
        {
            IReadOnlyList<Response> responses = writes switch
            {
                [{ ActionType: TableTransactionActionType.Add } one] => [await client.AddEntityAsync(one.Entity, ct)],
                [{ ActionType: TableTransactionActionType.UpdateReplace } one] =>
                    [await client.UpdateEntityAsync(one.Entity, one.ETag, TableUpdateMode.Replace, ct)],
                [{ ActionType: TableTransactionActionType.UpsertReplace } one] =>
                    [await client.UpsertEntityAsync(one.Entity, TableUpdateMode.Replace, ct)],
                _ => (await client.SubmitTransactionAsync(writes, ct)).Value,
            };
            return [.. responses.Zip(writes, (response, write) => write.ActionType == TableTransactionActionType.Delete
                ? default
                : response.Headers.ETag ?? throw new InvalidDataException("A write came back without its ETag."))];
        }
        catch (RequestFailedException error)
            when (error.Status is 409 or 412 || error.ErrorCode is "ResourceNotFound" or "EntityNotFound")
        {
            return null;
        }
    }

    private static IEnumerable<TableTransactionAction[]> Fitted(TableTransactionAction[] writes) =>
        FitsOneTransaction(writes) ? [writes] : writes.Chunk((writes.Length + 1) / 2).SelectMany(Fitted);

    private static Stored<T> Read<T>(TableEntity entity) =>
        new(new RowKey(entity.PartitionKey, entity.RowKey), RowFormat.Read<T>(entity), entity.ETag);

    private async IAsyncEnumerable<Stored<T>> QueryAsync<T>(
        string filter, [EnumeratorCancellation] CancellationToken ct, long pageSize = RowsPerPage)
    {
        await CreateAsync(ct);
        string? next = null;
        do
        {
            var pages = client.QueryAsync<TableEntity>(filter, cancellationToken: ct)
                .AsPages(next, (int)Math.Clamp(pageSize, 1, RowsPerPage));
            var page = await pages.FirstAsync(ct);
            foreach (var entity in page.Values)
            {
                yield return Read<T>(entity);
            }

            // A reader that wants more than it expected may want many more.
            (next, pageSize) = (page.ContinuationToken, RowsPerPage);
        }
        while (next is not null);
    }

    private async ValueTask CreateAsync(CancellationToken ct)
    {
        if (!exists)
        {
            await client.CreateIfNotExistsAsync(ct);
            exists = true;
        }
    }
}
