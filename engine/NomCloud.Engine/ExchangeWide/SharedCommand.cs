namespace NomCloud.Engine.ExchangeWide;

/// <summary>When a command was given, in an order that all engines agree on.</summary>
internal readonly record struct Stamp(long Ticks, string Engine)
{
    public bool IsAfter(Stamp other) =>
        Ticks != other.Ticks ? Ticks > other.Ticks : string.CompareOrdinal(Engine, other.Engine) > 0;
}

/// <summary>A command that took effect on one engine, as the others are told of it.</summary>
/// <param name="Id">The same whenever the journal is replayed.</param>
/// <param name="Command">A line of JSON, as for <c>POST /commands</c>.</param>
/// <param name="Subjects">What it settles, such as one participant's registration.</param>
/// <param name="OvertakenBy">The subjects on which a later command makes this one void.</param>
internal sealed record SharedCommand(string Id, Stamp Stamp, string Command, string[] Subjects, string[] OvertakenBy)
{
    public const int CurrentVersion = 1;

    public int Version { get; init; } = CurrentVersion;

    public bool IsOvertaken(Dictionary<string, Stamp> latest) =>
        OvertakenBy.Any(subject => latest.TryGetValue(subject, out var other) && other.IsAfter(Stamp));

    public void RecordIn(Dictionary<string, Stamp> latest)
    {
        foreach (var subject in Subjects.Where(each => !latest.TryGetValue(each, out var old) || Stamp.IsAfter(old)))
        {
            latest[subject] = Stamp;
        }
    }
}
