using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Azure.Data.Tables;
using Microsoft.Extensions.Configuration;
using NomCloud.Contracts;
using NomCloud.Engine;
using NomCloud.Engine.Settings;
using NomCloud.Testing;

namespace NomCloud.Benchmarks.Platform.Engine;

/// <summary>
/// The production engine in this process, with its tape going to Azurite. It has no bus, whose stand-in would be what
/// was measured, so its trades stay in the outbox, where they are counted.
/// </summary>
internal sealed class BenchEngine : IAsyncDisposable
{
    private readonly TempFolder folder = new();
    private readonly HttpClient http = new() { Timeout = Timeout.InfiniteTimeSpan };

    private BenchEngine(string storage)
    {
        var key = ApiKey.Generate();
        http.DefaultRequestHeaders.Authorization = new("Bearer", key);
        Settings = new()
        {
            [EngineSettingNames.Data] = folder.Path,
            [EngineSettingNames.Port] = "0",
            [EngineSettingNames.FixPort] = "0",
            [EngineSettingNames.CommandsPerSecond] = "100000000",
            [SettingNames.Storage] = storage,
            [SettingNames.FirstOperatorKeyHash] = ApiKey.Hash(key),
        };
    }

    public Dictionary<string, string?> Settings { get; }

    public string Data => folder.Path;

    public QuotingFlow Flow { get; private set; } = new();

    public EngineHost Host { get; private set; } = null!;

    public static async Task<BenchEngine> OpenAsync(QuotingFlow? flow = null, int? snapshotEvery = null)
    {
        var every = $"{snapshotEvery ?? EngineSettings.DefaultSnapshotEvery}";
        var engine = await StartAsync(await TestStorage.NewAccountAsync(), (EngineSettingNames.SnapshotEvery, every));
        engine.Flow = flow ?? engine.Flow;
        foreach (var body in engine.Flow.Opening())
        {
            await engine.PostAsync(body);
        }

        return engine;
    }

    /// <summary>With nothing listed.</summary>
    public static async Task<BenchEngine> StartAsync(string storage, params (string Name, string Value)[] settings)
    {
        var engine = new BenchEngine(storage);
        Array.ForEach(settings, setting => engine.Settings[setting.Name] = setting.Value);
        var configuration = new ConfigurationBuilder().AddInMemoryCollection(engine.Settings).Build();
        engine.Host = await EngineHost.StartAsync(configuration, new TradingMorning(DateTimeOffset.UtcNow));
        return engine;
    }

    public async Task<FixLoadClient> LogOnAsync() =>
        new(IPEndPoint.Parse(Host.FixAddress!), QuotingFlow.FixFirm, await IssueKeyAsync(QuotingFlow.FixFirm));

    public async Task<string> IssueKeyAsync(string participant)
    {
        var key = ApiKey.Generate();
        var row = JsonSerializer.Serialize(
            new KeyRow(Role.Participant, participant, DateTimeOffset.UtcNow), WireJson.Options);
        var table = new TableClient(Settings[SettingNames.Storage], AzureNames.KeysTable);
        await table.CreateIfNotExistsAsync();
        await table.AddEntityAsync(new TableEntity(KeyRow.Partition, ApiKey.Hash(key)) { [KeyRow.Column] = row });
        return key;
    }

    public async Task PostAsync(byte[] body)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(Host.Address, "commands"));
        request.Content = new ByteArrayContent(body);
        using var answer = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        await answer.EnsureSuccessStatusCode().Content.CopyToAsync(Stream.Null);
    }

    /// <summary>
    /// Holds an engine to having made exactly the flow's trades, and returns how many entries it has.
    /// </summary>
    public async Task<long> CheckAsync(Uri address)
    {
        var status = await http.GetFromJsonAsync<JsonElement>(new Uri(address, "status"));
        Figures.Check("trades", Flow.Trades, status.GetProperty("bus").GetProperty("backlog").GetInt64());
        return status.GetProperty("journal").GetProperty("sequence").GetInt64();
    }

    public async ValueTask DisposeAsync()
    {
        await Host.DisposeAsync();
        http.Dispose();
        folder.Dispose();
    }

    /// <param name="since">When it was ten o'clock.</param>
    internal sealed class TradingMorning(DateTimeOffset since) : TimeProvider
    {
        private readonly TimeSpan shift = EasternTime.Parse("2026-03-02T10:00:00") - since;

        public override DateTimeOffset GetUtcNow() => DateTimeOffset.UtcNow + shift;
    }
}
