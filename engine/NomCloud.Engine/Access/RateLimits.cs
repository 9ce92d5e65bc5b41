using System.Threading.RateLimiting;
using NomCloud.Engine.Settings;

namespace NomCloud.Engine.Access;

/// <summary>How fast each key may send. Too many requests are refused; too many commands are made to wait.</summary>
internal sealed class RateLimits(EngineSettings settings) : IDisposable
{
    private const int RefillsPerSecond = 10;
    private const int AnonymousRequestsPerSecond = 500;
    private const int SmallBodiesAtOnce = 128;
    private const int LargeBodiesAtOnce = 8;

    // Callers without a key share one limit: behind a load balancer they have one address.
    private readonly PartitionedRateLimiter<string> anonymous = PerKey(AnonymousRequestsPerSecond, queue: 0);
    private readonly PartitionedRateLimiter<string> requests = PerKey(settings.RequestsPerSecond, queue: 0);
    private readonly PartitionedRateLimiter<string> commands = PerKey(settings.CommandsPerSecond, queue: int.MaxValue);

    private readonly PartitionedRateLimiter<string> bodies = PartitionedRateLimiter.Create<string, string>(
        key => RateLimitPartition.GetConcurrencyLimiter(
            key, _ => new ConcurrencyLimiterOptions { PermitLimit = SmallBodiesAtOnce, QueueLimit = int.MaxValue }));

    /// <summary>
    /// Limits how many request bodies a key has in progress, and so the memory and disk that it can take up.
    /// </summary>
    public ValueTask<RateLimitLease> TakeBodySlotAsync(string key, bool largeBody, CancellationToken cancellation) =>
        bodies.AcquireAsync(key, largeBody ? SmallBodiesAtOnce / LargeBodiesAtOnce : 1, cancellation);

    public bool TakeRequest(string key) => Take(requests, key);

    public bool TakeAnonymousRequest() => Take(anonymous, "");

    public async ValueTask TakeCommandsAsync(string key, int count, CancellationToken cancellation)
    {
        using var lease = await commands.AcquireAsync(key, count, cancellation);
    }

    public void Dispose()
    {
        anonymous.Dispose();
        requests.Dispose();
        commands.Dispose();
        bodies.Dispose();
    }

    private static bool Take(PartitionedRateLimiter<string> limiter, string key)
    {
        using var lease = limiter.AttemptAcquire(key);
        return lease.IsAcquired;
    }

    private static PartitionedRateLimiter<string> PerKey(int perSecond, int queue)
    {
        var bucket = new TokenBucketRateLimiterOptions
        {
            TokenLimit = perSecond,
            TokensPerPeriod = perSecond / RefillsPerSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1) / RefillsPerSecond,
            QueueLimit = queue,
            AutoReplenishment = false,
        };
        Func<string, TokenBucketRateLimiterOptions> options = _ => bucket;
        return PartitionedRateLimiter.Create<string, string>(
            key => RateLimitPartition.GetTokenBucketLimiter(key, options));
    }
}
