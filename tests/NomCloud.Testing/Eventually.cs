using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace NomCloud.Testing;

/// <summary>Waits on a condition, for long enough that only a fault runs out of time.</summary>
internal static class Eventually
{
    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(180);

    private const int LongestPauseMs = 250;

    /// <summary>Reads until the value is accepted, and returns that value.</summary>
    public static async Task<T> ReadAsync<T>(
        Func<Task<T>> read, Func<T, bool> accept, [CallerArgumentExpression(nameof(accept))] string condition = "")
    {
        var waited = Stopwatch.StartNew();
        for (var pauseMs = 10; ; pauseMs = Math.Min(pauseMs * 3 / 2, LongestPauseMs))
        {
            var value = await read();
            if (accept(value))
            {
                return value;
            }

            if (waited.Elapsed > Limit)
            {
                throw new TimeoutException($"Never true: {condition}. The last value read was: {value}");
            }

            await Task.Delay(pauseMs);
        }
    }

    public static Task TrueAsync(
        Func<Task<bool>> check, [CallerArgumentExpression(nameof(check))] string condition = "") =>
        ReadAsync(check, held => held, condition);

    public static Task TrueAsync(Func<bool> check, [CallerArgumentExpression(nameof(check))] string condition = "") =>
        ReadAsync(() => Task.FromResult(check()), held => held, condition);
}
