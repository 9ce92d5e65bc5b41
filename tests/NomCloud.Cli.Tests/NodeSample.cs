using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace NomCloud.Cli.Tests;

/// <summary>A TypeScript program in samples/, which is installed and built when it is first started.</summary>
internal sealed class NodeSample
{
    private readonly string folder;
    private readonly Lazy<Task> built;

    public NodeSample(string name)
    {
        folder = Path.Combine(Samples(), name);
        built = new(async () =>
        {
            await NpmAsync("ci", "--include=dev", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund");
            await NpmAsync("run", "build");
        });
    }

    /// <summary>Waits for a program to succeed, and gives its output.</summary>
    public static async Task<string> OutputOfAsync(Process program)
    {
        var said = await Task.WhenAll(program.StandardOutput.ReadToEndAsync(), program.StandardError.ReadToEndAsync());
        await program.WaitForExitAsync();
        Assert.True(program.ExitCode == 0, string.Concat(said));
        return said[0];
    }

    public Task<Process> StartAsync(params string[] arguments) => StartAsync([], arguments);

    public async Task<Process> StartAsync(Dictionary<string, string> environment, params string[] arguments)
    {
        await built.Value;
        var node = Describe("node", ["bin/main.js", .. arguments]);
        foreach (var (name, value) in environment)
        {
            node.Environment[name] = value;
        }

        return Process.Start(node)!;
    }

    private static string Samples([CallerFilePath] string source = "") =>
        Path.GetFullPath(Path.Combine(source, "../../../samples"));

    private ProcessStartInfo Describe(string program, string[] arguments) => new(program, arguments)
    {
        WorkingDirectory = folder,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    };

    private async Task NpmAsync(params string[] arguments)
    {
        using var npm = Process.Start(Describe(OperatingSystem.IsWindows() ? "npm.cmd" : "npm", arguments))!;
        await OutputOfAsync(npm);
    }
}
