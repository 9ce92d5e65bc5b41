using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Azure.Functions.Worker.OpenTelemetry;
using Microsoft.Extensions.Hosting;
using NomCloud.Functions.Observability;

namespace NomCloud.Functions;

internal static class Program
{
    private static Task Main(string[] args)
    {
        var builder = FunctionsApplication.CreateBuilder(args);
        builder.ConfigureFunctionsWebApplication();
        builder.Services.AddPostTrade(builder.Configuration);
        builder.Services.AddExport(builder.Configuration)?.UseFunctionsWorkerDefaults();
        return builder.Build().RunAsync();
    }
}
