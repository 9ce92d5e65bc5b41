namespace NomCloud.Local.Bus;

/// <summary>
/// Keeps each session's messages in order, for one receiver at a time. The dead letters are a subscription too,
/// with everything in one nameless session.
/// </summary>
internal sealed class Subscription(Subscription? deadLetters)
{
    public const int MaxDeliveryCount = 10;
    public const string NoSession = "";

    private readonly Dictionary<string, PriorityQueue<StoredMessage, long>> backlogs = [];
    private readonly Dictionary<string, Receiver> holders = [];
    private readonly List<Receiver> waiting = [];

    public bool RequiresSession => deadLetters is not null;

    public void Add(StoredMessage message)
    {
        if (RequiresSession && message.SessionId is null)
        {
            DeadLetter(message, "Session id is null.", "A session-enabled entity needs a session id on every message.");
        }
        else if (RequiresSession && message.FailedDeliveries >= MaxDeliveryCount)
        {
            DeadLetter(
                message,
                "MaxDeliveryCountExceeded",
                $"The message was not completed in {MaxDeliveryCount} deliveries.");
        }
        else
        {
            var session = RequiresSession ? message.SessionId! : NoSession;
            if (!backlogs.TryGetValue(session, out var backlog))
            {
                backlogs[session] = backlog = new();
            }

            backlog.Enqueue(message, message.Sequence);
        }
    }

    public void DeadLetter(StoredMessage message, string? reason, string? description)
    {
        var target = deadLetters ?? this;
        target.Add(message with { DeadLetterReason = reason, DeadLetterDescription = description });
        target.Dispatch();
    }

    public StoredMessage? Take(string session)
    {
        if (!backlogs.TryGetValue(session, out var backlog))
        {
            return null;
        }

        if (backlog.Count == 1)
        {
            backlogs.Remove(session);
        }

        return backlog.Dequeue();
    }

    public bool TryLock(string session, Receiver receiver) => holders.TryAdd(session, receiver);

    public void AwaitNextSession(Receiver receiver) => waiting.Add(receiver);

    public void Remove(Receiver receiver, string? heldSession)
    {
        waiting.Remove(receiver);
        if (heldSession is not null)
        {
            holders.Remove(heldSession);
        }
    }

    /// <summary>
    /// Gives waiting receivers the free sessions, oldest first, and sends whatever there is credit for.
    /// </summary>
    public void Dispatch()
    {
        while (waiting is [var next, ..] && OldestFreeSession() is { } session)
        {
            waiting.RemoveAt(0);
            holders.Add(session, next);
            next.Grant(session);
        }

        foreach (var holder in holders.Values)
        {
            holder.Send();
        }
    }

    private string? OldestFreeSession() => backlogs.Keys
        .Where(session => !holders.ContainsKey(session))
        .MinBy(session => backlogs[session].Peek().Sequence);
}
