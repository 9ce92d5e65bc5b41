using System.Diagnostics.Metrics;

namespace NomCloud.Engine.Telemetry;

/// <summary>The engine's metrics. All but one are read when collected, so they cost the pipeline nothing.</summary>
internal sealed class Meters : IDisposable
{
    public const string Name = "NomCloud.Engine";

    private const string Prefix = "nomcloud.engine.";

    private readonly Meter meter = new(Name);

    public Meters() => Flush = meter.CreateHistogram(
        Prefix + "journal.flush.duration",
        "s",
        "Time to write and flush one group commit",
        advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = [1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 1] });

    public Histogram<double> Flush { get; }

    public void Total(string name, string description, Func<long> read) =>
        meter.CreateObservableCounter(Prefix + name, read, description: description);

    public void Level(string name, string description, Func<long> read) =>
        meter.CreateObservableGauge(Prefix + name, read, description: description);

    public void Dispose() => meter.Dispose();
}
