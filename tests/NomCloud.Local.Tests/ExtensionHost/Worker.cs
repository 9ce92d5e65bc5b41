using System.Text.Json.Nodes;

namespace NomCloud.Local.Tests.ExtensionHost;

/// <summary>A function as the worker lists it.</summary>
internal sealed record ListedFunction(JsonNode Metadata)
{
    public IReadOnlyList<JsonNode> Inputs { get; } =
    [
        .. Metadata["rawBindings"]!.AsArray().Select(raw => JsonNode.Parse((string)raw!)!)
            .Where(binding => (string?)binding["name"] != "$return"),
    ];

    public JsonNode Trigger => Inputs.Single(each => $"{each["type"]}".EndsWith("Trigger", StringComparison.Ordinal));
}

/// <summary>
/// The Function App's worker. As in the Functions host, a process that dies fails its invocations and is replaced.
/// </summary>
internal sealed class Worker : IAsyncDisposable
{
    private Task<WorkerProcess> current = WorkerProcess.StartAsync();
    private volatile bool disposed;

    public IReadOnlyDictionary<string, ListedFunction> Functions { get; private set; } = null!;

    /// <summary>What the Durable extension binds to a <c>[DurableClient]</c> parameter.</summary>
    public TaskCompletionSource<string> DurableClient { get; } =
        new(TaskCreationOptions.RunContinuationsAsynchronously);

    public static async Task<Worker> StartAsync()
    {
        var worker = new Worker();
        worker.Functions = (await worker.current).Functions;
        _ = worker.ReplaceWhenDeadAsync();
        return worker;
    }

    public async Task<Uri> HttpAddressAsync() => (await current).HttpAddress;

    /// <param name="trigger">The trigger's value, as the protocol's TypedData.</param>
    /// <returns>What the function returned, in the same form.</returns>
    public async Task<JsonNode?> InvokeAsync(
        string function, object trigger, string invocationId, IDictionary<string, object?>? routeValues = null)
    {
        var durableClient = new { @string = await DurableClient.Task };
        var answer = await (await current).Peer.AskAsync("invocationRequest", invocationId, new
        {
            invocationId,
            functionId = function,
            traceContext = new { },
            triggerMetadata = routeValues?.Where(each => each.Value is not null)
                .ToDictionary(each => each.Key, each => new { @string = each.Value }),
            inputData = Functions[function].Inputs.Select(binding => new
            {
                name = (string?)binding["name"],
                data = (string?)binding["type"] == "durableClient" ? durableClient : trigger,
            }),
        });
        var result = answer["result"]!;
        return (string?)result["status"] == "Success"
            ? answer["returnValue"]
            : throw new InvalidOperationException($"Result: Failure\nException: {result["exception"]?["message"]}");
    }

    public async ValueTask DisposeAsync()
    {
        disposed = true;
        await (await current).DisposeAsync();
    }

    private async Task ReplaceWhenDeadAsync()
    {
        while (await current is var process)
        {
            await process.Peer.Ended;
            if (disposed)
            {
                return;
            }

            current = WorkerProcess.StartAsync();
            await process.DisposeAsync();
        }
    }
}
