using System.Collections.Concurrent;
using System.Text.Json;

namespace NomCloud.Functions.Storage;

/// <summary>Sends JSON to this account's queues, which are created on first use. A message never expires.</summary>
internal sealed class QueueSender(StorageAccount account)
{
    private static readonly TimeSpan Never = TimeSpan.FromSeconds(-1);

    private readonly ConcurrentDictionary<string, bool> created = new();

    public async Task SendAsync<T>(string queue, T message, TimeSpan? delay, CancellationToken ct)
    {
        var client = account.Queues.GetQueueClient(queue);
        if (!created.ContainsKey(queue))
        {
            await client.CreateIfNotExistsAsync(cancellationToken: ct);
            created[queue] = true;
        }

        await client.SendMessageAsync(JsonSerializer.Serialize(message, WireJson.Options), delay, Never, ct);
    }
}
