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

    /// <summary>For a halt or a resume: the subject that keeps the stamp of the one whose time holds.</summary>
    public string? Times { get; init; }

    public bool IsOvertaken(Dictionary<string, Stamp> latest) => AnyAfter(OvertakenBy, Stamp, latest);

    public bool IsOvertakenBy(SharedCommand other) =>
        other.Stamp.IsAfter(Stamp) && other.Subjects.Intersect(OvertakenBy).Any();

    /// <summary>
    /// Whether another engine was given the same a little earlier. Its own time would then be taken for a correction,
    /// and make a halt start or end later than it did.
    /// </summary>
    public bool IsRepeat(Dictionary<string, Stamp> latest) =>
        Times is not null && !Subjects.Contains(Sharing.HaltCorrection)
        && latest.TryGetValue(Times, out var first) && Stamp.IsAfter(first)
        && !AnyAfter([.. OvertakenBy, Sharing.HaltCorrection], first, latest);

    public void RecordIn(Dictionary<string, Stamp> latest)
    {
        if (Times is not null && !IsRepeat(latest))
        {
            latest[Times] = Stamp;
        }

        foreach (var subject in Subjects.Where(each => !latest.TryGetValue(each, out var old) || Stamp.IsAfter(old)))
        {
            latest[subject] = Stamp;
        }
    }

    private static bool AnyAfter(string[] subjects, Stamp stamp, Dictionary<string, Stamp> latest) =>
        subjects.Any(subject => latest.TryGetValue(subject, out var other) && other.IsAfter(stamp));
}
