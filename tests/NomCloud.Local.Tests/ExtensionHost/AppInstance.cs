using System.Diagnostics;
using System.Globalization;
using Microsoft.DurableTask.Client;
using Microsoft.DurableTask.Client.Grpc;
using Microsoft.Extensions.Logging.Abstractions;

namespace NomCloud.Local.Tests.ExtensionHost;

/// <summary>One instance of the Function App, from outside: a <see cref="HostProgram"/> and its worker.</summary>
internal sealed class AppInstance(ChildProgram host) : IAsyncDisposable
{
    public string Api => Announced[0];

    /// <summary>Goes through the Durable extension, as a function's own client does.</summary>
    public DurableTaskClient Hub => field ??= new GrpcDurableTaskClient(
        "test", new GrpcDurableTaskClientOptions { Address = Announced[1] }, NullLogger.Instance);

    public string[] Functions => Announced[2].Split(',');

    /// <summary>The Function App's warnings and errors.</summary>
    public List<string> Warnings =>
        LinesAfter(WorkerPeer.Logged).FindAll(line => !line.Contains(WorkerProcess.AnswerToFirstRequest));

    public string Output => host.Output;

    private string[] Announced => LinesAfter(HostProgram.Ready).Single().Split(' ');

    /// <param name="folder">Has the local.settings.json.</param>
    /// <param name="port">In place of the one that it gives.</param>
    public static async Task<AppInstance> StartAsync(string folder, int? port = null)
    {
        var host = new ChildProgram(
            "NomCloud.Local.Tests", [HostProgram.Verb, folder, $"{port}", $"{Environment.ProcessId}"]);
        await Eventually.TrueAsync(() => host.HasExited || host.Output.Contains(HostProgram.Ready));
        Assert.False(host.HasExited, host.Output);
        return new(host);
    }

    /// <summary>Returns when the host has started another.</summary>
    public async Task KillWorkerAsync()
    {
        var started = LinesAfter(WorkerProcess.Started);
        using var worker = Process.GetProcessById(int.Parse(started[^1], CultureInfo.InvariantCulture));
        worker.Kill();
        await Eventually.TrueAsync(() => LinesAfter(WorkerProcess.Started).Count > started.Count);
    }

    public Task KillAsync() => host.KillWithChildrenAsync();

    public ValueTask DisposeAsync() => host.DisposeAsync();

    private List<string> LinesAfter(string start) =>
    [
        .. host.Output.Split('\n').Where(line => line.StartsWith(start, StringComparison.Ordinal))
            .Select(line => line[start.Length..].Trim()),
    ];
}
