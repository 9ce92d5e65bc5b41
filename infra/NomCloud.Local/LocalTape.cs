using Azure.Storage.Blobs;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Tape;

namespace NomCloud.Local;

/// <summary>
/// The engine's <see cref="TapeWriter"/> without an engine, so that post-trade's reader can be run against any tape.
/// </summary>
internal sealed class LocalTape(TapeWriter writer) : IAsyncDisposable
{
    public string? Fault => writer.Fault;

    public int Backlog => writer.Backlog;

    public static async Task<LocalTape> OpenAsync(
        TapeSettings settings, BlobServiceClient blobs, ILogger logger, CancellationToken stopping) =>
        new(await TapeWriter.OpenAsync(settings, blobs, logger, stopping));

    public void Record(string underlying, in TapeEntry entry) => writer.Record(underlying, entry);

    public void RecordTrade() => writer.RecordTrade();

    public void Commit(TapePosition position) => writer.Commit(position);

    public void Start() => writer.Start();

    public void Save(BinaryWriter state) => writer.Capture()(state);

    public void Restore(BinaryReader state) => writer.Restore(state);

    public ValueTask DisposeAsync() => writer.DisposeAsync();
}
