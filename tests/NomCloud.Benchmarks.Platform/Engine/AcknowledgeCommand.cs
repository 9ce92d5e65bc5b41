using System.CommandLine;
using System.Diagnostics;
using HdrHistogram;

namespace NomCloud.Benchmarks.Platform.Engine;

internal sealed class AcknowledgeCommand : Command
{
    private const int WarmUpSeconds = 3;
    private const int LatencySamples = 500;

    public AcknowledgeCommand()
        : base(
            "acknowledge", "From socket to journal on disk to acknowledgement. Clients and engine share the machine.")
    {
        var commands = new Option<int>("--commands")
        {
            Description = "In each pipelined pass. 0 leaves them out",
            DefaultValueFactory = _ => 1_000_000,
        };
        var rate =
            new Option<int>("--rate") { Description = "A second, when paced", DefaultValueFactory = _ => 100_000 };
        var seconds = new Option<int>("--seconds")
        {
            Description = "Of the paced run. 0 ends after the pipelined passes",
            DefaultValueFactory = _ => 15,
        };
        var noHttp = new Option<bool>("--no-http") { Description = "Leave out the passes over HTTP" };
        Options.Add(commands);
        Options.Add(rate);
        Options.Add(seconds);
        Options.Add(noHttp);
        SetAction((parsed, _) => RunAsync(
            parsed.GetValue(commands), parsed.GetValue(rate), parsed.GetValue(seconds), parsed.GetValue(noHttp)));
    }

    private static async Task RunAsync(int commands, int rate, int seconds, bool noHttp)
    {
        await using var engine = await BenchEngine.OpenAsync();
        var overHttp = noHttp || commands == 0 ? null : await Took.MedianAsync(commands, () =>
        {
            var body = engine.Flow.Body(commands);
            return () => engine.PostAsync(body);
        });

        using var clients = await Clients.ConnectAsync(engine);
        var overStreams = commands == 0
            ? null
            : await Took.MedianAsync(commands, () => clients.Prepare(commands, TimeSpan.Zero));
        if (seconds == 0)
        {
            await engine.CheckAsync(engine.Host.Address);
            Figures.Print(new { Streams = overStreams, Http = overHttp, engine.Flow.Trades });
            return;
        }

        var warmUp = clients.Prepare(WarmUpSeconds * rate, TimeSpan.FromSeconds(WarmUpSeconds));
        var timed = clients.Prepare(seconds * rate, TimeSpan.FromSeconds(seconds));

        // The messages share the engine's heap, and it must not be the one to pay for moving them.
        GC.Collect();
        GC.Collect();
        await warmUp();
        using var collections = new GarbageCollections();
        var paced = await timed();
        var alone = Figures.NewLatencies();
        for (var sample = 0; sample < LatencySamples; sample++)
        {
            alone.Record(await clients.Maker.RoundTripAsync(engine.Flow.MakerMessage(1)));
        }

        await engine.CheckAsync(engine.Host.Address);
        Figures.Print(new
        {
            Streams = overStreams,
            Http = overHttp,
            Milliseconds = new
            {
                Paced = paced.Streams.InMilliseconds(),
                PacedFix = paced.Fix.InMilliseconds(),
                LongestCollection = collections.LongestPauseMilliseconds,
                OneAtATime = alone.InMilliseconds(),
                DiskFlush = FlushTimes(engine.Data).InMilliseconds(),
            },
            PacedAt = rate,
            engine.Flow.Trades,
        });
    }

    private static LongHistogram FlushTimes(string folder)
    {
        var times = Figures.NewLatencies();
        using var file = File.Create(Path.Combine(folder, "flush-probe"));
        for (var sample = 0; sample < LatencySamples; sample++)
        {
            var began = Stopwatch.GetTimestamp();
            file.Write(new byte[100]);
            file.Flush(flushToDisk: true);
            times.Record(Stopwatch.GetElapsedTime(began));
        }

        return times;
    }
}
