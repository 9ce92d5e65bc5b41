using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using NomCloud.Local;
using NomCloud.Platform.Tests.Deployments;
using NomCloud.Platform.Tests.Faults;

namespace NomCloud.Platform.Tests.Days;

/// <summary>
/// Calls as a careful firm does: again after a broken connection or a 503, under the same Idempotency-Key. Any other
/// refusal fails the run.
/// </summary>
internal sealed class RetryingClient(IDeployment deployment, Receipts receipts, int seed)
{
    private const int AnswersPerLoss = 6;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private int posts = seed & 0xFFFF;

    /// <param name="key">Null for the operator's.</param>
    public Task<T> GetAsync<T>(string path, string? key = null) =>
        RetryAsync(() => deployment.Api, api => api.As(key ?? api.Key).GetAsync<T>(path));

    public Task<JsonElement?> FindAsync(string path) => RetryAsync(() => deployment.Api, api => api.FindAsync(path));

    public async Task<T> PostAsync<T>(string? key, string path, object? body = null)
    {
        var number = Interlocked.Increment(ref posts);
        if (number % AnswersPerLoss == 0)
        {
            await SendAsync();
            deployment.Counts.Add(Fault.AnswerLost);
        }

        return await SendAsync();

        Task<T> SendAsync() => RetryAsync(() => deployment.Api, async api =>
        {
            using var request = api.Request(HttpMethod.Post, path, body);
            request.Headers.Add("Idempotency-Key", $"request-{number}");
            using var answer = await api.As(key ?? api.Key).SendAsync(request);
            var text = await answer.Content.ReadAsStringAsync();
            return answer.IsSuccessStatusCode
                ? JsonSerializer.Deserialize<T>(text, WireJson.Options)!
                : throw new HttpRequestException($"POST {path} answered {text}", null, answer.StatusCode);
        });
    }

    /// <summary>Sends commands until all are acknowledged, and keeps every event that was.</summary>
    /// <param name="commands">
    /// Called for each try, since an order that went unanswered may still have been taken.
    /// </param>
    public Task<IReadOnlyList<JsonElement>> SendCommandsAsync(Func<IEnumerable<object>> commands) =>
        RetryAsync(() => deployment.Engine, async engine =>
        {
            var events = await engine.SendCommandsAsync(commands(), CancellationToken.None);
            receipts.Keep(events);
            return events.Any(each => each.Is("rejected") && each.Text("reason") == "unavailable")
                ? throw new HttpRequestException("The rest was not taken.", null, HttpStatusCode.ServiceUnavailable)
                : events;
        });

    private static async Task<T> RetryAsync<T>(Func<PlatformClient?> reach, Func<PlatformClient, Task<T>> call)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(Pause))
        {
            try
            {
                return await call(reach() ?? throw new HttpRequestException("Its process is down."));
            }
            catch (Exception error) when (waited.Elapsed < Eventually.Limit && error
                is IOException or SocketException
                or HttpRequestException { StatusCode: null or HttpStatusCode.ServiceUnavailable })
            {
                // It may or may not have taken effect.
            }
        }
    }
}
