using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using Microsoft.Extensions.Configuration;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Partners;

/// <summary>The few fields of an engine's event that linkage reads.</summary>
internal sealed record EngineLine(
    string Type, string? Reason, string? Message, string? TradeId, Price? Price, int? Quantity, DateTimeOffset? At)
{
    internal bool IsRejection => Type == "rejected";
}

/// <summary>
/// Calls this exchange's own engines. The app writes the keys table that they read, so it issues itself the keys that
/// it needs: each lasts a day, is held only in memory, and can do no more than the partner that it acts for.
/// </summary>
internal sealed class EngineClient(IConfiguration configuration, StorageAccount account)
{
    private const string Section = "NomCloud:Engines";

    private static readonly TimeSpan KeyLife = TimeSpan.FromDays(1);
    private static readonly Caller Reader = new(Role.Official, "Linkage");
    private static readonly HttpClient Http = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseProxy = false,
        PooledConnectionLifetime = TimeSpan.FromMinutes(5),
    })
    { Timeout = TimeSpan.FromSeconds(15) };

    private readonly Table keys = new(account, AzureNames.KeysTable);
    private readonly ConcurrentDictionary<Caller, (string Key, DateTimeOffset IssuedAt)> held = new();

    public IReadOnlyList<string> Names =>
    [
        .. configuration.GetSection(Section).GetChildren()
            .Where(engine => !string.IsNullOrEmpty(engine.Value)).Select(engine => engine.Key),
    ];

    /// <summary>Reads a path, or posts commands to it, with a given key or none.</summary>
    public async Task<HttpResponseMessage> RequestAsync(
        string engine, string path, string? key, IEnumerable<object>? commands, CancellationToken ct)
    {
        using var request =
            new HttpRequestMessage(commands is null ? HttpMethod.Get : HttpMethod.Post, Address(engine, path));
        request.Headers.Authorization = key is null ? null : new AuthenticationHeaderValue("Bearer", key);
        request.Content = commands is null ? null : new StringContent(
            string.Concat(commands.Select(command => JsonSerializer.Serialize(command, WireJson.Options) + "\n")),
            new MediaTypeHeaderValue("application/x-ndjson"));
        return await Http.SendAsync(request, ct);
    }

    /// <summary>The engine that lists an underlying. Null if none does.</summary>
    public async Task<string?> ListingAsync(string underlying, CancellationToken ct) =>
        Names is [var only] ? only : await AskWhichListsAsync(underlying, ct);

    /// <summary>The same, without taking it that a single engine lists every underlying.</summary>
    public async Task<string?> AskWhichListsAsync(string underlying, CancellationToken ct)
    {
        foreach (var name in Names)
        {
            using var answer = await RequestAsync(name, $"settings/{underlying}", key: null, commands: null, ct);
            if (answer.StatusCode != HttpStatusCode.NotFound)
            {
                answer.EnsureSuccessStatusCode();
                return name;
            }
        }

        return null;
    }

    /// <summary>Sends commands in an exchange's name, and returns their events once they are on disk.</summary>
    public async Task<List<EngineLine>> SendAsync(
        string engine, string exchange, IEnumerable<object> commands, CancellationToken ct)
    {
        var lines = (await CallAsync(engine, "commands", new Caller(Role.Partner, exchange), commands, ct))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        List<EngineLine> events =
            [.. lines.Select(line => JsonSerializer.Deserialize<EngineLine>(line, WireJson.Options)!)];
        return events.Find(line => line.Reason == "unavailable") is { } outage
            ? throw new HttpRequestException(outage.Message)
            : events;
    }

    /// <summary>How many trades an engine has made in an underlying on a day. Zero once that day is past.</summary>
    public async Task<long> TradesMadeAsync(string engine, string underlying, DateOnly day, CancellationToken ct)
    {
        var overview = JsonSerializer.Deserialize<Overview>(
            await CallAsync(engine, "overview", Reader, commands: null, ct), WireJson.Options)!;
        return EasternTime.DateOf(overview.At) == day
            ? overview.Classes.Where(each => each.Underlying == underlying).Sum(each => each.TradesToday)
            : 0;
    }

    private Uri Address(string engine, string path) => configuration[$"{Section}:{engine}"] is { Length: > 0 } url
        ? new Uri($"{url.TrimEnd('/')}/{path}")
        : throw new InvalidOperationException($"Set {Section}:{engine} to the engine's URL.");

    private async Task<string> CallAsync(
        string engine, string path, Caller caller, IEnumerable<object>? commands, CancellationToken ct)
    {
        using var answer = await RequestAsync(engine, path, await KeyAsync(caller, ct), commands, ct);
        if (answer.StatusCode == HttpStatusCode.Unauthorized)
        {
            held.TryRemove(caller, out _);
        }

        return await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync(ct);
    }

    private async Task<string> KeyAsync(Caller caller, CancellationToken ct)
    {
        var now = DateTimeOffset.UtcNow;
        if (held.TryGetValue(caller, out var known) && now - known.IssuedAt < KeyLife / 2)
        {
            return known.Key;
        }

        // Only these keys are born with their end, and one that has reached it is of no interest to an operator.
        var spent = keys.ListAsync<KeyRow>(KeyRow.Partition, ct)
            .Where(row => row.Value.RevokedAt == row.Value.IssuedAt + KeyLife && row.Value.RevokedAt < now);
        await Concurrently.ForEachAsync(await spent.ToListAsync(ct), row => keys.DeleteAsync(row.Key, ct), ct);

        var key = ApiKey.Generate();
        await keys.PutAsync(
            new RowKey(KeyRow.Partition, ApiKey.Hash(key)),
            new KeyRow(caller.Role, caller.Name, now, now + KeyLife),
            ct);
        held[caller] = (key, now);
        return key;
    }

    private sealed record Overview(DateTimeOffset At, IReadOnlyList<ClassTrades> Classes);

    private sealed record ClassTrades(string Underlying, long TradesToday);
}
