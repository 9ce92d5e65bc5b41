using NomCloud.Engine.Disk;

namespace NomCloud.Engine.Sequencing;

/// <summary>
/// Journal entries on which the book threw when they first came. The engine stopped before any of their events
/// was sent, so a replay may leave them out. It must, or one defect would fail every start.
/// </summary>
internal sealed class FatalEntries
{
    private const int FormatVersion = 1;

    private readonly NumberedFiles marks;
    private readonly HashSet<long> known;

    public FatalEntries(string data)
    {
        marks = new NumberedFiles(data, "fatal", FormatVersion);
        known = [.. marks.Numbers()];
    }

    public bool Contains(long sequence) => known.Contains(sequence);

    public void Add(long sequence) => DurableFile.Write(marks.PathOf(sequence), marks.Title);
}
