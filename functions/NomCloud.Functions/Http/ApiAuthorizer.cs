using System.Runtime.CompilerServices;
using System.Threading.RateLimiting;
using Microsoft.Extensions.Logging;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Settings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Http;

/// <summary>
/// Every keyed route passes through here. The authorizer stamps the time of receipt, checks the key against the route's
/// <see cref="ApiAttribute"/> and its rate, and turns a refusal into problem+json.
/// </summary>
internal sealed partial class ApiAuthorizer(
    KeyStore keys, StorageAccount account, TimeProvider clock, PostTradeSettings settings, ILogger<ApiAuthorizer> log)
    : IDisposable
{
    private const int BurstSeconds = 10;

    private readonly PartitionedRateLimiter<string> rates = PartitionedRateLimiter.Create<string, string>(keyHash =>
        RateLimitPartition.GetTokenBucketLimiter(keyHash, _ => new TokenBucketRateLimiterOptions
        {
            TokenLimit = settings.RequestsPerSecond * BurstSeconds,
            TokensPerPeriod = settings.RequestsPerSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        }));

    /// <summary>Like keys, sessions live by the wall clock.</summary>
    public SessionStore Sessions { get; } = new(account, TimeProvider.System);

    public SessionCookie Cookie { get; } = new(settings.Exchange);

    /// <summary>
    /// The key that a request presents: in its Authorization header, or through a review desk session.
    /// </summary>
    public async Task<string?> KeyOfAsync(HttpRequest request) =>
        ApiKey.FromAuthorization(request.Headers.Authorization)
        ?? (Cookie.TokenOf(request) is { } token
            ? await Sessions.FindKeyAsync(token, request.HttpContext.RequestAborted)
            : null);

    public async Task<IResult> AuthorizeAsync(
        HttpRequest request, Func<ApiRequest, Task<IResult>> answer, [CallerMemberName] string function = "")
    {
        var receivedAt = clock.GetUtcNow();
        var headers = request.HttpContext.Response.Headers;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        Caller? caller = null;
        try
        {
            var key = await KeyOfAsync(request);
            caller = await keys.FindAsync(key, request.HttpContext.RequestAborted);
            if (key is null || caller is null)
            {
                headers.WWWAuthenticate = "Bearer";
                return ApiResults.Problem(
                    StatusCodes.Status401Unauthorized,
                    key is null ? "Send a key as 'Authorization: Bearer KEY'." : "The key is unknown or revoked.");
            }

            if (ApiKey.FromAuthorization(request.Headers.Authorization) is null
                && !SessionCookie.MayActAs(request, caller))
            {
                throw Refuse.Forbidden("This browser has since signed in with another key. Load the page again.");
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
                return ApiResults.Problem(StatusCodes.Status429TooManyRequests,
                    $"A key may make {settings.RequestsPerSecond} requests a second.");
            }

            return await answer(new ApiRequest(request, caller, receivedAt));
        }
        catch (RefusalException refusal)
        {
            return ApiResults.Problem(refusal.Status, refusal.Message);
        }
        catch (BadHttpRequestException unread)
        {
            // The caller hung up in the middle of its body, as the desk does on a preview that it no longer needs.
            return ApiResults.Problem(unread.StatusCode, unread.Message);
        }
        catch (Exception error) when (StorageAccount.IsFailure(error))
        {
            LogStorageFailure(function, caller?.Name, receivedAt, error);
            headers.RetryAfter = "1";
            return ApiResults.Problem(
                StatusCodes.Status503ServiceUnavailable,
                $"The request was received at {EasternTime.InWords(receivedAt)}. Storage did not answer, so it may or "
                + "may not have taken effect. Send it again, with the same Idempotency-Key.");
        }
    }

    public void Dispose() => rates.Dispose();

    [LoggerMessage(LogLevel.Error, "Storage failed during {Function}, sent by {Caller} at {ReceivedAt:O}")]
    private partial void LogStorageFailure(string function, string? caller, DateTimeOffset receivedAt, Exception error);
}
