using System.Collections.Immutable;

namespace NomCloud.Local.Clock;

/// <summary>
/// Exchange time: the wall clock plus an offset that only grows. The offset is on disk before it is used, and the
/// clock runs on while the platform is down, so no restart finds it earlier. Timers made from it wait in wall time.
/// </summary>
public sealed class MovableClock : TimeProvider
{
    private readonly Lock gate = new();
    private readonly string path;
    private readonly TimeProvider wall;
    private ImmutableList<Func<Task>> followers = [];
    private TimeSpan offset;
    private DateTimeOffset latest;

    private MovableClock(string path, TimeProvider wall, Saved saved)
    {
        this.path = path;
        this.wall = wall;
        offset = TimeSpan.FromTicks(saved.OffsetTicks);
        Advance(saved.NotBefore);
    }

    /// <summary>How far it is ahead of the wall clock, until it is next moved.</summary>
    internal TimeSpan Offset => offset;

    /// <param name="start">Where a new clock starts; by default, at the wall time. One that was saved runs on.</param>
    public static MovableClock Open(string path, DateTimeOffset? start, TimeProvider? wall = null)
    {
        wall ??= System;
        var now = wall.GetUtcNow();
        return new(path, wall, StateFile.Read<Saved>(path) ?? new Saved(((start ?? now) - now).Ticks, start ?? now));
    }

    public override DateTimeOffset GetUtcNow()
    {
        lock (gate)
        {
            var now = wall.GetUtcNow() + offset;
            return latest = now > latest ? now : latest;
        }
    }

    /// <summary>Moves the clock, and returns when everything that follows it has caught up.</summary>
    /// <returns>False, with nothing changed, if that time has passed.</returns>
    public async Task<bool> TryMoveAsync(DateTimeOffset to)
    {
        lock (gate)
        {
            if (to < GetUtcNow())
            {
                return false;
            }

            Advance(to);
        }

        foreach (var follower in followers)
        {
            await follower();
        }

        return true;
    }

    /// <summary>
    /// Saves the time reached, or this one if later, in case the wall clock is set back before the next start.
    /// </summary>
    public void NeverBefore(DateTimeOffset time)
    {
        lock (gate)
        {
            Advance(time > latest ? time : latest);
        }
    }

    /// <summary>Calls back after each move, in the order of following, until the result is disposed.</summary>
    public IDisposable Follow(Func<Task> moved)
    {
        ImmutableInterlocked.Update(ref followers, list => list.Add(moved));
        return new Following(this, moved);
    }

    private void Advance(DateTimeOffset to)
    {
        var now = wall.GetUtcNow();
        var grown = to - now > offset ? to - now : offset;
        StateFile.Write(path, new Saved(grown.Ticks, now + grown));
        (offset, latest) = (grown, now + grown);
    }

    private sealed record Saved(long OffsetTicks, DateTimeOffset NotBefore, int SchemaVersion = StateFile.SchemaVersion)
        : IVersioned;

    private sealed class Following(MovableClock clock, Func<Task> moved) : IDisposable
    {
        public void Dispose() => ImmutableInterlocked.Update(ref clock.followers, list => list.Remove(moved));
    }
}
