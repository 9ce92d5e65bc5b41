using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace NomCloud.Testing;

/// <summary>
/// One of NomCloud's programs, from the test's own folder, as a process of its own. Disposing kills it.
/// </summary>
internal sealed class ChildProgram : IAsyncDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new();

    /// <param name="assembly">Such as <c>nomcloud</c> or <c>NomCloud.Functions</c>.</param>
    public ChildProgram(
        string assembly, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(
            Dotnet, [Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public static string Dotnet { get; } =
        Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet"));

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    /// <summary>Standard output and standard error so far.</summary>
    public string Output
    {
        get
        {
            lock (output)
            {
                return output.ToString();
            }
        }
    }

    public async Task<int> ExitCodeAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Eventually.Limit);
        return process.ExitCode;
    }

    /// <summary>Sends a POSIX signal, such as <c>TERM</c> or <c>KILL</c>, and waits for the exit status.</summary>
    public async Task<int> EndAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {process.Id}"]);
        return await ExitCodeAsync();
    }

    public Task KillWithChildrenAsync()
    {
        process.Kill(entireProcessTree: true);
        return process.WaitForExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await KillWithChildrenAsync();
        process.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        lock (output)
        {
            output.AppendLine(line.Data);
        }
    }
}
