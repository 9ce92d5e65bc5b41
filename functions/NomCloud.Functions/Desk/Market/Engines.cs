using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Configuration;
using NomCloud.Functions.Http;

namespace NomCloud.Functions.Desk.Market;

/// <summary>
/// Calls the engines that NomCloud:Engines lists, with the caller's own key. The Function App has no key of its own,
/// so an engine decides what is allowed and journals who did it.
/// </summary>
internal sealed class Engines(IConfiguration configuration, string? key, CancellationToken ct)
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseProxy = false,
        PooledConnectionLifetime = TimeSpan.FromMinutes(2),
    })
    {
        Timeout = TimeSpan.FromSeconds(15),
    };

    private readonly Dictionary<string, string> addresses = configuration.GetSection("NomCloud:Engines").GetChildren()
        .Where(engine => !string.IsNullOrEmpty(engine.Value))
        .ToDictionary(engine => engine.Key, engine => engine.Value!.TrimEnd('/'));

    public Task<EngineAnswer<T>[]> AskAllAsync<T>(string path)
        where T : class =>
        Task.WhenAll(addresses.Keys.Select(async engine =>
        {
            try
            {
                return new EngineAnswer<T>(engine, await AskAsync<T>(engine, path), null);
            }
            catch (RefusalException refusal)
            {
                return new EngineAnswer<T>(engine, null, refusal.Message);
            }
        }));

    public async Task<T> AskAsync<T>(string engine, string path) =>
        Read<T>(engine, await SendAsync(engine, HttpMethod.Get, path, null));

    /// <exception cref="RefusalException">The engine rejected the command.</exception>
    public async Task CommandAsync<T>(string engine, T command)
    {
        using var line = new StringContent(
            JsonSerializer.Serialize(command, WireJson.Options) + "\n", Encoding.UTF8, "application/x-ndjson");
        var events = (await SendAsync(engine, HttpMethod.Post, "commands", line))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(each => Read<Word>(engine, each));
        if (events.FirstOrDefault(each => each.Type == "rejected") is { } rejected)
        {
            throw Refuse.Conflict($"Engine {engine} rejected it. {rejected.Message}");
        }
    }

    private static T Read<T>(string engine, string json)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, WireJson.Options) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw Unavailable($"The answer from engine {engine} is not one that this release can read.");
        }
    }

    private static RefusalException Unavailable(string cause) => new(StatusCodes.Status502BadGateway, cause);

    private async Task<string> SendAsync(string engine, HttpMethod method, string path, HttpContent? body)
    {
        var address = addresses.GetValueOrDefault(engine) ?? throw Refuse.NotFound($"engine '{engine}'");
        using var request = new HttpRequestMessage(method, $"{address}/{path}") { Content = body };
        request.Headers.Authorization = key is null ? null : new AuthenticationHeaderValue("Bearer", key);
        try
        {
            using var response = await Http.SendAsync(request, ct);
            var text = await response.Content.ReadAsStringAsync(ct);
            if (response.IsSuccessStatusCode)
            {
                return text;
            }

            var word = text.StartsWith('{') ? Read<Word>(engine, text) : null;
            var cause =
                $"Engine {engine} answered {(int)response.StatusCode}. {word?.Detail ?? word?.Message}".TrimEnd();
            throw response.StatusCode is HttpStatusCode.NotFound or HttpStatusCode.BadRequest
                ? new RefusalException((int)response.StatusCode, cause)
                : Unavailable(cause);
        }
        catch (Exception error) when (error is HttpRequestException or { InnerException: TimeoutException })
        {
            throw Unavailable($"Engine {engine} is not answering.");
        }
    }

    /// <summary>An event, or a problem.</summary>
    private sealed record Word(string? Type, string? Message, string? Detail);
}
