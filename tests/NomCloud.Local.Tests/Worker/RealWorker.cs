using System.Text.Json;
using System.Text.Json.Nodes;
using NomCloud.Contracts;
using NomCloud.Local.Bus;

namespace NomCloud.Local.Tests.Worker;

/// <summary>The Function App's own process, started and loaded as the Functions host would do it.</summary>
public sealed class RealWorker : IAsyncLifetime
{
    private ChildProgram? process;

    internal WorkerPeer Peer { get; } = new();

    internal LocalServiceBus Bus { get; } = LocalServiceBus.Start();

    internal string Storage { get; private set; } = "";

    /// <summary>Where the host would forward HTTP requests.</summary>
    internal Uri HttpAddress { get; private set; } = null!;

    internal Dictionary<string, JsonNode> Metadata { get; private set; } = [];

    internal Dictionary<string, JsonNode> LoadResults { get; } = [];

    public async ValueTask InitializeAsync()
    {
        var directory = AppContext.BaseDirectory;
        Storage = await TestStorage.NewAccountAsync();
        await Peer.StartAsync();
        process = new ChildProgram(
            "NomCloud.Functions",
            [
                "--functions-uri", Peer.Address, "--functions-worker-id", "w", "--functions-request-id", "r",
                "--functions-grpc-max-message-length", "4000000",
            ],
            new Dictionary<string, string>
            {
                ["FUNCTIONS_APPLICATION_DIRECTORY"] = directory,
                [SettingNames.Storage] = Storage,
                [SettingNames.ServiceBus] = Bus.ConnectionString,
            });
        var started = Peer.ReceiveAsync("startStream");
        await Eventually.TrueAsync(() => started.IsCompleted || process.HasExited);
        Assert.True(started.IsCompletedSuccessfully, process.Output);

        var ready = await Peer.AskAsync(
            "workerInitRequest", new { hostVersion = "4.0.0", functionAppDirectory = directory }, "workerInitResponse");
        HttpAddress = new Uri((string)ready["capabilities"]!["HttpUri"]!);
        var index = await Peer.AskAsync(
            "functionsMetadataRequest", new { functionAppDirectory = directory }, "functionMetadataResponse");
        Metadata = index["functionMetadataResults"]!.AsArray()
            .ToDictionary(function => (string)function!["name"]!, function => function!);
        foreach (var (name, metadata) in Metadata)
        {
            LoadResults[name] = (await Peer.AskAsync(
                "functionLoadRequest", new { functionId = name, metadata }, "functionLoadResponse"))["result"]!;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await (process?.DisposeAsync() ?? ValueTask.CompletedTask);
        await Peer.DisposeAsync();
        await Bus.DisposeAsync();
    }

    /// <param name="trigger">The trigger's value, as the protocol's TypedData.</param>
    /// <returns>The invocation's result.</returns>
    internal async Task<JsonNode> InvokeAsync(
        string function, string invocationId, object trigger, IEnumerable<string>? routeValues = null)
    {
        var hub = new { rpcBaseUrl = Peer.Address, taskHubName = "NomCloud", httpBaseUrl = Peer.Address };
        var durableClient = new { @string = JsonSerializer.Serialize(hub) };
        object ValueOf(JsonNode binding) => (string?)binding["type"] == "durableClient" ? durableClient : trigger;
        var request = new
        {
            invocationId,
            functionId = function,
            traceContext = new { },
            triggerMetadata = (routeValues ?? []).ToDictionary(name => name, _ => new { @string = "x" }),
            inputData = Metadata[function]["bindings"]!.AsObject()
                .Where(binding => binding.Key != "$return")
                .Select(binding => new { name = binding.Key, data = ValueOf(binding.Value!) }),
        };
        return (await Peer.AskAsync("invocationRequest", request, "invocationResponse"))["result"]!;
    }
}
