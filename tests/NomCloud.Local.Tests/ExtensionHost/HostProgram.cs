using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Microsoft.Azure.WebJobs.Host.Config;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NomCloud.Local.Host;

#pragma warning disable CS0618 // IWebHookProvider is meant for the Functions host, which this is.

namespace NomCloud.Local.Tests.ExtensionHost;

/// <summary>
/// A Functions host made of Microsoft's own WebJobs runtime and its Durable, queue and timer extensions, which drive
/// the Function App's own process. Like <c>func start</c>, it knows only host.json and local.settings.json.
/// </summary>
internal static class HostProgram
{
    public const string Verb = "host";
    public const string Ready = "Ready: ";

    /// <param name="port">As <c>func start --port</c>, or empty for the one in the settings.</param>
    public static async Task<int> RunAsync(string folder, string port, string parentId)
    {
        // On Linux the Durable extension writes every event of its own to standard output.
        Console.SetOut(TextWriter.Null);
        using var parent = Process.GetProcessById(int.Parse(parentId, CultureInfo.InvariantCulture));
        var settings = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(folder, CoreToolsSettings.FileName)))!;
        foreach (var (name, value) in settings["Values"]!.AsObject())
        {
            Environment.SetEnvironmentVariable(name, (string?)value);
        }

        // The Core Tools set the first. The Durable extension names an instance by the other two.
        Environment.SetEnvironmentVariable("AZURE_FUNCTIONS_ENVIRONMENT", "Development");
        Environment.SetEnvironmentVariable("WEBSITE_CURRENT_STAMPNAME", "test");
        Environment.SetEnvironmentVariable("RoleInstanceId", $"{Environment.ProcessId}");
        var app = new ConfigurationBuilder().AddEnvironmentVariables().Build();

        await using var worker = await Worker.StartAsync();
        var proxies = Proxies.For(worker);
        using var host = new HostBuilder()
            .ConfigureAppConfiguration(configuration => configuration.AddConfiguration(app)
                .AddInMemoryCollection(HostJson(app)))
            .ConfigureLogging(logs => logs.SetMinimumLevel(LogLevel.Error)
                .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Error))
            .ConfigureWebJobs(jobs => jobs.UseHostId("nomcloud")
                .AddAzureStorageCoreServices().AddTimers().AddAzureStorageQueues().AddDurableTask())
            .ConfigureServices(services => services
                .AddSingleton<ITypeLocator>(proxies).AddSingleton<IWebHookProvider, NoWebHooks>())
            .Build();
        await host.StartAsync();
        await host.Services.GetRequiredService<IJobHost>().CallAsync(Proxies.BindClient);

        await using var http = await HttpTriggers.StartAsync(
            worker, port is "" ? $"{settings["Host"]!["LocalHttpPort"]}" : port);
        var receiving = BusTrigger.RunAsync(worker, new HostSettings(app));
        var hub = JsonNode.Parse(await worker.DurableClient.Task)!["rpcBaseUrl"];
        Console.Error.WriteLine($"{Ready}{http.Urls.Single()} {hub} {string.Join(',', worker.Functions.Keys)}");
        await await Task.WhenAny(receiving, parent.WaitForExitAsync());
        return 1;
    }

    private static Dictionary<string, string?> HostJson(IConfiguration app) => new ConfigurationBuilder()
        .AddJsonStream(typeof(HostSettings).Assembly.GetManifestResourceStream("host.json")!)
        .AddConfiguration(app.GetSection(HostSettings.OverridePrefix))
        .Build().AsEnumerable().ToDictionary(each => $"AzureWebJobs:{each.Key}", each => each.Value);

    /// <summary>The Durable extension wants an address for its own HTTP API, which NomCloud never uses.</summary>
    private sealed class NoWebHooks : IWebHookProvider
    {
        public Uri GetUrl(IExtensionConfigProvider extension) => new("http://127.0.0.1/runtime/webhooks/durabletask");
    }
}
