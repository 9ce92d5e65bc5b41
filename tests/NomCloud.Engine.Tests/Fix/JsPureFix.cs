using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text.Json;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Local;
using NomCloud.Local.Storage;
using NomCloud.Testing;

namespace NomCloud.Engine.Tests.Fix;

/// <summary>
/// Runs a client built on jspurefix, a FIX engine that shares nothing with ours. npm installs it on first use.
/// </summary>
internal static class JsPureFix
{
    private const string Package = "jspurefix@5.11.4";

    private static readonly Lazy<Task<string>> Installed = new(InstallAsync);

    /// <returns>The reports, as the client decoded them.</returns>
    public static async Task<List<JsonElement>> RunAsync(object settings, [CallerFilePath] string testFile = "")
    {
        var script = Path.Combine(Path.GetDirectoryName(testFile)!, "jspurefix-client.cjs");
        return Lines.Parse(await RunAsync(NodeProgram.Node([script, await FolderOrSkipAsync(), Lines.Json(settings)])));
    }

    private static async Task<string> FolderOrSkipAsync()
    {
        try
        {
            return await Installed.Value;
        }
        catch (Exception error)
            when (!string.Equals(Environment.GetEnvironmentVariable("CI"), "true", StringComparison.OrdinalIgnoreCase))
        {
            Assert.Skip($"npm could not install {Package}, so no other FIX engine was tried. {error.Message}");
            throw;
        }
    }

    private static async Task<string> InstallAsync()
    {
        var folder = Path.Combine(AzuriteInstallation.CacheFolder(), Package.Replace('@', '-'));
        var done = Path.Combine(Directory.CreateDirectory(folder).FullName, "installed");
        using var turn = await Eventually.ReadAsync(
            () => Task.FromResult(FileLock.TryTake(folder + ".lock")), held => held is not null);
        if (!File.Exists(done))
        {
            await RunAsync(NodeProgram.Npm(
                ["install", Package, "--prefix", folder, "--ignore-scripts", "--no-audit", "--no-fund"]));
            await File.WriteAllTextAsync(done, "");
        }

        return folder;
    }

    private static async Task<string> RunAsync(ProcessStartInfo program)
    {
        using var process = NodeProgram.Start(program);
        using var limit = new CancellationTokenSource(2 * Eventually.Limit);
        await using var ending = limit.Token.Register(() => process.Kill(entireProcessTree: true));
        var said = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{program.FileName} ended with {process.ExitCode}: {string.Concat(said)}");
        return said[0];
    }
}
