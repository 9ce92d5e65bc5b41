using System.Diagnostics;
using System.Net;
using NomCloud.Local;
using NomCloud.Platform.Tests.Faults;

namespace NomCloud.Platform.Tests.Deployments;

/// <summary>The shipped <c>nomcloud up</c>. A kill takes the engine, the Function App and the bus at once.</summary>
internal sealed class UpProcess(DateTimeOffset start, IReadOnlyDictionary<string, string>? environment = null)
    : IDeployment
{
    private readonly TempFolder folder = new();
    private ChildProgram? process;

    public FaultCounts Counts { get; } = new();

    public string Storage => Api!.Connection.Storage!;

    public PlatformClient? Engine => Api;

    public PlatformClient? Api { get; private set; }

    public string Output => process!.Output;

    public Task StartAsync()
    {
        Launch();
        return ReadyAsync();
    }

    public async Task MoveClockAsync(DateTimeOffset to)
    {
        using var answer = await Api!.SendAsync(HttpMethod.Post, "/clock", new { to });
        Assert.Contains(answer.StatusCode, new[] { HttpStatusCode.OK, HttpStatusCode.Conflict });
    }

    public async Task InjectAsync(TimedFault timed)
    {
        await Task.Delay(timed.Delay);
        await (timed.Fault == Fault.UpKilledLeavingAzurite ? KillLeavingAzuriteAsync() : KillAndLaunchAsync());
        await ReadyAsync();
        Counts.Add(timed.Fault);
    }

    /// <summary>
    /// Only a running platform can move its clock, so it moves as the work that was cut short resumes.
    /// </summary>
    public async Task OutageAsync(Func<Task> lastCalls, bool busFirst, DateTimeOffset until)
    {
        await lastCalls();
        await InjectAsync(new TimedFault(Fault.UpKilled, Moment: 0));
        await MoveClockAsync(until);
    }

    public void StopFaults()
    {
    }

    public async ValueTask DisposeAsync()
    {
        if (process is not null)
        {
            await process.DisposeAsync();
        }

        folder.Dispose();
    }

    private static async Task SignalAsync(string signal, string processId)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {processId}"]);
        await kill.WaitForExitAsync();
        Assert.Equal(0, kill.ExitCode);
    }

    private void Launch() => process = new ChildProgram(
        "nomcloud", ["up", "--data", folder.Path, "--port", "0", "--clock", EasternTime.Format(start)], environment);

    private async Task ReadyAsync()
    {
        await Processes.UntilAsync(
            () => Output.Contains("NomCloud is up", StringComparison.Ordinal) || process!.HasExited);
        Assert.False(process!.HasExited, Output);
        Api = new PlatformClient(Connection.Read(folder.Path));
    }

    private async Task KillAndLaunchAsync()
    {
        var id = Api!.Connection.ProcessId;
        Api = null;
        await SignalAsync("KILL", $"{id}");
        await Processes.UntilAsync(() => process!.HasExited);
        Launch();
    }

    // Left alone, it would save and go within a moment. Suspended, it is sure to be there for the next start.
    private async Task KillLeavingAzuriteAsync()
    {
        var azurite = (await File.ReadAllTextAsync(folder.File("azurite/azurite.pid"))).Split(' ')[0];
        await SignalAsync("STOP", azurite);
        try
        {
            await KillAndLaunchAsync();
            await Processes.UntilAsync(() => Output.Contains($"Azurite (process {azurite})", StringComparison.Ordinal));
        }
        finally
        {
            await SignalAsync("CONT", azurite);
        }
    }
}
