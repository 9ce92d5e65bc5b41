using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using NomCloud.Contracts;

namespace NomCloud.Local;

/// <summary>Calls a platform's real routes, as the holder of one key.</summary>
public sealed class PlatformClient(Connection connection, string? key)
{
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
    {
        Timeout = TimeSpan.FromMinutes(10),
    };

    /// <summary>As the operator.</summary>
    public PlatformClient(Connection connection)
        : this(connection, connection.Keys.Operator)
    {
    }

    public Connection Connection => connection;

    public string? Key => key;

    public PlatformClient Official => As(connection.Keys.Official);

    /// <param name="otherKey">Null for a caller without a key.</param>
    public PlatformClient As(string? otherKey) => new(connection, otherKey);

    /// <summary>The same caller, sending its commands to another of the platform's engines.</summary>
    public PlatformClient OnEngine(string name) => new(connection with { Engine = connection.Engines![name] }, key);

    /// <summary>Issues a key, and returns a client that holds it.</summary>
    public async Task<PlatformClient> IssueKeyAsync(Role role, string name, CancellationToken cancellation = default) =>
        As((await PostAsync("/keys", new { role, name }, cancellation)).GetProperty("key").GetString());

    public Task MoveClockAsync(DateTimeOffset to, CancellationToken cancellation = default) =>
        PostAsync("/clock", new { to }, cancellation);

    /// <summary>
    /// Sends commands, each an object to serialize or text that is already JSON Lines, and returns their events.
    /// </summary>
    public async Task<IReadOnlyList<JsonElement>> SendCommandsAsync(
        IEnumerable<object> commands, CancellationToken cancellation = default)
    {
        var lines = commands.Select(
            command => command as string ?? JsonSerializer.Serialize(command, WireJson.Options));
        using var body = new StringContent(string.Join('\n', lines) + '\n', Encoding.UTF8, "application/x-ndjson");
        var events = await ReadAsync(
            SendAsync(HttpMethod.Post, $"{connection.Engine}/commands", body, cancellation), cancellation);
        return [.. events.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];
    }

    public Task<IReadOnlyList<JsonElement>> SendCommandsAsync(params object[] commands) =>
        SendCommandsAsync(commands, CancellationToken.None);

    public Task<JsonElement> GetAsync(string path, CancellationToken cancellation = default) =>
        GetAsync<JsonElement>(path, cancellation);

    public Task<T> GetAsync<T>(string path, CancellationToken cancellation = default) =>
        CallAsync<T>(HttpMethod.Get, path, null, cancellation);

    /// <returns>Null where the answer is 404, as for a trade that has not been stored yet.</returns>
    public async Task<JsonElement?> FindAsync(string path, CancellationToken cancellation = default)
    {
        try
        {
            return await GetAsync(path, cancellation);
        }
        catch (HttpRequestException missing) when (missing.StatusCode == HttpStatusCode.NotFound)
        {
            return null;
        }
    }

    public Task<JsonElement> PostAsync(string path, object? body = null, CancellationToken cancellation = default) =>
        PostAsync<JsonElement>(path, body, cancellation);

    public Task<T> PostAsync<T>(string path, object? body = null, CancellationToken cancellation = default) =>
        CallAsync<T>(HttpMethod.Post, path, body, cancellation);

    /// <summary>The answer as it came, whatever its status.</summary>
    /// <param name="path">A path of the API, or a whole URL.</param>
    /// <param name="body">An object to send as JSON, text that is already JSON, or <see cref="HttpContent"/>.</param>
    public async Task<HttpResponseMessage> SendAsync(
        HttpMethod method, string path, object? body = null, CancellationToken cancellation = default)
    {
        using var request = Request(method, path, body);
        return await SendAsync(request, cancellation);
    }

    /// <summary>A request to add headers to before sending it.</summary>
    public HttpRequestMessage Request(HttpMethod method, string path, object? body = null) =>
        new(
            method,
            path.StartsWith("http://", StringComparison.Ordinal)
                || path.StartsWith("https://", StringComparison.Ordinal)
            ? path
            : $"{connection.Api}/{path.TrimStart('/')}")
        {
            Content = body switch
            {
                null => null,
                HttpContent content => content,
                string json => new StringContent(json, Encoding.UTF8, "application/json"),
                _ => JsonContent.Create(body, body.GetType(), options: WireJson.Options),
            },
        };

    public Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellation = default)
    {
        request.Headers.Authorization = key is null ? null : new AuthenticationHeaderValue("Bearer", key);
        return Http.SendAsync(request, cancellation);
    }

    /// <exception cref="HttpRequestException">The call was refused. The message holds the answer.</exception>
    private static async Task<string> ReadAsync(Task<HttpResponseMessage> call, CancellationToken cancellation)
    {
        using var response = await call;
        var text = await response.Content.ReadAsStringAsync(cancellation);
        return response.IsSuccessStatusCode ? text : throw new HttpRequestException(
            $"{response.RequestMessage?.Method} {response.RequestMessage?.RequestUri} "
            + $"answered {(int)response.StatusCode}: {text}",
            inner: null,
            response.StatusCode);
    }

    private async Task<T> CallAsync<T>(HttpMethod method, string path, object? body, CancellationToken cancellation) =>
        await ReadAsync(SendAsync(method, path, body, cancellation), cancellation) is { Length: > 0 } json
            ? JsonSerializer.Deserialize<T>(json, WireJson.Options)!
            : default!;
}
