using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace NomCloud.Local.Tests;

public sealed class TelemetryTests
{
    [Fact]
    public async Task The_engine_and_the_Function_App_report_to_the_collector_that_a_setting_names()
    {
        var reports = new ConcurrentQueue<string>();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        await using var collector = builder.Build();
        collector.Run(async context => reports.Enqueue(await new StreamReader(context.Request.Body).ReadToEndAsync()));
        await collector.StartAsync();
        var settings = new Dictionary<string, string?>
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.Single(),
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_METRIC_EXPORT_INTERVAL"] = "200",
        };
        await using var exchange = await TestExchange.StartAsync(
            options => options with { ClockStart = Market.Morning, Settings = settings });

        await Market.OpenAndTradeAsync(exchange.Operator, "XYZ");

        await Eventually.TrueAsync(() => reports.Any(report => report.Contains("nomcloud.engine.")));
        await Eventually.TrueAsync(() => reports.Any(report => report.Contains("nomcloud.trades.stored")));
    }
}
