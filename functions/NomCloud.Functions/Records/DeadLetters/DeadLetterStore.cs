using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using NomCloud.Functions.Observability;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.DeadLetters;

internal interface IDeadLetterSource
{
    bool Handles(string source);

    /// <exception cref="InvalidDataException">The message is still unusable.</exception>
    Task RetryAsync(DeadLetter letter, DurableTaskClient durable, CancellationToken ct);
}

internal sealed partial class DeadLetterStore(StorageAccount account, TimeProvider clock, ILogger<DeadLetterStore> log)
{
    private const string Partition = "letter";

    private readonly Table table = new(account, TableNames.DeadLetters);

    public async Task ParkAsync(string source, string body, string cause, CancellationToken ct)
    {
        var letter = new DeadLetter(RowKey.Digest(source, body), source, clock.GetUtcNow(), cause, body);
        await table.PutAsync(At(letter.Id), letter, ct);
        Telemetry.DeadLetters.Add(1, new KeyValuePair<string, object?>("source", source));
        LogParked(letter.Id, source);
    }

    /// <summary>In the order of their ids.</summary>
    public IAsyncEnumerable<DeadLetter> ListAsync(CancellationToken ct) =>
        table.ListAsync<DeadLetter>(Partition, ct).Select(row => row.Value);

    public async Task<DeadLetter?> FindAsync(string id, CancellationToken ct) =>
        id.Length > Caller.LongestName ? null : (await table.FindAsync<DeadLetter>(At(id), ct))?.Value;

    public Task RemoveAsync(string id, CancellationToken ct) => table.DeleteAsync(At(id), ct);

    private static RowKey At(string id) => new(Partition, RowKey.Of(id));

    [LoggerMessage(LogLevel.Error, "Dead letter {Id} from {Source}")]
    private partial void LogParked(string id, string source);
}
