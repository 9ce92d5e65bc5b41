using System.Net.Http.Json;
using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Local;

namespace NomCloud.Cli.Client;

/// <summary>One command's calls to the API.</summary>
internal sealed class Session(PlatformClient client, bool printJson, CancellationToken cancellation)
{
    private const int Attempts = 4;

    public Task<T> GetAsync<T>(string path) => SendAsync<T>(HttpMethod.Get, path);

    public Task<T> PostAsync<T>(string path, object? body = null) => SendAsync<T>(HttpMethod.Post, path, body);

    /// <summary>
    /// A call that opens a case. It is repeated under one Idempotency-Key if the platform does not answer.
    /// </summary>
    public async Task<T> OpenAsync<T>(string path, object body)
    {
        var idempotencyKey = Guid.NewGuid().ToString();
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return await SendAsync<T>(HttpMethod.Post, path, body, idempotencyKey);
            }
            catch (HttpRequestException) when (attempt < Attempts)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(250 * attempt), cancellation);
            }
        }
    }

    public async Task<T> SendAsync<T>(
        HttpMethod method, string path, object? body = null, string? idempotencyKey = null)
    {
        using var request = client.Request(method, path, body);
        if (idempotencyKey is not null)
        {
            request.Headers.Add("Idempotency-Key", idempotencyKey);
        }

        using var response = await client.SendAsync(request, cancellation);
        if ((int)response.StatusCode is < 500 and not 429
            && response.Content.Headers.ContentType?.MediaType == "application/problem+json")
        {
            throw new UnusableInputException(
                (await response.Content.ReadFromJsonAsync<Problem>(WireJson.Options, cancellation))!.Detail);
        }

        return (await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<T>(WireJson.Options, cancellation))!;
    }

    /// <summary>Every item of a paged list.</summary>
    public async IAsyncEnumerable<T> ListAsync<T>(string path, object? body = null)
    {
        for (string? after = ""; after is not null;)
        {
            var page = await SendAsync<Page<T>>(
                body is null ? HttpMethod.Get : HttpMethod.Post,
                $"{path}?limit=1000&after={Uri.EscapeDataString(after)}",
                body);
            foreach (var item in page.Items)
            {
                yield return item;
            }

            after = page.Next;
        }
    }

    public Task PauseAsync() => Task.Delay(TimeSpan.FromMilliseconds(200), cancellation);

    /// <summary>
    /// Prints an answer as one line of JSON, or in words. What others typed cannot steer the terminal.
    /// </summary>
    public void Print<T>(T answer, Func<T, IEnumerable<string>> describe)
    {
        foreach (var line in printJson ? [JsonSerializer.Serialize(answer, WireJson.Options)] : describe(answer))
        {
            Console.WriteLine(string.Concat(line.Select(character => char.IsControl(character) ? ' ' : character)));
        }
    }
}
