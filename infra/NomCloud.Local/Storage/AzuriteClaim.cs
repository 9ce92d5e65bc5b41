using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace NomCloud.Local.Storage;

/// <summary>
/// Names the Azurite that is using a folder. One whose parent was killed is still saving for a moment, and a second
/// that loaded the files before then would lose those writes.
/// </summary>
internal sealed class AzuriteClaim(string folder)
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(90);
    private static readonly TimeSpan StartTimeJitter = TimeSpan.FromSeconds(2);

    private readonly string path = Path.Combine(folder, "azurite.pid");

    public void Record(Process azurite) => File.WriteAllText(
        path, FormattableString.Invariant($"{azurite.Id} {azurite.StartTime.ToUniversalTime().Ticks}"));

    public void Release() => File.Delete(path);

    public async Task WaitForLastHolderAsync(IProgress<string>? progress, CancellationToken cancellation)
    {
        if (!File.Exists(path)
            || (await File.ReadAllTextAsync(path, cancellation)).Split(' ') is not [var first, var second]
            || !int.TryParse(first, CultureInfo.InvariantCulture, out var id)
            || !long.TryParse(second, CultureInfo.InvariantCulture, out var startTicks)
            || !IsRunning(id, startTicks))
        {
            return;
        }

        progress?.Report($"Waiting for the last run's Azurite (process {id}) to save and stop");
        var waited = Stopwatch.StartNew();
        while (IsRunning(id, startTicks))
        {
            if (waited.Elapsed > LongestWait)
            {
                throw new PlatformException($"Azurite (process {id}) is still using {folder}. End it, and try again.");
            }

            await Task.Delay(50, cancellation);
        }
    }

    private static bool IsRunning(int id, long startTicks)
    {
        try
        {
            // Process ids are reused, and an orphan that nobody reaps stays listed, with no memory.
            using var process = Process.GetProcessById(id);
            return Math.Abs(process.StartTime.ToUniversalTime().Ticks - startTicks) < StartTimeJitter.Ticks
                && process.WorkingSet64 > 0;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception)
        {
            return false;
        }
    }
}
