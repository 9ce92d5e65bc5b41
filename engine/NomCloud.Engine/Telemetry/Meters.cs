using System.Diagnostics.Metrics;

namespace NomCloud.Engine.Telemetry;

/// <summary>The engine's metrics. All but one are read when collected, so they cost the pipeline nothing.</summary>
internal sealed class Meters : IDisposable
{
    public const string Name = "NomCloud.Engine";

    private const string Prefix = "nomcloud.engine.";

    private static readonly double[] FlushBuckets = [0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 1];

    private readonly Meter meter = new(Name);

    public Meters() => Flush = meter.CreateHistogram(
        Prefix + "journal.flush.duration",
        "s",
        "Time to write and flush one group commit",
        advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = FlushBuckets });

    public Histogram<double> Flush { get; }

    public void Total(string name, string description, Func<long> read) =>
        meter.CreateObservableCounter(Prefix + name, read, description: description);

    public void Level(string name, string description, Func<long> read) =>
        meter.CreateObservableGauge(Prefix + name, read, description: description);

    public void Dispose() => meter.Dispose();
}
