using System.CommandLine;
using System.Diagnostics;

namespace NomCloud.Benchmarks.Platform.Engine;

internal sealed class SnapshotCommand : Command
{
    private const int SeriesInClass = 200;
    private const int CommandsForEachSeries = 4;
    private const int FixTrades = 100_000;
    private const int FixOrdersEachWrite = 50;
    private const int Rate = 20_000;
    private const int SecondsBeforeSnapshot = 6;
    private const int WarmUpSeconds = 4;

    public SnapshotCommand()
        : base("snapshot", "How long a command waits, from socket to acknowledgement, while a snapshot is taken.")
    {
        var series = new Option<int>("--series") { Description = "Each quoted", DefaultValueFactory = _ => 1_000_000 };
        Options.Add(series);
        SetAction((parsed, _) => RunAsync(parsed.GetValue(series) / SeriesInClass));
    }

    private static async Task RunAsync(int classes)
    {
        var setUp = (classes * ((SeriesInClass * CommandsForEachSeries) + 2)) + FixTrades;
        await using var engine = await BenchEngine.OpenAsync(
            new QuotingFlow(classes, SeriesInClass), snapshotEvery: setUp + (SecondsBeforeSnapshot * Rate));
        using var clients = await Clients.ConnectAsync(engine);
        await clients.Fix.RunAsync(
            clients.Fix.Prepare(engine.Flow.FixTrades(FixTrades), FixOrdersEachWrite),
            2 * FixOrdersEachWrite,
            TimeSpan.Zero);
        var heap = GC.GetTotalMemory(forceFullCollection: true);
        await clients.Prepare(WarmUpSeconds * Rate, TimeSpan.FromSeconds(WarmUpSeconds))();

        var snapshots = new DirectoryInfo(Path.Combine(engine.Data, "snapshot"));
        Figures.Check("snapshots begun too soon", 0, snapshots.GetFiles().Length);
        using var collections = new GarbageCollections();
        var (latencies, clock) = (Figures.NewLatencies(), Stopwatch.StartNew());
        while (snapshots.GetFiles("*.snapshot").Length == 0)
        {
            var second = await clients.Prepare(Rate, TimeSpan.FromSeconds(1))();
            latencies.Add(second.Streams);
            latencies.Add(second.Fix);
        }

        await engine.CheckAsync(engine.Host.Address);
        using var process = Process.GetCurrentProcess();
        Figures.Print(new
        {
            Series = classes * SeriesInClass,
            Milliseconds = latencies.InMilliseconds(),
            LongestCollectionMilliseconds = collections.LongestPauseMilliseconds,
            OverSeconds = Math.Round(clock.Elapsed.TotalSeconds, 1),
            SnapshotMegabytes = snapshots.GetFiles("*.snapshot")[0].Length >> 20,
            HeapMegabytes = heap >> 20,
            PeakWorkingSetMegabytes = process.PeakWorkingSet64 >> 20,
        });
    }
}
