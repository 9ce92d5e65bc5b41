namespace NomCloud.Local.Bus;

/// <summary>
/// Keeps messages in order, and deals them out to its receivers in turn. The dead letters are a subscription too.
/// </summary>
internal sealed class Subscription(Subscription? deadLetters, TimeProvider time)
{
    public const int MaxDeliveryCount = 10;

    private readonly PriorityQueue<StoredMessage, long> backlog = new();

    public List<Receiver> Receivers { get; } = [];

    public void Add(StoredMessage message)
    {
        if (deadLetters is not null && message.FailedDeliveries >= MaxDeliveryCount)
        {
            DeadLetter(message, "MaxDeliveryCountExceeded", $"It was not completed in {MaxDeliveryCount} deliveries.");
        }
        else
        {
            backlog.Enqueue(message, message.Sequence);
        }
    }

    public void DeadLetter(StoredMessage message, string? reason, string? description)
    {
        var target = deadLetters ?? this;
        target.Add(message with { DeadLetterReason = reason, DeadLetterDescription = description });
        target.Dispatch();
    }

    /// <summary>Sends whatever there is credit for.</summary>
    public void Dispatch()
    {
        while (backlog.Count > 0 && Receivers.Find(receiver => receiver.HasCredit) is { } next)
        {
            var message = backlog.Dequeue();
            if (deadLetters is not null && time.GetUtcNow() - message.EnqueuedAt >= message.TimeToLive)
            {
                DeadLetter(message, "TTLExpiredException", "The message expired.");
                continue;
            }

            Receivers.Remove(next);
            if (next.TrySend(message))
            {
                Receivers.Add(next);
            }
            else
            {
                Add(message);
            }
        }
    }
}
