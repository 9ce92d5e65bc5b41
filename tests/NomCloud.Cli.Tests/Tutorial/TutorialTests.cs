using System.Diagnostics;
using System.Text.RegularExpressions;
using NomCloud.Testing;

namespace NomCloud.Cli.Tests.Tutorial;

/// <summary>Runs each <c>sh</c> block of docs/tutorial.md, and expects the <c>text</c> block that follows it.</summary>
public sealed partial class TutorialTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_tutorials_commands_print_what_it_shows()
    {
        Assert.SkipUnless(
            Environment.GetEnvironmentVariable("CI") is { Length: > 0 }
                || (!OperatingSystem.IsWindows() && (await RunAsync("command -v curl && command -v jq")).Succeeded),
            "The tutorial needs Bash, curl and jq.");
        var steps = Step().Matches(await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "tutorial.md")))
            .Select(step => (Commands: step.Groups[1].Value, Shown: Comparable(step.Groups[2].Value))).ToList();
        Assert.True(steps.Count > 10);

        using var up = Bash($"exec {Nomcloud} {steps[0].Commands.Trim()["nomcloud ".Length..]} --port 0");
        var warnings = up.StandardError.ReadToEndAsync();
        try
        {
            foreach (var line in steps[0].Shown.Split('\n'))
            {
                var printed = await up.StandardOutput.ReadLineAsync().WaitAsync(Eventually.Limit) ?? await warnings;
                Assert.Equal(line, Comparable(printed));
            }

            foreach (var (commands, shown) in steps.Skip(1))
            {
                // A reader is slower than the platform and this is not, so a step that shows output is repeated.
                var result = await Eventually.ReadAsync(
                    () => RunAsync(commands), ran => shown == "" || Comparable(ran.Output) == shown);
                Assert.True(result.Succeeded && Comparable(result.Output) == shown, $"{commands}\n{result.Output}");
            }
        }
        finally
        {
            up.Kill(entireProcessTree: true);
            await up.WaitForExitAsync();
        }
    }

    private static string Nomcloud =>
        $"'{ChildProgram.Dotnet}' '{Path.Combine(AppContext.BaseDirectory, "nomcloud.dll")}'";

    private static string Comparable(string output) => DiffersEachRun().Replace(output, "_").TrimEnd();

    [GeneratedRegex(@"```sh\n(.*?)```(?:\s*```text\n(.*?)```)?", RegexOptions.Singleline)]
    private static partial Regex Step();

    [GeneratedRegex(@"\d\d:\d\d:\d\d|(?<=127\.0\.0\.1:)\d+|(?<=\b[A-Z]-)[0-9A-F]{8,}")]
    private static partial Regex DiffersEachRun();

    /// <summary>Runs a step with the variables and functions that the earlier ones have left.</summary>
    private async Task<(bool Succeeded, string Output)> RunAsync(string commands)
    {
        using var bash = Bash($$"""
            exec 2>&1
            nomcloud() { {{Nomcloud}} "$@"; }
            touch shell; source ./shell
            set -aeuo pipefail
            {{commands}}
            { export -p; declare -f; } > shell
            """);
        var output = await bash.StandardOutput.ReadToEndAsync().WaitAsync(Eventually.Limit);
        await bash.WaitForExitAsync();
        return (bash.ExitCode == 0, output);
    }

    private Process Bash(string script) => Process.Start(new ProcessStartInfo("bash", ["-c", script])
    {
        WorkingDirectory = folder.Path,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        Environment = { ["NOMCLOUD_API"] = "", ["NOMCLOUD_KEY"] = "", ["no_proxy"] = "127.0.0.1" },
    })!;
}
