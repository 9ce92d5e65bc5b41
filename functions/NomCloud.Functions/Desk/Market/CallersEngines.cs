using System.Net;
using System.Text.Json;
using NomCloud.Functions.Http;
using NomCloud.Functions.Partners;

namespace NomCloud.Functions.Desk.Market;

/// <summary>
/// Calls the engines with the caller's own key, so that an engine decides what is allowed and journals who did it.
/// </summary>
internal sealed class CallersEngines(EngineClient client, string? key, CancellationToken ct)
{
    public Task<EngineAnswer<T>[]> AskAllAsync<T>(string path)
        where T : class =>
        Task.WhenAll(client.Names.Select(async engine =>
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
        Read<T>(engine, await SendAsync(engine, path, commands: null));

    /// <exception cref="RefusalException">The engine rejected the command.</exception>
    public async Task CommandAsync(string engine, object command)
    {
        var events = (await SendAsync(engine, "commands", [command]))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(each => Read<EventOrProblem>(engine, each));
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

    private async Task<string> SendAsync(string engine, string path, object[]? commands)
    {
        if (!client.Names.Contains(engine))
        {
            throw Refuse.NotFound($"engine '{engine}'");
        }

        try
        {
            using var response = await client.RequestAsync(engine, path, key, commands, ct);
            var text = await response.Content.ReadAsStringAsync(ct);
            if (response.IsSuccessStatusCode)
            {
                return text;
            }

            var problem = text.StartsWith('{') ? Read<EventOrProblem>(engine, text) : null;
            var cause =
                $"Engine {engine} answered {(int)response.StatusCode}. {problem?.Detail ?? problem?.Message}".TrimEnd();
            throw response.StatusCode is HttpStatusCode.NotFound or HttpStatusCode.BadRequest
                ? new RefusalException((int)response.StatusCode, cause)
                : Unavailable(cause);
        }
        catch (Exception error) when (error is HttpRequestException or { InnerException: TimeoutException })
        {
            throw Unavailable($"Engine {engine} is not answering.");
        }
    }

    private sealed record EventOrProblem(string? Type, string? Message, string? Detail);
}
