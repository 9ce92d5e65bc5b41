using System.Text.Json;
using HdrHistogram;
using NomCloud.Contracts;

namespace NomCloud.Benchmarks.Platform;

internal static class Figures
{
    public static LongHistogram NewLatencies() => new(TimeSpan.TicksPerHour, numberOfSignificantValueDigits: 3);

    public static void Record(this LongHistogram latencies, TimeSpan took) =>
        latencies.RecordValue(Math.Max(0, took.Ticks));

    public static object InMilliseconds(this LongHistogram latencies)
    {
        return new { P50 = At(50), P99 = At(99), P999 = At(99.9), Longest = At(100) };

        double At(double percentile) =>
            Math.Round(TimeSpan.FromTicks(latencies.GetValueAtPercentile(percentile)).TotalMilliseconds, 3);
    }

    public static void Print(object figures) => Console.WriteLine(JsonSerializer.Serialize(figures, WireJson.Options));

    /// <summary>A run that did the wrong work has no figures.</summary>
    public static void Check(string what, long expected, long found)
    {
        if (found != expected)
        {
            throw new InvalidOperationException($"Expected {expected} {what}, but there were {found}.");
        }
    }
}
