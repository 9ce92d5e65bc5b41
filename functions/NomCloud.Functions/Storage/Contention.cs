namespace NomCloud.Functions.Storage;

internal static class Contention
{
    private const int MostAttempts = 60;

    /// <summary>Repeats an optimistic write until it holds, pausing at random so that rivals draw apart.</summary>
    public static async Task RetryAsync(Func<Task<bool>> attempt, CancellationToken ct)
    {
        for (var attempts = 1; !await attempt(); attempts++)
        {
            if (attempts == MostAttempts)
            {
                throw new TimeoutException($"Other writers came first {attempts} times running.");
            }

            await Task.Delay(Random.Shared.Next(5 * attempts), ct);
        }
    }
}
