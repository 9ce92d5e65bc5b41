namespace NomCloud.Engine.Journal;

/// <summary>
/// The engine's time, which moves only with journal entries and never goes back. With no commands coming it calls
/// for ticks: to fire the book's timers, and so that the tape can show that nothing happened.
/// </summary>
internal sealed class JournalClock(TimeProvider source)
{
    /// <summary>The source may be moved at any moment, so no wait is longer.</summary>
    public static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(200);

    private static readonly TimeSpan BusyFor = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan TickWhenBusy = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan TickWhenQuiet = TimeSpan.FromSeconds(5);

    private long nowTicks;
    private DateTimeOffset busyUntil;

    /// <summary>The time of the last entry. Any thread may read it.</summary>
    public DateTimeOffset Now => new(Volatile.Read(ref nowTicks), TimeSpan.Zero);

    /// <summary>The time that an entry would get.</summary>
    public DateTimeOffset Peek() => source.GetUtcNow() is var read && read > Now ? read : Now;

    public void Stamped(DateTimeOffset at) => Volatile.Write(ref nowTicks, at.UtcTicks);

    public void NoteActivity() => busyUntil = Peek() + BusyFor;

    /// <summary>Zero when a tick is due.</summary>
    public TimeSpan UntilTick(DateTimeOffset nextTimer)
    {
        var due = Now + (Now < busyUntil ? TickWhenBusy : TickWhenQuiet);

        // A timer at or before the last entry will be fired by that entry, when the book reaches it.
        if (nextTimer > Now && nextTimer < due)
        {
            due = nextTimer;
        }

        // Waits are counted in whole milliseconds, and one rounded down would spin.
        var milliseconds = Math.Ceiling((due - Peek()).TotalMilliseconds);
        return TimeSpan.FromMilliseconds(Math.Clamp(milliseconds, 0, LookEvery.TotalMilliseconds));
    }
}
