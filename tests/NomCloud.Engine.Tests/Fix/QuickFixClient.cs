using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using NomCloud.Testing;

namespace NomCloud.Engine.Tests.Fix;

/// <summary>Runs a client built on QuickFIX C++. It needs g++ and Debian's libquickfix-dev.</summary>
internal sealed class QuickFixClient : IDisposable
{
    private static readonly Lazy<Task<string>> Program = new(() => CompileAsync());

    private readonly TempFolder folder = new();
    private readonly Process process;

    private QuickFixClient(string program, int port, string version, string name, string key)
    {
        File.WriteAllLines(folder.File("client.cfg"),
        [
            "[SESSION]", "ConnectionType=initiator", "SocketConnectHost=127.0.0.1", $"SocketConnectPort={port}",
            $"BeginString={version}", $"SenderCompID={name}", "TargetCompID=NSDQ", "HeartBtInt=3",
            "StartTime=00:00:00", "EndTime=00:00:00", $"DataDictionary={ShippedDictionary.PathOf(version)}",
            "UseDataDictionary=Y", "ValidateUserDefinedFields=Y", "[DEFAULT]", "ReconnectInterval=1",

            // Its session would start afresh at midnight, so the test is run in a zone where it is about noon.
            "UseLocalTime=Y",
        ]);
        process = Process.Start(new ProcessStartInfo(program, [folder.File("client.cfg"), key])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["TZ"] = $"NOON{DateTime.UtcNow.Hour - 12}" },
        })!;
    }

    /// <summary>Skips the test where QuickFIX is not installed, except in CI.</summary>
    public static async Task<QuickFixClient> StartAsync(int port, string version, string name, string key)
    {
        Assert.SkipUnless(
            File.Exists("/usr/include/quickfix/Session.h") || Environment.GetEnvironmentVariable("CI") == "true",
            "QuickFIX C++ is not installed. On Debian or Ubuntu: apt-get install g++ libquickfix-dev.");
        return new QuickFixClient(await Program.Value, port, version, name, key);
    }

    public Task SendAsync(params string[] messages) =>
        process.StandardInput.WriteLineAsync(string.Join('\n', messages));

    public async Task LoggedOnAsync() => Assert.Equal("logon ", await ReadLineAsync());

    /// <summary>The next application messages. It fails if the client rejects one.</summary>
    public async Task<List<ReceivedMessage>> ReadAsync(int count)
    {
        var messages = new List<ReceivedMessage>();
        while (messages.Count < count)
        {
            var line = await ReadLineAsync();
            Assert.StartsWith("got ", line);
            messages.Add(new ReceivedMessage(line["got ".Length..^1].Split('|').Select(field => field.Split('=', 2))
                .ToDictionary(field => int.Parse(field[0], CultureInfo.InvariantCulture), field => field[1])));
        }

        return messages;
    }

    /// <summary>Logs out, and returns whatever else the client has printed.</summary>
    public Task<string> EndAsync()
    {
        process.StandardInput.Close();
        return process.StandardOutput.ReadToEndAsync().WaitAsync(Eventually.Limit);
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
        folder.Dispose();
    }

    private static async Task<string> CompileAsync([CallerFilePath] string here = "")
    {
        var source = Path.Combine(Path.GetDirectoryName(here)!, "quickfix-client.cpp");
        var program = Path.Combine(AppContext.BaseDirectory, "quickfix-client");
        string[] arguments = ["-std=c++14", "-Wall", "-Werror", source, "-o", program, "-lquickfix", "-pthread"];
        using var compiler = Process.Start(new ProcessStartInfo("g++", arguments) { RedirectStandardError = true })!;
        var errors = await compiler.StandardError.ReadToEndAsync();
        await compiler.WaitForExitAsync();
        Assert.True(compiler.ExitCode == 0, errors);
        return program;
    }

    private async Task<string> ReadLineAsync() =>
        await process.StandardOutput.ReadLineAsync().WaitAsync(Eventually.Limit) ?? "The client has ended.";
}
