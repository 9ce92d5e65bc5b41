using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Notices;

/// <summary>An address that is sent an inbox's notices, in order.</summary>
/// <param name="Party">Null for the Officials' inbox.</param>
/// <param name="Secret">Signs each delivery. It cannot be stored hashed, because signing needs it.</param>
/// <param name="DeliveredThrough">The last notice that the address accepted.</param>
internal sealed record Webhook(string? Party, Uri Url, string Secret, long DeliveredThrough)
{
    public int Failures { get; init; }

    public string? LastFailure { get; init; }

    /// <summary>No attempt is made before this wall time: one is under way, or the last one failed.</summary>
    public DateTimeOffset? NotBefore { get; init; }

    public bool IsFreeAt(DateTimeOffset now) => !(NotBefore > now);

    internal string Book => Party is null ? Inbox.OfficialsLog : Inbox.LogOf(Party);
}

internal sealed record WebhookCall(string Book);

internal sealed class WebhookStore(StorageAccount account, QueueSender queues)
{
    public const string Queue = "webhooks";

    private const string Partition = "webhook";

    private readonly Table table = new(account, TableNames.Webhooks);

    public Task RegisterAsync(Webhook webhook, CancellationToken ct) => table.PutAsync(At(webhook.Book), webhook, ct);

    public Task RemoveAsync(string book, CancellationToken ct) => table.DeleteAsync(At(book), ct);

    public async Task<Webhook?> FindAsync(string book, CancellationToken ct) =>
        (await table.FindAsync<Webhook>(At(book), ct))?.Value;

    public IAsyncEnumerable<Webhook> ListAsync(CancellationToken ct) =>
        table.ListAsync<Webhook>(Partition, ct).Select(row => row.Value);

    public Task<Webhook?> ChangeAsync(string book, Func<Webhook, Webhook> change, CancellationToken ct) =>
        table.ChangeAsync<Webhook>(At(book), stored => stored is null ? null : change(stored), ct);

    /// <summary>Asks for a delivery of what is new in an inbox, if it has an address.</summary>
    public async Task RequestDeliveryAsync(string book, CancellationToken ct)
    {
        if (await FindAsync(book, ct) is not null)
        {
            await queues.SendAsync(Queue, new WebhookCall(book), delay: null, ct);
        }
    }

    private static RowKey At(string book) => new(Partition, book);
}
