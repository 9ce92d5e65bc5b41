using System.Runtime.CompilerServices;
using System.Threading.RateLimiting;
using Azure;
using Microsoft.Extensions.Logging;

namespace NomCloud.Functions.Http;

/// <summary>
/// Every keyed route passes through here. The gate stamps the time of receipt, checks the key against the route's
/// <see cref="ApiAttribute"/> and its rate, and turns a refusal into problem+json.
/// </summary>
internal sealed partial class Gate(KeyStore keys, TimeProvider clock, PostTradeSettings settings, ILogger<Gate> log) : IDisposable
{
    private const int BurstSeconds = 10;

    private readonly PartitionedRateLimiter<string> rates = PartitionedRateLimiter.Create<string, string>(keyHash =>
        RateLimitPartition.GetTokenBucketLimiter(keyHash, _ => new TokenBucketRateLimiterOptions
        {
            TokenLimit = settings.RequestsPerSecond * BurstSeconds,
            TokensPerPeriod = settings.RequestsPerSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        }));

    public async Task<IResult> AdmitAsync(HttpRequest request, Func<Call, Task<IResult>> answer, [CallerMemberName] string function = "")
    {
        var receivedAt = clock.GetUtcNow();
        var headers = request.HttpContext.Response.Headers;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        try
        {
            var key = ApiKey.FromAuthorization(request.Headers.Authorization);
            if (key is null || await keys.FindAsync(key, request.HttpContext.RequestAborted) is not { } caller)
            {
                headers.WWWAuthenticate = "Bearer";
                return Answers.Problem(
                    StatusCodes.Status401Unauthorized,
                    key is null ? "Send a key as 'Authorization: Bearer KEY'." : "The key is unknown or revoked.");
            }

            var route = ApiRoute.All[function];
            if (!route.Admits(caller.Role))
            {
                throw Refuse.Forbidden($"A key with the role {caller.Role.Name()} may not call {route.Template}.");
            }

            using var lease = rates.AttemptAcquire(ApiKey.Hash(key));
            if (!lease.IsAcquired)
            {
                headers.RetryAfter = "1";
                return Answers.Problem(StatusCodes.Status429TooManyRequests, $"A key may make {settings.RequestsPerSecond} requests a second.");
            }

            return await answer(new Call(request, caller, receivedAt));
        }
        catch (RefusalException refusal)
        {
            return Answers.Problem(refusal.Status, refusal.Message);
        }
        catch (Exception error) when (error is RequestFailedException or AggregateException or TimeoutException)
        {
            LogStorageFailure(function, error);
            headers.RetryAfter = "1";
            return Answers.Problem(
                StatusCodes.Status503ServiceUnavailable,
                "Storage did not answer, so the request may or may not have taken effect. Send it again, with the same Idempotency-Key.");
        }
    }

    public void Dispose() => rates.Dispose();

    [LoggerMessage(LogLevel.Error, "Storage failed during {Function}")]
    private partial void LogStorageFailure(string function, Exception error);
}
