namespace NomCloud.Matching;

internal enum TimerKind : byte
{
    PostingPeriod,
    Opening,
    Imbalance,
    Close,
}

/// <param name="Id">Rises as timers are set, so those due together fire in that order.</param>
/// <param name="Subject">An order's handle for a Posting Period, and otherwise a class's index.</param>
internal readonly record struct DueTimer(long Due, long Id, TimerKind Kind, int Subject);

/// <summary>A timer that has been overtaken finds nothing to do when it fires.</summary>
internal sealed class Timers
{
    private readonly PriorityQueue<DueTimer, (long Due, long Id)> queue = new();

    public long NextDue { get; private set; } = long.MaxValue;

    public long LastId { get; set; }

    public IEnumerable<DueTimer> Pending =>
        queue.UnorderedItems.Select(item => item.Element).OrderBy(timer => timer.Id);

    public long Add(long due, TimerKind kind, int subject)
    {
        Restore(new DueTimer(due, ++LastId, kind, subject));
        return LastId;
    }

    public void Restore(DueTimer timer)
    {
        queue.Enqueue(timer, (timer.Due, timer.Id));
        NextDue = Math.Min(NextDue, timer.Due);
    }

    public DueTimer TakeNext()
    {
        var timer = queue.Dequeue();
        NextDue = queue.TryPeek(out var next, out _) ? next.Due : long.MaxValue;
        return timer;
    }

    /// <summary>A Posting Period's timer stays, and ends with its order.</summary>
    public void Drop(OptionClass optionClass)
    {
        var kept = Pending
            .Where(timer => timer.Kind == TimerKind.PostingPeriod || timer.Subject != optionClass.Index).ToList();
        Clear();
        kept.ForEach(Restore);
    }

    public void Clear()
    {
        queue.Clear();
        NextDue = long.MaxValue;
    }
}
