using System.Collections.Concurrent;
using Azure;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Storage.Blobs;
using NomCloud.Contracts;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Evidence;

/// <summary>The real client on Azurite, with a record of its requests and a switch that cuts it off.</summary>
internal sealed class WatchedStorage : HttpPipelinePolicy
{
    private readonly string account;

    private WatchedStorage(string account)
    {
        this.account = account;
        var options = new BlobClientOptions { Retry = { MaxRetries = 0 } };
        options.AddPolicy(this, HttpPipelinePosition.PerCall);
        Blobs = new BlobServiceClient(account, options);
    }

    public BlobServiceClient Blobs { get; }

    public BlobContainerClient Container => Blobs.GetBlobContainerClient(AzureNames.TapeContainer);

    public ConcurrentQueue<(RequestMethod Method, string Path, long Bytes)> Requests { get; } = [];

    public bool IsDown { get; set; }

    /// <summary>Runs before each request, which it may hold up.</summary>
    public Func<string, Task> Before { get; set; } = _ => Task.CompletedTask;

    public static async Task<WatchedStorage> NewAsync() => new(await TestStorage.NewAccountAsync());

    /// <summary>The same account through a client of its own.</summary>
    public WatchedStorage Another() => new(account);

    public async Task<List<string>> NamesAsync(string prefix)
    {
        var names = new List<string>();
        await foreach (var blob in Container.GetBlobsAsync(default, default, prefix, CancellationToken.None))
        {
            names.Add(blob.Name);
        }

        return names;
    }

    public override async ValueTask ProcessAsync(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline)
    {
        var path = Uri.UnescapeDataString(message.Request.Uri.Path);
        await Before(path);
        if (IsDown)
        {
            throw new RequestFailedException("Storage is down.");
        }

        await ProcessNextAsync(message, pipeline);
        Requests.Enqueue((message.Request.Method, path, message.Response.Headers.ContentLength ?? 0));
    }

    public override void Process(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline) =>
        throw new NotSupportedException("The tape makes no blocking request.");
}
