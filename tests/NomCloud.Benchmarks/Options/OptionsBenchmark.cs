using System.Diagnostics;
using HdrHistogram;

namespace NomCloud.Benchmarks;

/// <param name="Scattered">The same flow with every quote sent to a series at random.</param>
internal sealed record OptionsBenchmark(Measurement Options, Latency Latency, Measurement Scattered)
{
    private const int Operations = 1_000_000;
    private const int QuotesPerMessage = 20;

    public static OptionsBenchmark Run()
    {
        var bulk = new OptionsWorkload(Operations, QuotesPerMessage);
        var options = Measurement.Of(bulk);
        var latency = Latency.Of(bulk, commandsPerSecond: 500_000);
        return bulk.Digest() == options.Chain
            ? new OptionsBenchmark(
                options, latency, Measurement.Of(new OptionsWorkload(Operations, quotesPerMessage: 1)))
            : throw new InvalidDataException("The paced pass gave different fills.");
    }
}

/// <summary>
/// Wall-clock nanoseconds from when each command was due, on a fixed schedule, until its events exist. A stall is
/// charged to every command that it delays, so there is no coordinated omission.
/// </summary>
internal sealed record Latency(int CommandsPerSecond, long P50, long P99, long P999, long Max)
{
    public static Latency Of(IWorkload workload, int commandsPerSecond)
    {
        var histogram = new LongHistogram(highestTrackableValue: 600_000_000_000, numberOfSignificantValueDigits: 3);
        var (gap, nanosPerTick) = ((double)Stopwatch.Frequency / commandsPerSecond, 1e9 / Stopwatch.Frequency);
        workload.Reset();
        var start = Stopwatch.GetTimestamp();
        for (var operation = 0; operation < workload.Operations; operation++)
        {
            var due = start + (long)(operation * gap);
            while (Stopwatch.GetTimestamp() < due)
            {
                // A sleep is far too coarse.
            }

            workload.Run(operation, 1);
            histogram.RecordValue((long)((Stopwatch.GetTimestamp() - due) * nanosPerTick));
        }

        return new Latency(commandsPerSecond, At(50), At(99), At(99.9), histogram.GetMaxValue());

        long At(double percentile) => histogram.GetValueAtPercentile(percentile);
    }
}
