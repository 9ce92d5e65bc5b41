using System.Net.Http.Headers;
using System.Text.Json;
using Azure.Data.Tables;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Time.Testing;
using NomCloud.Contracts;
using NomCloud.Engine.Settings;
using NomCloud.Local;
using NomCloud.Testing;

namespace NomCloud.Engine.Tests.Rig;

/// <summary>
/// A real engine on a free port and a folder of its own, at ten on a trading day, that can be restarted.
/// </summary>
internal sealed class EngineUnderTest : IAsyncDisposable
{
    public static readonly string OperatorKey = ApiKey.Generate();

    private readonly List<TempFolder> folders = [new()];
    private readonly HttpClient http = new() { Timeout = Eventually.Limit };
    private EngineHost? host;
    private string? followed;

    public EngineHost Host => host ?? throw new InvalidOperationException("The engine is stopped.");

    public FakeTimeProvider Clock { get; set; } = new(EasternTime.Parse("2026-03-02T10:00:00").ToUniversalTime());

    public EngineHooks Hooks { get; set; } = new();

    public Dictionary<string, string?> Settings { get; } = new()
    {
        [EngineSettingNames.Port] = "0",
        [SettingNames.FirstOperatorKeyHash] = ApiKey.Hash(OperatorKey),
    };

    public string Data => followed ?? folders[^1].Path;

    public TableClient Keys => new(Settings[SettingNames.Storage], AzureNames.KeysTable);

    /// <summary>Started, with one series of XYZ open.</summary>
    public static async Task<EngineUnderTest> OpenAsync(params (string Name, string Value)[] settings)
    {
        var engine = new EngineUnderTest();
        foreach (var (name, value) in settings)
        {
            engine.Settings[name] = value;
        }

        await engine.StartAsync();
        Assert.Single((await engine.SendAsync(Lines.Open())).OfType("opened"));
        return engine;
    }

    public static async Task<EngineUnderTest> OpenWithStorageAsync(params (string Name, string Value)[] settings) =>
        await OpenAsync([(SettingNames.Storage, await TestStorage.NewAccountAsync()), .. settings]);

    public static void Copy(string from, string to)
    {
        var files = Directory.GetFiles(from, "*", SearchOption.AllDirectories);
        foreach (var file in files.Where(
            file => Path.GetFileName(file) != "lock" && Path.GetExtension(file) != ".draft"))
        {
            var target = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            try
            {
                File.Copy(file, target);
            }
            catch (FileNotFoundException)
            {
                // The tape clears its spool as it uploads.
            }
        }
    }

    public async Task StartAsync()
    {
        Settings[EngineSettingNames.Data] = Data;
        host = await EngineHost.StartAsync(
            new ConfigurationBuilder().AddInMemoryCollection(Settings).Build(), Clock, Hooks);
    }

    /// <summary>A second engine on this one's folder, with its clock and settings and then some more.</summary>
    public async Task<EngineUnderTest> StartStandbyAsync(params (string Name, string Value)[] settings)
    {
        var standby = new EngineUnderTest { followed = Data, Clock = Clock };
        foreach (var (name, value) in Settings.Select(pair => (pair.Key, pair.Value!)).Concat(settings))
        {
            standby.Settings[name] = value;
        }

        standby.Settings[EngineSettingNames.Standby] = "true";
        await standby.StartAsync();
        return standby;
    }

    public Task WaitForStandbyAsync() =>
        Eventually.TrueAsync(async () => (await GetAsync("status", OperatorKey)).GetProperty("standby").GetBoolean());

    public async Task<List<JsonElement>> JournalAsync()
    {
        using var answer = await CallAsync(HttpMethod.Get, "journal", OperatorKey);
        return Lines.Parse(await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync());
    }

    public async Task StopAsync()
    {
        await (host?.DisposeAsync() ?? default);
        host = null;
    }

    /// <summary>Stops, and leaves the folder as it was a moment before: as a kill would leave it.</summary>
    public async Task CrashAsync()
    {
        var left = new TempFolder();
        Copy(Data, left.Path);
        await StopAsync();
        folders.Add(left);
    }

    public async Task RestartAsync(bool crash = false)
    {
        await (crash ? CrashAsync() : StopAsync());
        await StartAsync();
    }

    public string[] Files(string kind) =>
        [.. Directory.GetFiles(Data, $"*.{kind}", SearchOption.AllDirectories).Order()];

    public async Task<string> IssueAsync(Role role, string name)
    {
        var key = ApiKey.Generate();
        await Keys.CreateIfNotExistsAsync();
        await PutKeyAsync(key, new KeyRow(role, name, DateTimeOffset.UtcNow));
        return key;
    }

    public Task RevokeAsync(string key) =>
        PutKeyAsync(key, new KeyRow(Role.Participant, "revoked", DateTimeOffset.UtcNow, DateTimeOffset.UtcNow));

    public Task<List<JsonElement>> SendAsync(params string[] lines) => SendAsAsync(OperatorKey, lines);

    public async Task<List<JsonElement>> SendAsAsync(string key, params string[] lines)
    {
        using var answer = await PostAsync(key, lines);
        var text = await answer.Content.ReadAsStringAsync();
        Assert.True(answer.IsSuccessStatusCode, text);
        return Lines.Parse(text);
    }

    public Task<HttpResponseMessage> PostAsync(string? key, params string[] lines) =>
        CallAsync(HttpMethod.Post, "commands", key, new StringContent(string.Join('\n', lines)));

    public Task<FeedClient> ConnectAsync(string stream, string? key = null) =>
        FeedClient.ConnectAsync(Host.Address, $"streams/{stream}", key);

    public async Task<JsonElement> GetAsync(string path, string? key)
    {
        using var answer = await CallAsync(HttpMethod.Get, path, key);
        var text = await answer.Content.ReadAsStringAsync();
        Assert.True(answer.IsSuccessStatusCode, text);
        return JsonElement.Parse(text);
    }

    public async Task<HttpResponseMessage> CallAsync(
        HttpMethod method, string path, string? key, HttpContent? body = null)
    {
        using var request = new HttpRequestMessage(method, new Uri(Host.Address, path)) { Content = body };
        request.Headers.Authorization = key is null ? null : new AuthenticationHeaderValue("Bearer", key);
        return await http.SendAsync(request);
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        http.Dispose();
        folders.ForEach(folder => folder.Dispose());
    }

    private Task<Azure.Response> PutKeyAsync(string key, KeyRow row) => Keys.UpsertEntityAsync(
        new TableEntity(KeyRow.Partition, ApiKey.Hash(key))
        {
            [KeyRow.Column] = JsonSerializer.Serialize(row, WireJson.Options),
        });
}
