using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using NomCloud.Engine;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Journal;
using NomCloud.Engine.Settings;

namespace NomCloud.Benchmarks.Platform.Engine;

internal sealed class RestartCommand : Command
{
    private const int CommandsEachBody = 100_000;

    public RestartCommand()
        : base("restart", "From starting the engine's process to its listening, after a clean stop and after a crash.")
    {
        var commands =
            new Option<int>("--commands") { Description = "In the journal", DefaultValueFactory = _ => 10_000_000 };
        Options.Add(commands);
        SetAction((parsed, _) => RunAsync(parsed.GetValue(commands)));
    }

    private static async Task RunAsync(int commands)
    {
        await using var engine = await BenchEngine.OpenAsync();
        for (var left = commands; left > 0; left -= CommandsEachBody)
        {
            await engine.PostAsync(engine.Flow.Body(Math.Min(left, CommandsEachBody)));
        }

        var entries = await engine.CheckAsync(engine.Host.Address);
        await engine.Host.DisposeAsync();
        var afterStop = await TimeStartAsync(engine);

        // The worst crash comes just before a snapshot, so start from the last that is half an interval back or more.
        var snapshots = SnapshotStore.SnapshotsIn(engine.Data);
        var older =
            snapshots.Numbers().LastOrDefault(entry => entries - entry >= EngineSettings.DefaultSnapshotEvery / 2);
        DeleteAfter(snapshots, older);
        var afterCrash = await TimeStartAsync(engine);
        Figures.Print(new
        {
            Entries = entries,
            AfterStop = afterStop,
            AfterCrash = afterCrash,
            Replayed = entries - older,
        });
    }

    private static void DeleteAfter(NumberedFiles snapshots, long entry)
    {
        foreach (var later in snapshots.Numbers().Where(number => number > entry))
        {
            File.Delete(snapshots.PathOf(later));
        }
    }

    private static async Task<object> TimeStartAsync(BenchEngine engine)
    {
        var start =
            new ProcessStartInfo("dotnet", [typeof(EngineHost).Assembly.Location]) { RedirectStandardOutput = true };
        foreach (var (name, value) in engine.Settings)
        {
            start.Environment[name.Replace(":", "__", StringComparison.Ordinal)] = value;
        }

        var began = Stopwatch.GetTimestamp();
        using var process = Process.Start(start)!;
        try
        {
            while (await process.StandardOutput.ReadLineAsync() is { } line)
            {
                if (JsonElement.Parse(line).GetProperty("State").TryGetProperty("Address", out var address))
                {
                    var (took, cpu) = (Stopwatch.GetElapsedTime(began), process.TotalProcessorTime);
                    await engine.CheckAsync(new Uri(address.GetString()!));
                    return new { Seconds = Math.Round(took.TotalSeconds, 2), CpuSeconds = cpu.TotalSeconds };
                }
            }

            throw new InvalidOperationException("The engine ended without listening.");
        }
        finally
        {
            process.Kill();
            await process.WaitForExitAsync();
        }
    }
}
