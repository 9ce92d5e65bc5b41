using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using NomCloud.Contracts;

namespace NomCloud.Engine.Tape;

/// <summary>
/// The entries since the last segment, and the choice of when they are sealed or shown early. The follower thread
/// adds to it while the uploader takes slices from it.
/// </summary>
/// <param name="seal">Called under the lock, so that ranges are handed over in order.</param>
[SuppressMessage("Design", "CA1001", Justification = "Entries that are not given back are collected.")]
internal sealed class OpenSegment(TapeSettings settings, Action<TapeRange> seal)
{
    // §6(h) looks two minutes past a quote, so the head shows time passing for a while after the last activity.
    private static readonly TimeSpan WatchedFor = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan WatchedInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan IdleInterval = TimeSpan.FromMinutes(1);

    private readonly Lock sync = new();
    private EntryList entries = new();
    private TapePosition after;
    private TapePosition through;
    private TapePosition lastTrade;
    private DateTimeOffset lastActivity;

    /// <summary>While another process seals the tape, nothing is sealed here.</summary>
    public bool IsStandby { get; set; }

    /// <summary>The end of the last range handed over to be sealed.</summary>
    public TapePosition After
    {
        get
        {
            lock (sync)
            {
                return after;
            }
        }
    }

    /// <summary>Before any entry: the tape is already sealed through this position at least.</summary>
    public void ResumeAfter(TapePosition position)
    {
        lock (sync)
        {
            after = position > after ? position : after;
        }
    }

    /// <summary>Gives up the entries through a position, which another process has sealed.</summary>
    public void TakeThrough(TapePosition position, Action<string, TapeEntry> take)
    {
        lock (sync)
        {
            if (entries.CountThrough(position) is > 0 and var count)
            {
                using var all = entries;
                entries = all.CopyFrom(count);
                for (var index = 0; index < count; index++)
                {
                    take(all.UnderlyingAt(index), all[index]);
                }
            }
        }
    }

    public void Commit(List<(string Underlying, TapeEntry Entry)> added, TapePosition position, bool traded)
    {
        lock (sync)
        {
            foreach (ref readonly var each in CollectionsMarshal.AsSpan(added))
            {
                entries.Add(each.Underlying, each.Entry);
            }

            through = position;
            lastTrade = traded ? position : lastTrade;
            lastActivity = traded || added.Count > 0 ? position.At : lastActivity;
            if (entries.Count >= settings.LargestSegment
                || (entries.Count > 0 && position.At - entries[0].Position.At >= settings.LongestSegment))
            {
                Seal();
            }
        }
    }

    public void Seal()
    {
        lock (sync)
        {
            if (entries.Count > 0 && !IsStandby)
            {
                var range = new TapeRange(after, through, entries);
                (after, entries) = (through, new EntryList());
                seal(range);
            }
        }
    }

    /// <summary>What would bring the head up to date, if that is worth a write now. It may have no entries.</summary>
    public TapeRange? Beyond(TapeHead head, bool urgent)
    {
        lock (sync)
        {
            if (head.Sealed != after || through <= head.Through)
            {
                return null;
            }

            var shown = entries.CountThrough(head.Through);
            var onlyTimeHasPassed = shown == entries.Count;
            var interval = head.Through.At - lastActivity < WatchedFor ? WatchedInterval : IdleInterval;
            if (!urgent && lastTrade <= head.Through
                && !(onlyTimeHasPassed && through.At - head.Through.At >= interval))
            {
                return null;
            }

            return new TapeRange(head.Slices.Count > 0 ? head.Slices[^1] : after, through, entries.CopyFrom(shown));
        }
    }
}
