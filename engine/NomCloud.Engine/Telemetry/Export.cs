using Azure.Monitor.OpenTelemetry.Exporter;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Engine.Settings;
using OpenTelemetry;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace NomCloud.Engine.Telemetry;

/// <summary>Sends metrics, traces and logs to the endpoint that a setting names. With none, nothing leaves.</summary>
internal static class Export
{
    public const string Collector = "OTEL_EXPORTER_OTLP_ENDPOINT";
    public const string ApplicationInsights = "APPLICATIONINSIGHTS_CONNECTION_STRING";

    public static void AddExport(this IServiceCollection services, IConfiguration configuration, string engine)
    {
        var collector = configuration[Collector];
        var insights = configuration[ApplicationInsights];
        if (string.IsNullOrEmpty(collector) && string.IsNullOrEmpty(insights))
        {
            return;
        }

        var telemetry = services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("nomcloud-engine", serviceInstanceId: engine))
            .WithMetrics(metrics => metrics.AddMeter(Meters.Name, "Microsoft.AspNetCore.Hosting", "System.Runtime"))
            .WithTracing(traces => traces.AddAspNetCoreInstrumentation(
                options => options.Filter = context => context.Request.Path.Value is not ("/health" or "/ready")))
            .WithLogging();
        if (!string.IsNullOrEmpty(collector))
        {
            telemetry.UseOtlpExporter();
        }

        if (!string.IsNullOrEmpty(insights))
        {
            telemetry.UseAzureMonitorExporter(options =>
            {
                options.ConnectionString = insights;

                // Alerts are log entries, which would otherwise be dropped with any trace that is not sampled.
                options.EnableTraceBasedLogsSampler = false;
                options.Credential = string.IsNullOrEmpty(configuration[SettingNames.ManagedIdentity])
                    ? null
                    : AzureClients.ManagedIdentity(configuration);
            });
        }
    }
}
