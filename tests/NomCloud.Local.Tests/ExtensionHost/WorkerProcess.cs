namespace NomCloud.Local.Tests.ExtensionHost;

/// <summary>The process that Azure runs, started and loaded as the Functions host would do it.</summary>
internal sealed class WorkerProcess(WorkerPeer peer, ChildProgram program) : IAsyncDisposable
{
    public const string Started = "Worker process: ";

    /// <summary>What the worker logs of the request that shows it to be listening, which is no invocation's.</summary>
    public const string AnswerToFirstRequest = "Expected correlation id header";

    public WorkerPeer Peer => peer;

    public Uri HttpAddress { get; private set; } = null!;

    public Dictionary<string, ListedFunction> Functions { get; private set; } = [];

    public static async Task<WorkerProcess> StartAsync()
    {
        var peer = await WorkerPeer.StartAsync();
        var process = new WorkerProcess(peer, new ChildProgram(
            "NomCloud.Functions",
            [
                "--functions-uri", peer.Address, "--functions-worker-id", "w", "--functions-request-id", "r",
                "--functions-grpc-max-message-length", $"{int.MaxValue}",
            ],
            new Dictionary<string, string> { ["FUNCTIONS_APPLICATION_DIRECTORY"] = AppContext.BaseDirectory }));
        await process.LoadAsync();
        return process;
    }

    public async ValueTask DisposeAsync()
    {
        await program.DisposeAsync();
        await peer.DisposeAsync();
    }

    private async Task LoadAsync()
    {
        await Eventually.TrueAsync(() => peer.IsConnected || program.HasExited);
        Assert.True(peer.IsConnected, program.Output);
        var functionAppDirectory = AppContext.BaseDirectory;
        var ready = await peer.AskAsync(
            "workerInitRequest", "workerInitResponse", new { hostVersion = "4.0.0", functionAppDirectory });
        HttpAddress = new Uri((string)ready["capabilities"]!["HttpUri"]!);
        var index = await peer.AskAsync(
            "functionsMetadataRequest", "functionMetadataResponse", new { functionAppDirectory });
        Functions = index["functionMetadataResults"]!.AsArray()
            .ToDictionary(function => (string)function!["name"]!, function => new ListedFunction(function!));
        await Task.WhenAll(Functions.Select(async function =>
        {
            var loaded = await peer.AskAsync(
                "functionLoadRequest",
                function.Key,
                new { functionId = function.Key, metadata = function.Value.Metadata });
            Assert.True((string?)loaded["result"]!["status"] == "Success", loaded.ToString());
        }));
        await Eventually.TrueAsync(AnswersHttpAsync);
        Console.Error.WriteLine($"{Started}{program.Id}");
    }

    /// <summary>
    /// The worker gives its HTTP address before it listens there, builds its routes at the first request, and fails an
    /// invocation whose request is five seconds behind. The Functions host repeats a refused request for about two.
    /// </summary>
    private async Task<bool> AnswersHttpAsync()
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        try
        {
            using var answer = await http.GetAsync(HttpAddress);
            return true;
        }
        catch (HttpRequestException) when (!program.HasExited)
        {
            return false;
        }
    }
}
