using NomCloud.Contracts;

namespace NomCloud.Engine.Tape;

/// <summary>
/// One underlying's place in the sealed tape: what is in force, and the run of blocks that leads to it.
/// </summary>
internal sealed class UnderlyingTape(string underlying, int blocksPerRun)
{
    /// <summary>Each key frame is this many times larger than the next, so a million quotes need ten at most.</summary>
    private const int KeyFrameRatio = 4;
    private const int DaysKeptAfterExpiration = 7;

    private readonly Dictionary<TapeSource, InForce> inForce = [];
    private readonly List<KeyFrame> keyFrames = [];
    private readonly List<PartAddress> blocks = [];
    private TapePosition runSince;
    private int entriesInRun;

    /// <summary>
    /// Null until this process has written a block, which is why the first one has a whole key frame.
    /// </summary>
    public PartAddress? Latest => blocks.Count > 0 ? blocks[^1] : null;

    public TapeEntry[] InForceAfter(TapePosition position) =>
    [
        .. inForce
            .Where(pair => pair.Value.Position > position)
            .Select(pair => new TapeEntry(pair.Key, pair.Value.Position, pair.Value.First, pair.Value.Second)),
    ];

    public void Apply(in TapeEntry entry)
    {
        if (entry.Source.StaysInForce)
        {
            inForce[entry.Source] = new InForce(entry.Position, entry.First, entry.Second);
        }
    }

    /// <param name="after">The end of the segment before this one.</param>
    public PartAddress Write(SegmentBuilder segment, TapePosition after, ReadOnlySpan<TapeEntry> entries)
    {
        if (blocks.Count == 0 || blocks.Count >= blocksPerRun)
        {
            StartRun(segment, after);
        }

        var run = new Run(runSince, keyFrames.ConvertAll(frame => frame.Address), blocks);
        blocks.Add(segment.Add(underlying, run, entries));
        entriesInRun += entries.Length;
        foreach (ref readonly var entry in entries)
        {
            Apply(entry);
        }

        return blocks[^1];
    }

    // Writing everything in force after every run would swamp a large, quiet underlying. A key frame holds only what
    // changed since the last one that is still much larger than it, and takes the place of those that are not.
    private void StartRun(SegmentBuilder segment, TapePosition after)
    {
        var (since, changes) = (runSince, (long)entriesInRun);
        while (keyFrames.Count > 0 && keyFrames[^1].Count <= changes * KeyFrameRatio)
        {
            (since, changes) = (keyFrames[^1].Since, changes + keyFrames[^1].Count);
            keyFrames.RemoveAt(keyFrames.Count - 1);
        }

        if (keyFrames.Count == 0)
        {
            since = default;
            ForgetWithdrawnAndExpired(after.At);
        }

        if (InForceAfter(since) is { Length: > 0 } frame)
        {
            keyFrames.Add(new KeyFrame(segment.Add(underlying, Run.None, frame), since, frame.Length));
        }

        blocks.Clear();
        (runSince, entriesInRun) = (after, 0);
    }

    public void ForgetWithdrawnAndExpired(DateTimeOffset now)
    {
        var oldest = DateOnly.FromDateTime(now.UtcDateTime).DayNumber - DaysKeptAfterExpiration;
        foreach (var (source, value) in inForce)
        {
            if (value is { First: TapeEntry.Absent, Second: TapeEntry.Absent }
                || (source.Kind == TapeKind.SeriesQuote && source.Series.Expiration.DayNumber < oldest))
            {
                inForce.Remove(source);
            }
        }
    }

    private readonly record struct InForce(TapePosition Position, long First, long Second);

    private readonly record struct KeyFrame(PartAddress Address, TapePosition Since, int Count);
}
