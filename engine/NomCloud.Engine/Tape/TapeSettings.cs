namespace NomCloud.Engine.Tape;

/// <param name="Engine">The name under which this tape lies in the shared container.</param>
/// <param name="Directory">A folder of its own on the journal's disk, where segments wait for Storage.</param>
public sealed record TapeSettings(string Engine, string Directory)
{
    /// <summary>In exchange time.</summary>
    public TimeSpan LongestSegment { get; init; } = TimeSpan.FromSeconds(4);

    /// <summary>The entries that end a segment early. This bounds the writer's memory.</summary>
    public int LargestSegment { get; init; } = 500_000;

    /// <summary>The blocks that an underlying writes between key frames. This bounds a lookup.</summary>
    public int BlocksPerRun { get; init; } = 12;

    /// <summary>The least time between two writes of the head, by the wall clock.</summary>
    public TimeSpan WriteInterval { get; init; } = TimeSpan.FromMilliseconds(80);

    /// <summary>How long a start waits for Storage before it relies on the spool alone.</summary>
    public TimeSpan StartTimeout { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>How long a stop waits for Storage. What is left is uploaded after the next start.</summary>
    public TimeSpan StopTimeout { get; init; } = TimeSpan.FromSeconds(4);
}
