using Azure.Monitor.OpenTelemetry.Exporter;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Functions.Storage;
using OpenTelemetry;
using OpenTelemetry.Resources;

namespace NomCloud.Functions.Observability;

internal static class Export
{
    /// <summary>
    /// Sends metrics, traces and logs to the endpoints that the settings name. Null if they name none.
    /// </summary>
    public static IOpenTelemetryBuilder? AddExport(this IServiceCollection services, IConfiguration configuration)
    {
        var (collector, insights) =
            (configuration["OTEL_EXPORTER_OTLP_ENDPOINT"], configuration["APPLICATIONINSIGHTS_CONNECTION_STRING"]);
        if (string.IsNullOrEmpty(collector) && string.IsNullOrEmpty(insights))
        {
            return null;
        }

        var telemetry = services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("nomcloud-post-trade"))
            .WithMetrics(metrics => metrics.AddMeter(Telemetry.Name))
            .WithTracing(traces => traces.AddSource(Telemetry.Name))
            .WithLogging();
        if (!string.IsNullOrEmpty(collector))
        {
            telemetry.UseOtlpExporter();
        }

        return string.IsNullOrEmpty(insights) ? telemetry : telemetry.UseAzureMonitorExporter(options =>
        {
            options.ConnectionString = insights;

            // Alerts are log entries, which would otherwise be dropped with any trace that is not sampled.
            options.EnableTraceBasedLogsSampler = false;
            options.Credential = string.IsNullOrEmpty(configuration[SettingNames.ManagedIdentity])
                ? null
                : StorageAccount.ManagedIdentity(configuration);
        });
    }
}
