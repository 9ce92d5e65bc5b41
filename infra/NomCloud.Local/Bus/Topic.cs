namespace NomCloud.Local.Bus;

/// <summary>Numbers each message, and drops one whose id it has seen within the window.</summary>
internal sealed class Topic(Subscription subscription, TimeProvider time)
{
    public static readonly TimeSpan DuplicateWindow = TimeSpan.FromMinutes(10);

    private readonly HashSet<string> recentIds = [];
    private readonly Queue<(string Id, DateTimeOffset At)> idsByAge = [];
    private long sequence;

    public void Publish(IEnumerable<Sent> batch)
    {
        var now = time.GetUtcNow();
        while (idsByAge.TryPeek(out var oldest) && now - oldest.At > DuplicateWindow)
        {
            recentIds.Remove(idsByAge.Dequeue().Id);
        }

        foreach (var (id, timeToLive, encoded) in batch)
        {
            if (id is not null)
            {
                if (!recentIds.Add(id))
                {
                    continue;
                }

                idsByAge.Enqueue((id, now));
            }

            subscription.Add(new StoredMessage(encoded, timeToLive, ++sequence, now));
        }

        subscription.Dispatch();
    }

    public sealed record Sent(string? Id, TimeSpan? TimeToLive, byte[] Encoded);
}
