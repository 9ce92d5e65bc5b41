using System.CommandLine;
using System.Diagnostics;
using HdrHistogram;

namespace NomCloud.Benchmarks.Platform.Engine;

internal sealed class AcknowledgeCommand : Command
{
    private const int CommandsEachMessage = 100;
    private const int Passes = 3;
    private const int LatencySamples = 500;

    public AcknowledgeCommand()
        : base(
            "acknowledge", "From socket to journal on disk to acknowledgement. Clients and engine share the machine.")
    {
        var commands =
            new Option<int>("--commands") { Description = "In each pass", DefaultValueFactory = _ => 1_000_000 };
        var rate =
            new Option<int>("--rate") { Description = "A second, when paced", DefaultValueFactory = _ => 100_000 };
        Options.Add(commands);
        Options.Add(rate);
        SetAction((parsed, _) => RunAsync(parsed.GetValue(commands), parsed.GetValue(rate)));
    }

    private static async Task RunAsync(int commands, int rate)
    {
        await using var engine = await BenchEngine.OpenAsync();
        var overHttp = await MedianAsync(commands, async () =>
        {
            var body = engine.Flow.Body(commands);
            return await Took.ByAsync(() => engine.PostAsync(body));
        });

        using var maker = await StreamClient.ConnectAsync(engine, QuotingFlow.Maker);
        using var firm = await StreamClient.ConnectAsync(engine, QuotingFlow.Firm);
        var overStreams = await MedianAsync(commands, async () => (await StreamAsync(commands, TimeSpan.Zero)).Took);
        var paced = await StreamAsync(5 * rate, TimeSpan.FromSeconds(5));
        var alone = Figures.NewLatencies();
        for (var sample = 0; sample < LatencySamples; sample++)
        {
            alone.Add(await maker.RunAsync([engine.Flow.MakerMessage(1)], TimeSpan.Zero));
        }

        await engine.CheckAsync(engine.Host.Address);
        Figures.Print(new
        {
            Streams = overStreams,
            Http = overHttp,
            Milliseconds = new
            {
                Paced = paced.Latencies.InMilliseconds(),
                OneAtATime = alone.InMilliseconds(),
                DiskFlush = FlushTimes(engine.Data).InMilliseconds(),
            },
            PacedAt = rate,
            engine.Flow.Trades,
        });

        async Task<(Took Took, LongHistogram Latencies)> StreamAsync(int count, TimeSpan over)
        {
            var rounds = count / CommandsEachMessage / (QuotingFlow.MakerMessagesToEachFirms + 1);
            var orders = Messages(rounds, engine.Flow.FirmMessage);
            var quotes = Messages(rounds * QuotingFlow.MakerMessagesToEachFirms, engine.Flow.MakerMessage);
            LongHistogram[] both = [];
            var took = await Took.ByAsync(async () => both = await Task.WhenAll(
                maker.RunAsync(quotes, over / quotes.Length), firm.RunAsync(orders, over / orders.Length)));
            both[0].Add(both[1]);
            return (took, both[0]);
        }
    }

    private static byte[][] Messages(int count, Func<int, byte[]> make) =>
        [.. Enumerable.Range(0, count).Select(_ => make(CommandsEachMessage))];

    // The first pass warms the compiler up, and is not counted.
    private static async Task<object> MedianAsync(int commands, Func<Task<Took>> pass)
    {
        var times = new List<Took>();
        while (times.Count <= Passes)
        {
            times.Add(await pass());
        }

        var median = times.Skip(1).OrderBy(took => took.Wall).ElementAt(Passes / 2);
        return new
        {
            CommandsPerSecond = (long)(commands / median.Wall.TotalSeconds),
            CommandsPerCpuSecond = (long)(commands / median.Cpu.TotalSeconds),
            BytesPerCommand = median.Allocated / commands,
        };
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
