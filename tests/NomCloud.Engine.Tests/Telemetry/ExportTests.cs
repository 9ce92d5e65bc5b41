using System.Collections.Concurrent;
using System.Net;
using Azure.Monitor.OpenTelemetry.Exporter;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using NomCloud.Contracts;
using NomCloud.Engine.Telemetry;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Local.Bus;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Telemetry;

public sealed class ExportTests
{
    private const string TraceId = "4bf92f3577b34da6a3ce929d0e0e4736";

    // Only the options are made. The exporter itself would call Azure.
    [Fact]
    public void No_log_entry_is_dropped_with_a_trace_that_is_not_sampled()
    {
        const string insights = "InstrumentationKey=00000000-0000-0000-0000-000000000000";
        var configuration = new ConfigurationBuilder()
            .AddInMemoryCollection([new(Export.ApplicationInsights, insights)]).Build();
        var services = new ServiceCollection().AddSingleton<IConfiguration>(configuration);
        services.AddExport(configuration, "engine");

        using var provider = services.BuildServiceProvider();
        var options = provider.GetRequiredService<IOptions<AzureMonitorExporterOptions>>().Value;

        Assert.Equal((insights, false), (options.ConnectionString, options.EnableTraceBasedLogsSampler));
    }

    [Fact]
    public async Task A_collector_gets_metrics_traces_and_logs_and_a_trade_carries_its_requests_trace()
    {
        var received = new ConcurrentQueue<string>();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        await using var collector = builder.Build();
        collector.Run(async context =>
            received.Enqueue(context.Request.Path + await new StreamReader(context.Request.Body).ReadToEndAsync()));
        await collector.StartAsync();
        await using var bus = LocalServiceBus.Start();
        await using var engine = await EngineUnderTest.OpenAsync(
            (SettingNames.ServiceBus, bus.ConnectionString),
            (Export.Collector, collector.Urls.Single()),
            ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
            ("OTEL_METRIC_EXPORT_INTERVAL", "200"),
            ("OTEL_BSP_SCHEDULE_DELAY", "200"),
            ("OTEL_BLRP_SCHEDULE_DELAY", "200"));

        using var body = new StringContent(string.Join('\n', Trades(1)));
        body.Headers.Add("traceparent", $"00-{TraceId}-00f067aa0ba902b7-01");
        using var propagatesNothing = new HttpClient(new SocketsHttpHandler { ActivityHeadersPropagator = null });
        propagatesNothing.DefaultRequestHeaders.Authorization = new("Bearer", EngineUnderTest.OperatorKey);
        (await propagatesNothing.PostAsync(new Uri(engine.Host.Address, "commands"), body)).EnsureSuccessStatusCode();

        Assert.Contains(TraceId, $"{(await bus.TakeAsync("XYZ", 1))[0].ApplicationProperties["Diagnostic-Id"]}",
            StringComparison.Ordinal);
        await Eventually.TrueAsync(() => Got("/v1/metrics", "nomcloud.engine.bus.backlog"));
        await Eventually.TrueAsync(() => Got("/v1/traces", "/commands"));
        await Eventually.TrueAsync(() => Got("/v1/logs", "is listening on"));

        bool Got(string path, string text) => received.Any(
            request =>
                request.StartsWith(path, StringComparison.Ordinal) && request.Contains(text, StringComparison.Ordinal));
    }
}
