using Azure;
using Azure.Storage.Blobs;
using NomCloud.Contracts;

namespace NomCloud.Engine.Tape;

/// <summary>This engine's blobs. Every write may be repeated.</summary>
internal sealed class TapeStore(BlobServiceClient blobs, string engine)
{
    private const int NotFound = 404;

    private readonly BlobContainerClient container = blobs.GetBlobContainerClient(AzureNames.TapeContainer);

    public async Task<TapeHead?> ReadHeadAsync(CancellationToken ct)
    {
        try
        {
            var download = await container.GetBlobClient(TapeNames.Head(engine)).DownloadContentAsync(ct);
            return TapeHead.Decode(download.Value.Content);
        }
        catch (RequestFailedException error) when (error.Status == NotFound)
        {
            return null;
        }
    }

    public Task WriteHeadAsync(TapeHead head, CancellationToken ct) =>
        WriteAsync(TapeNames.Head(engine), new BinaryData(head.Encode()), ct);

    public Task WriteSegmentAsync(TapePosition through, byte[] segment, CancellationToken ct) =>
        WriteAsync(TapeNames.Segment(engine, through), new BinaryData(segment), ct);

    public Task WriteSliceAsync(int set, int index, BinaryData slice, CancellationToken ct) =>
        WriteAsync(TapeNames.Slice(engine, set, index), slice, ct);

    private async Task WriteAsync(string name, BinaryData content, CancellationToken ct)
    {
        var blob = container.GetBlobClient(name);
        try
        {
            await blob.UploadAsync(content, overwrite: true, ct);
        }
        catch (RequestFailedException error) when (error.Status == NotFound)
        {
            await container.CreateIfNotExistsAsync(cancellationToken: ct);
            await blob.UploadAsync(content, overwrite: true, ct);
        }
    }
}
