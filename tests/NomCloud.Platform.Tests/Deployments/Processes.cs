using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace NomCloud.Platform.Tests.Deployments;

/// <summary>What keeps the start and the end of a process short, when a run has a thousand of them.</summary>
internal static class Processes
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(10);

    /// <summary>Profiling and compiling again pay only in a process that lives, and a kill leaves its pipes.</summary>
    public static IReadOnlyDictionary<string, string> ShortLived { get; } = new Dictionary<string, string>
    {
        ["DOTNET_TieredPGO"] = "0",
        ["DOTNET_TC_CallCountThreshold"] = $"{10_000:X}",
        ["DOTNET_EnableDiagnostics"] = "0",
    };

    /// <summary>As <see cref="Eventually"/>, for a check that is cheap enough to need no longer pauses.</summary>
    public static async Task UntilAsync(
        Func<bool> holds, [CallerArgumentExpression(nameof(holds))] string condition = "")
    {
        for (var waited = Stopwatch.StartNew(); !holds(); await Task.Delay(Pause))
        {
            Assert.True(waited.Elapsed < Eventually.Limit, $"Never true: {condition}");
        }
    }
}
