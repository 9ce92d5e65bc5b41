using Azure.Storage.Blobs;
using NomCloud.Contracts;
using NomCloud.Functions.Records.Tape;

namespace NomCloud.Local;

/// <summary>Post-trade's <see cref="TapeReader"/> without post-trade, to read what any engine wrote.</summary>
internal sealed class LocalTapeReader(BlobServiceClient blobs, string engine)
{
    private readonly TapeReader reader = new(blobs);

    public Task<TapePosition?> CoveredThroughAsync() => reader.CoveredThroughAsync(engine, CancellationToken.None);

    public Task<TapeExcerpt> ReadAsync(string underlying, DateTimeOffset at) =>
        reader.ReadAsync(engine, underlying, at, at, series: null, CancellationToken.None);
}
