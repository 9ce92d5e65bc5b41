using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using Azure;
using Azure.Data.Tables;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Settings;

namespace NomCloud.Engine.Access;

/// <summary>
/// The engine's copy of the keys table. An unknown key is looked up at once, the whole table is read again every
/// few seconds, and the copy is kept on disk so that trading does not depend on Storage.
/// </summary>
internal sealed partial class KeyCache : IDisposable
{
    private const int FormatVersion = 1;
    private const int LookupsAtOnce = 16;

    private static readonly TimeSpan RefreshEvery = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LookupLimit = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<string, (KeyRow Row, long Seen)> rows = new();
    private readonly SemaphoreSlim lookups = new(LookupsAtOnce);
    private readonly Lock saving = new();
    private readonly TableClient? table;
    private readonly string? firstOperatorHash;
    private readonly string path;
    private readonly ILogger logger;
    private volatile bool unsaved;
    private volatile bool maySave;

    public KeyCache(TableClient? table, EngineSettings settings, ILogger logger)
    {
        (this.table, this.logger) = (table, logger);
        firstOperatorHash = settings.FirstOperatorKeyHash;
        path = Path.Combine(settings.Data, "keys.json");
        Outage = new Outage("The keys table", logger);
        Load();
    }

    public Outage Outage { get; }

    /// <summary>Who holds a key. Null if it was never issued, or is revoked.</summary>
    /// <exception cref="EngineUnavailableException">
    /// The key is new to the engine, and Storage does not answer.
    /// </exception>
    public async ValueTask<Caller?> FindAsync(string key, CancellationToken cancellation)
    {
        var hash = ApiKey.Hash(key);
        if (table is not null && hash != firstOperatorHash && !rows.ContainsKey(hash))
        {
            await LookUpAsync(table, hash, cancellation);
        }

        return HolderOf(hash);
    }

    /// <summary>Whether a key that was found has not been revoked since. It never waits.</summary>
    public bool StillValid(string key) => HolderOf(ApiKey.Hash(key)) is not null;

    public async Task KeepFreshAsync(CancellationToken stop)
    {
        while (table is not null)
        {
            try
            {
                await RefreshAsync(table, stop);
                Outage.Worked();
            }
            catch (Exception error) when (!stop.IsCancellationRequested)
            {
                Outage.Failed(error);
            }

            await Task.Delay(RefreshEvery, stop);
        }
    }

    /// <summary>The folder is ours. If Storage is down, the last engine's copy may be the newer.</summary>
    public void StartSaving()
    {
        if (Outage.IsOn)
        {
            Load();
        }

        maySave = true;
    }

    public void Dispose() => lookups.Dispose();

    private Caller? HolderOf(string hash) =>
        rows.TryGetValue(hash, out var known) ? known.Row.HolderAt(DateTimeOffset.UtcNow)
        : hash == firstOperatorHash ? new Caller(Role.Operator, "First operator")
        : null;

    private async Task LookUpAsync(TableClient keys, string hash, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(LookupLimit);
        try
        {
            await lookups.WaitAsync(limit.Token);
            try
            {
                var found = await keys.GetEntityIfExistsAsync<TableEntity>(KeyRow.Partition, hash, null, limit.Token);
                if (found.HasValue)
                {
                    Store(found.Value!);
                    Save();
                }
            }
            finally
            {
                lookups.Release();
            }
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            throw new EngineUnavailableException("This key is new to the engine, and Storage is not answering.", error);
        }
    }

    private async Task RefreshAsync(TableClient keys, CancellationToken stop)
    {
        var began = Stopwatch.GetTimestamp();
        try
        {
            var filter = TableClient.CreateQueryFilter($"PartitionKey eq {KeyRow.Partition}");
            await foreach (var entity in keys.QueryAsync<TableEntity>(filter, cancellationToken: stop))
            {
                Store(entity);
            }
        }
        catch (RequestFailedException error) when (error.Status == 404)
        {
            // The Function App makes the table with its first key.
        }

        foreach (var deleted in rows.Where(known => known.Value.Seen < began))
        {
            unsaved |= rows.TryRemove(deleted);
        }

        Save();
    }

    private void Store(TableEntity entity)
    {
        try
        {
            var row = JsonSerializer.Deserialize<KeyRow>(entity[KeyRow.Column] as string ?? "", WireJson.Options)
                ?? throw new JsonException("The row is null.");
            var changed = rows.GetValueOrDefault(entity.RowKey).Row != row;
            rows[entity.RowKey] = (row, Stopwatch.GetTimestamp());
            unsaved |= changed;
        }
        catch (JsonException error)
        {
            LogUnreadable($"The key row {entity.RowKey}", error.Message);
        }
    }

    private void Load()
    {
        try
        {
            var saved =
                File.Exists(path) ? JsonSerializer.Deserialize<Saved>(File.ReadAllBytes(path), WireJson.Options) : null;
            foreach (var (hash, row) in saved is { Version: FormatVersion, Keys: { } keys } ? keys : [])
            {
                rows[hash] = (row, 0);
            }
        }
        catch (JsonException error)
        {
            LogUnreadable(path, error.Message);
        }
    }

    private void Save()
    {
        lock (saving)
        {
            try
            {
                if (unsaved && maySave)
                {
                    unsaved = false;
                    var saved =
                        new Saved(FormatVersion, rows.ToDictionary(known => known.Key, known => known.Value.Row));
                    DurableFile.Write(path, JsonSerializer.SerializeToUtf8Bytes(saved, WireJson.Options));
                }
            }
            catch (IOException)
            {
                // A full disk is reported by the journal. The next refresh tries again.
                unsaved = true;
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Source} is unreadable, and is left out: {Cause}")]
    private partial void LogUnreadable(string source, string cause);

    private sealed record Saved(int Version, Dictionary<string, KeyRow> Keys);
}
