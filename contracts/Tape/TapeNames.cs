using System.Globalization;

namespace NomCloud.Contracts;

/// <summary>Where an engine's tape lies in the container that all engines share.</summary>
public static class TapeNames
{
    private const string Extension = ".tape";
    private const string Time = "yyyy-MM/dd/HH/mm/ss.fffffff";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string Head(string engine) => $"{engine}/head";

    public static string Segments(string engine) => $"{engine}/segments/";

    /// <summary>
    /// A segment is named for its end, in UTC. Names sort in tape order, and no folder has many children, so a few
    /// short listings find the segment that holds any time.
    /// </summary>
    public static string Segment(string engine, TapePosition through) =>
        $"{Segments(engine)}{through.At.UtcDateTime.ToString(Time, Invariant)}-{through.Sequence:D19}{Extension}";

    /// <summary>
    /// Slices reuse two sets of names in turn, so one outlives its head by a segment and is never deleted.
    /// </summary>
    public static string Slice(string engine, int set, int index) =>
        string.Create(Invariant, $"{engine}/slices/{set}-{index}{Extension}");

    /// <summary>Reads the end of a segment from its name. False for anything else that is found among them.</summary>
    public static bool TryParseSegment(string engine, string name, out TapePosition through)
    {
        var rest = name.AsSpan(Math.Min(Segments(engine).Length, name.Length));
        through = default;
        if (rest.Length > Time.Length + Extension.Length
            && DateTimeOffset.TryParseExact(
                rest[..Time.Length], Time, Invariant, DateTimeStyles.AssumeUniversal, out var at)
            && long.TryParse(
                rest[(Time.Length + 1)..^Extension.Length], NumberStyles.None, Invariant, out var sequence))
        {
            through = new TapePosition(at, sequence);
        }

        return name == Segment(engine, through);
    }
}
