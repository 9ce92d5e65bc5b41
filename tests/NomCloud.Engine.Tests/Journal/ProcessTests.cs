using System.Diagnostics;
using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Journal;

/// <summary>
/// The engine as its container runs it. It has the system's clock, so these commands need no open market.
/// </summary>
public sealed class ProcessTests : IDisposable
{
    private readonly TempFolder data = new();
    private readonly List<Process> started = [];
    private readonly HttpClient http =
        new() { DefaultRequestHeaders = { Authorization = new("Bearer", EngineUnderTest.OperatorKey) } };

    [Fact]
    public async Task A_kill_under_load_loses_nothing_acknowledged_and_SIGTERM_stops_it_cleanly()
    {
        var (first, address) = await ListeningAsync();
        var acknowledged = new int[4];
        var load = Enumerable.Range(0, acknowledged.Length).Select(async sender =>
        {
            while (true)
            {
                using var body = new StringContent(MarketMaker($"P{sender}-{acknowledged[sender]}"));
                (await http.PostAsync(new Uri(address, "commands"), body)).EnsureSuccessStatusCode();
                acknowledged[sender]++;
            }
        }).ToList();
        var rival = Start();
        Assert.StartsWith(
            "Another engine is using", await rival.StandardError.ReadToEndAsync(), StringComparison.Ordinal);
        await Eventually.TrueAsync(() => acknowledged.Min() >= 50);

        first.Kill();
        await Assert.ThrowsAsync<HttpRequestException>(() => Task.WhenAll(load));
        await Task.WhenAll(first.WaitForExitAsync(), rival.WaitForExitAsync());
        var (second, again) = await ListeningAsync();
        var journaled =
            Parse(await http.GetStringAsync(new Uri(again, "journal"))).Select(line => line.Text("participant"));

        Assert.Equal(2, rival.ExitCode);
        Assert.Empty(acknowledged.SelectMany((count, sender) =>
            Enumerable.Range(0, count).Select(n => $"P{sender}-{n}")).Except(journaled));
        if (!OperatingSystem.IsWindows())
        {
            using var last = new StringContent(MarketMaker("last"));
            await http.PostAsync(new Uri(again, "commands"), last);
            using var signal = Process.Start("sh", ["-c", $"kill -TERM {second.Id}"]);
            Assert.Contains("Took a snapshot", await second.StandardOutput.ReadToEndAsync().WaitAsync(Eventually.Limit),
                StringComparison.Ordinal);
            await second.WaitForExitAsync();
            Assert.Equal(0, second.ExitCode);
        }
    }

    [Fact]
    public async Task A_volume_that_does_not_lock_stops_the_start()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows always locks.");
        var engine = Start(("DOTNET_SYSTEM_IO_DISABLEFILELOCKING", "1"));

        var said = await engine.StandardError.ReadToEndAsync().WaitAsync(Eventually.Limit);

        Assert.Contains("does not enforce locks", said, StringComparison.Ordinal);
        await engine.WaitForExitAsync();
        Assert.Equal(2, engine.ExitCode);
    }

    public void Dispose()
    {
        foreach (var process in started)
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }

        http.Dispose();
        data.Dispose();
    }

    private Process Start(params (string Name, string Value)[] variables)
    {
        string[] arguments =
        [
            typeof(EngineHost).Assembly.Location,
            $"--{EngineSettingNames.Data}={data.Path}",
            $"--{EngineSettingNames.Port}=0",
            $"--{EngineSettingNames.SnapshotEvery}=70",
            $"--{SettingNames.FirstOperatorKeyHash}={ApiKey.Hash(EngineUnderTest.OperatorKey)}",
        ];
        var start =
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

        // A developer's own settings must not point the test at anything real.
        foreach (var name in start.Environment.Keys.Where(IsSetting).ToList())
        {
            start.Environment.Remove(name);
        }

        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        started.Add(Process.Start(start)!);
        return started[^1];

        static bool IsSetting(string name) =>
            new[] { SettingNames.Storage, SettingNames.ServiceBus, "NomCloud", "OTEL_", "APPLICATIONINSIGHTS" }
                .Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
    }

    private async Task<(Process Process, Uri Address)> ListeningAsync()
    {
        var process = Start();
        while (await process.StandardOutput.ReadLineAsync().WaitAsync(Eventually.Limit) is { } line)
        {
            if (JsonElement.Parse(line).GetProperty("State").Text("Address") is { } address)
            {
                return (process, new Uri(address));
            }
        }

        throw new InvalidOperationException(await process.StandardError.ReadToEndAsync());
    }
}
