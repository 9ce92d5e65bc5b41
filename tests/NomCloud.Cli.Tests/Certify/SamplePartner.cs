using System.Diagnostics;
using System.Runtime.CompilerServices;
using NomCloud.Contracts;
using NomCloud.Testing;

namespace NomCloud.Cli.Tests.Certify;

/// <summary>samples/partner, installed, compiled and run as BX.</summary>
internal sealed class SamplePartner : IDisposable
{
    private static readonly Lazy<Task> Built = new(async () =>
    {
        await RunAsync("ci", "--include=dev", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund");
        await RunAsync("run", "build");
    });

    private readonly Process process;

    private SamplePartner(Process process, string queue) => (this.process, Queue) = (process, queue);

    /// <summary>Where its partner writes to it.</summary>
    public string Queue { get; }

    public static async Task<SamplePartner> StartAsync(string partner, string to, Func<DateTimeOffset> now)
    {
        await Built.Value;
        var storage = await TestStorage.NewAccountAsync();
        var process = Start(
            "node",
            "bin/main.js",
            "--storage",
            storage,
            "--to",
            to,
            "--partner",
            partner,
            "--clock",
            EasternTime.Format(now()));
        var line = await process.StandardOutput.ReadLineAsync()
            ?? throw new InvalidOperationException(await process.StandardError.ReadToEndAsync());
        return new(process, line.Split(' ')[^1]);
    }

    public Task<string?> NextLineAsync() => process.StandardOutput.ReadLineAsync().WaitAsync(Eventually.Limit);

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
    }

    private static string Folder([CallerFilePath] string source = "") =>
        Path.GetFullPath(Path.Combine(source, "../../../../samples/partner"));

    private static Process Start(string program, params string[] arguments) => Process.Start(
        new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder(),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

    private static async Task RunAsync(params string[] arguments)
    {
        using var npm = Start(OperatingSystem.IsWindows() ? "npm.cmd" : "npm", arguments);
        var said = await Task.WhenAll(npm.StandardOutput.ReadToEndAsync(), npm.StandardError.ReadToEndAsync());
        await npm.WaitForExitAsync();
        Assert.True(npm.ExitCode == 0, string.Concat(said));
    }
}
