using System.Globalization;

namespace NomCloud.Contracts;

/// <summary>Where an engine's tape lies in the container that all engines share.</summary>
internal static class TapeNames
{
    private const string Extension = ".tape";

    public static string Head(string engine) => $"{engine}/head";

    public static string Segments(string engine) => $"{engine}/segments/";

    /// <summary>
    /// A segment is named for its end, in UTC. Names sort in tape order, and no folder has many children, so a few
    /// short listings find the segment that holds any time.
    /// </summary>
    public static string Segment(string engine, TapePosition through) => string.Create(
        CultureInfo.InvariantCulture,
        $"{Segments(engine)}{through.At.UtcDateTime:yyyy-MM'/'dd'/'HH'/'mm'/'ss.fffffff}-{through.Sequence:D19}{Extension}");

    /// <summary>Slices reuse two sets of names in turn, so one outlives its head by a segment and is never deleted.</summary>
    public static string Slice(string engine, int set, int index) =>
        string.Create(CultureInfo.InvariantCulture, $"{engine}/slices/{set}-{index}{Extension}");

    /// <summary>Reads the end of a segment from its name. False for anything else that is found among them.</summary>
    public static bool TryParseSegment(string engine, string name, out TapePosition through)
    {
        const string Time = "yyyy-MM/dd/HH/mm/ss.fffffff";
        var rest = name.AsSpan(Math.Min(Segments(engine).Length, name.Length));
        var invariant = CultureInfo.InvariantCulture;
        through = default;
        if (rest.Length > Time.Length + Extension.Length
            && DateTimeOffset.TryParseExact(rest[..Time.Length], Time, invariant, DateTimeStyles.AssumeUniversal, out var at)
            && long.TryParse(rest[(Time.Length + 1)..^Extension.Length], NumberStyles.None, invariant, out var sequence))
        {
            through = new TapePosition(at, sequence);
        }

        return name == Segment(engine, through);
    }
}
