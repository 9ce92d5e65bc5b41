using System.Globalization;
using System.Security.Cryptography;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using NomCloud.Contracts;
using NomCloud.Engine.Disk;

namespace NomCloud.Engine.Archive;

/// <summary>One engine's segments in Blob Storage, byte for byte and under their paths in the data folder.</summary>
internal sealed class BlobArchive(BlobServiceClient blobs, string engine) : ISegmentArchive
{
    private const string HashKey = "sha256";
    private const int BlockBytes = 4 << 20;
    private readonly BlobContainerClient container = blobs.GetBlobContainerClient(AzureNames.ArchiveContainer);

    public List<long> Numbers(NumberedFiles log) => Reading(() =>
    {
        try
        {
            return container.GetBlobs(BlobTraits.None, BlobStates.None, PrefixOf(log), default)
                .Select(blob => Path.GetFileNameWithoutExtension(blob.Name))
                .Select(name => long.TryParse(name, CultureInfo.InvariantCulture, out var number) ? number : 0)
                .Where(number => number > 0).Order().ToList();
        }
        catch (RequestFailedException error) when (error.ErrorCode == BlobErrorCode.ContainerNotFound)
        {
            return [];
        }
    });

    public FileStream Fetch(NumberedFiles log, long segment) => Reading(() =>
    {
        var copy = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0,
            FileOptions.DeleteOnClose);
        try
        {
            BlobOf(log, segment).DownloadTo(copy);
            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    });

    /// <summary>Returns when Storage holds the segment. It may be repeated.</summary>
    /// <param name="replace">False for a log that is only ever written once.</param>
    /// <exception cref="InvalidDataException">Storage holds other bytes under that name.</exception>
    public async Task StoreAsync(NumberedFiles log, long segment, bool replace, CancellationToken stop)
    {
        await using var file = log.OpenRead(segment);
        file.Position = 0;
        var hash = Convert.ToHexStringLower(await SHA256.HashDataAsync(file, stop));
        file.Position = 0;
        var blob = BlobOf(log, segment);
        var options = new BlobUploadOptions
        {
            Metadata = new Dictionary<string, string> { [HashKey] = hash },
            Conditions = replace ? null : new BlobRequestConditions { IfNoneMatch = ETag.All },
            TransferOptions = new() { InitialTransferSize = BlockBytes, MaximumTransferSize = BlockBytes },
            TransferValidation = new() { ChecksumAlgorithm = Azure.Storage.StorageChecksumAlgorithm.MD5 },
        };
        try
        {
            await blob.UploadAsync(file, options, stop);
        }
        catch (RequestFailedException error) when (error.ErrorCode == BlobErrorCode.ContainerNotFound)
        {
            await container.CreateIfNotExistsAsync(cancellationToken: stop);
            await StoreAsync(log, segment, replace, stop);
        }
        catch (RequestFailedException error) when (error.Status is 409 or 412)
        {
            var stored = await blob.GetPropertiesAsync(cancellationToken: stop);
            if (!stored.Value.Metadata.TryGetValue(HashKey, out var found) || found != hash)
            {
                throw new InvalidDataException(
                    $"The archive already holds another {blob.Name}. If another engine has this name, rename one.");
            }
        }
    }

    public Task DeleteAsync(NumberedFiles log, long segment, CancellationToken stop) =>
        BlobOf(log, segment).DeleteIfExistsAsync(cancellationToken: stop);

    private static T Reading<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not IOException)
        {
            throw new IOException($"The archive cannot be read: {error.GetBaseException().Message}", error);
        }
    }

    private string PrefixOf(NumberedFiles log) => $"{engine}/{log.Kind}/";

    private BlobClient BlobOf(NumberedFiles log, long segment) =>
        container.GetBlobClient(PrefixOf(log) + Path.GetFileName(log.PathOf(segment)));
}
