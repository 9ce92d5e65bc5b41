using System.Collections.Concurrent;
using System.Net;
using Azure.Monitor.OpenTelemetry.Exporter;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using NomCloud.Functions.Observability;

namespace NomCloud.Local.Tests;

public sealed class TelemetryTests
{
    // Only the options are made. The exporter itself would call Azure.
    [Fact]
    public void The_Function_App_drops_no_log_entry_with_a_trace_that_is_not_sampled()
    {
        const string insights = "InstrumentationKey=00000000-0000-0000-0000-000000000000";
        var configuration = new ConfigurationBuilder()
            .AddInMemoryCollection([new("APPLICATIONINSIGHTS_CONNECTION_STRING", insights)]).Build();
        var services = new ServiceCollection().AddSingleton<IConfiguration>(configuration);
        services.AddExport(configuration);

        using var provider = services.BuildServiceProvider();
        var options = provider.GetRequiredService<IOptions<AzureMonitorExporterOptions>>().Value;

        Assert.Equal((insights, false), (options.ConnectionString, options.EnableTraceBasedLogsSampler));
    }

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
