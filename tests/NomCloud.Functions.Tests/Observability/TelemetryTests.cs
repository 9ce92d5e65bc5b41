using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using NomCloud.Functions.Observability;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Observability;

public sealed class TelemetryTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task A_ruling_is_counted_and_its_span_links_to_the_one_that_stored_its_trade()
    {
        var (spans, measured) = (new ConcurrentBag<Activity>(), new ConcurrentBag<string>());
        using var traces = new ActivityListener
        {
            ShouldListenTo = source => source.Name == Telemetry.Name,
            Sample = (ref _) => ActivitySamplingResult.AllDataAndRecorded,
            ActivityStopped = spans.Add,
        };
        ActivitySource.AddActivityListener(traces);
        using var metrics = new MeterListener();
        metrics.EnableMeasurementEvents(Telemetry.Rulings);
        metrics.SetMeasurementEventCallback<long>(
            (_, _, tags, _) => measured.Add(string.Join(' ', tags.ToArray().Select(tag => tag.Value))));
        var day = await shared.NewDayAsync();

        var filing = await day.RuledFilingAsync((await day.TradeAsync()).TradeId);

        bool IsRuling(Activity span) => Equals(span.GetTagItem("nomcloud.case_id"), filing.Id) && span.Links.Any();
        await Eventually.TrueAsync(() => spans.Any(IsRuling));
        var stored = spans.Single(span => span.Context.SpanId == spans.Single(IsRuling).Links.Single().Context.SpanId);
        Assert.Equal($"engine:{day.Underlying}:1", stored.GetTagItem("nomcloud.first_message"));
        Assert.Contains("obvious adjusted", measured);
    }
}
