using System.Diagnostics;
using HdrHistogram;

namespace NomCloud.Benchmarks;

/// <param name="IdleLatency">The same schedule with nothing to do, which shows the machine's own stalls.</param>
/// <param name="Scattered">The same flow with every quote sent to a series at random.</param>
internal sealed record OptionsBenchmark(
    Measurement Options, Latency Latency, Latency IdleLatency, Measurement Scattered)
{
    private const int Operations = 1_000_000;
    private const int QuotesPerMessage = 20;
    private const int PacedRate = 500_000;

    public static OptionsBenchmark Run()
    {
        var bulk = new OptionsWorkload(Operations, QuotesPerMessage);
        var options = Measurement.Of(bulk);
        bulk.Reset();
        var latency = Latency.Of(operation => bulk.Run(operation, 1), Operations, PacedRate);
        var idle = Latency.Of(_ => { }, Operations, PacedRate);
        return bulk.Digest() == options.Chain
            ? new OptionsBenchmark(
                options, latency, idle, Measurement.Of(new OptionsWorkload(Operations, quotesPerMessage: 1)))
            : throw new InvalidDataException("The paced pass gave different fills.");
    }
}

/// <summary>
/// Wall-clock nanoseconds from when each command was due, on a fixed schedule, until its events exist. A stall is
/// charged to every command that it delays, so there is no coordinated omission.
/// </summary>
internal sealed record Latency(int CommandsPerSecond, long P50, long P99, long P999, long Max)
{
    public static Latency Of(Action<int> run, int operations, int commandsPerSecond)
    {
        var histogram = new LongHistogram(highestTrackableValue: 600_000_000_000, numberOfSignificantValueDigits: 3);
        var (gap, nanosPerTick) = ((double)Stopwatch.Frequency / commandsPerSecond, 1e9 / Stopwatch.Frequency);
        var start = Stopwatch.GetTimestamp();
        for (var operation = 0; operation < operations; operation++)
        {
            var due = start + (long)(operation * gap);
            while (Stopwatch.GetTimestamp() < due)
            {
                // A sleep is far too coarse.
            }

            run(operation);
            histogram.RecordValue((long)((Stopwatch.GetTimestamp() - due) * nanosPerTick));
        }

        return new Latency(commandsPerSecond, At(50), At(99), At(99.9), histogram.GetMaxValue());

        long At(double percentile) => histogram.GetValueAtPercentile(percentile);
    }
}
