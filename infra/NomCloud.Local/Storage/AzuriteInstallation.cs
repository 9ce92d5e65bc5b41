using System.Diagnostics;

namespace NomCloud.Local.Storage;

/// <summary>The pinned Azurite in the user's cache, installed through npm on first use.</summary>
internal static class AzuriteInstallation
{
    public const string Version = "3.35.0";
    public const string CacheVariable = "NOMCLOUD_CACHE";

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(3);

    /// <returns>The path of Azurite's main script.</returns>
    public static async Task<string> EnsureAsync(IProgress<string>? progress, CancellationToken cancellation)
    {
        var folder = Path.Combine(CacheFolder(), $"azurite-{Version}");
        var script = Path.Combine(folder, "node_modules", "azurite", "dist", "src", "azurite.js");
        try
        {
            while (!File.Exists(script))
            {
                Directory.CreateDirectory(CacheFolder());
                using var turn = FileLock.TryTake(folder + ".lock");
                if (turn is null)
                {
                    progress?.Report($"Waiting for another process to install Azurite {Version}");
                    await Task.Delay(ProgressInterval, cancellation);
                }
                else if (!File.Exists(script))
                {
                    await InstallAsync(folder, progress, cancellation);
                    break;
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PlatformException(
                $"Azurite cannot be installed in {folder}: {error.Message} "
                + $"Set {CacheVariable} to use another folder.",
                error);
        }

        return script;
    }

    public static string CacheFolder()
    {
        if (Environment.GetEnvironmentVariable(CacheVariable) is { Length: > 0 } chosen)
        {
            return Path.GetFullPath(chosen);
        }

        var home = Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        var caches = OperatingSystem.IsWindows() ? Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData)
            : OperatingSystem.IsMacOS() ? Path.Combine(home, "Library", "Caches")
            : Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } xdg ? xdg
            : Path.Combine(home, ".cache");
        return Path.GetFullPath(Path.Combine(caches, "nomcloud"));
    }

    /// <summary>Installs beside the folder and then renames, so that an interrupted install is never used.</summary>
    private static async Task InstallAsync(string folder, IProgress<string>? progress, CancellationToken cancellation)
    {
        var staging = $"{folder}.{Guid.NewGuid():N}";
        Directory.CreateDirectory(staging);
        try
        {
            progress?.Report($"Installing Azurite {Version} into {folder} (first use only)");
            await RunNpmAsync(staging, progress, cancellation);
            DeleteIfPresent(folder);
            Directory.Move(staging, folder);
            progress?.Report($"Installed Azurite {Version}");
        }
        finally
        {
            DeleteIfPresent(staging);
        }
    }

    private static async Task RunNpmAsync(string folder, IProgress<string>? progress, CancellationToken cancellation)
    {
        using var npm = NodeProgram.Start(NodeProgram.Npm(
        [
            "install", $"azurite@{Version}", "--prefix", folder, "--save-exact", "--ignore-scripts",
            "--no-audit", "--no-fund", "--no-update-notifier", "--loglevel=error",
        ]));
        npm.StandardInput.Close();
        npm.BeginOutputReadLine();
        var errors = npm.StandardError.ReadToEndAsync(CancellationToken.None);
        var exit = npm.WaitForExitAsync(CancellationToken.None);
        var elapsed = Stopwatch.StartNew();
        await using (cancellation.Register(() => npm.Kill(entireProcessTree: true)))
        {
            while (await Task.WhenAny(exit, Task.Delay(ProgressInterval, CancellationToken.None)) != exit)
            {
                progress?.Report($"Installing Azurite {Version}: npm has run for {elapsed.Elapsed.TotalSeconds:0} s");
            }
        }

        cancellation.ThrowIfCancellationRequested();
        if (npm.ExitCode != 0)
        {
            throw new PlatformException(
                $"npm could not install Azurite {Version}. "
                + "It needs Node.js 20 or later, and an npm registry in reach this once."
                + $"{Environment.NewLine}{(await errors).Trim()}");
        }
    }

    private static void DeleteIfPresent(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
