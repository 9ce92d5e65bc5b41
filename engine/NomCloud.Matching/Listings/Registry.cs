using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>The classes, series and participants that the engine knows, in the order in which it met them.</summary>
internal sealed class Registry(OrderPool pool, StateSize size)
{
    private const int SenderSlots = 1024;

    private readonly Dictionary<string, OptionClass> classesByUnderlying = [];
    private readonly Dictionary<string, Participant> participantsByName = [];

    // The participant last seen with each hash of a name.
    private readonly Participant?[] senders = new Participant?[SenderSlots];

    public SeriesTable Series { get; } = new();

    public List<OptionClass> Classes { get; } = [];

    public List<Participant> Participants { get; } = [];

    public static ushort Hash(string? name)
    {
        var hash = 0;
        foreach (var letter in name.AsSpan())
        {
            hash = (hash * 31) + letter;
        }

        return (ushort)hash;
    }

    public OptionClass? FindClass(string underlying) => classesByUnderlying.GetValueOrDefault(underlying);

    public Series? FindSeries(SeriesKey key) => Series.Find(key);

    public Participant? FindParticipant(string name) => participantsByName.GetValueOrDefault(name);

    public Participant ParticipantNamed(string name)
    {
        if (!participantsByName.TryGetValue(name, out var participant))
        {
            participantsByName.Add(name, participant = new Participant(Participants.Count, name, pool, size));
            Participants.Add(participant);
            size.Add(StateSize.Participant);
        }

        return participant;
    }

    /// <summary>The participant that a command acts for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Participant SenderOf(in EngineCommand command) =>
        LikelySender(command.ParticipantHash) is { } known && known.Name == command.Participant
            ? known
            : FindSender(command);

    public Participant? LikelySender(ushort hash) => senders[hash % SenderSlots];

    public OptionClass AddClass(string underlying)
    {
        var added = new OptionClass(Classes.Count, underlying);
        classesByUnderlying.Add(underlying, added);
        Classes.Add(added);
        size.Add(StateSize.Class);
        return added;
    }

    public Series AddSeries(Listing listing, OptionClass optionClass)
    {
        var added = new Series(listing, optionClass, pool) { Ordinal = optionClass.Series.Count };
        Series.Add(added);
        optionClass.Series.Add(added);
        size.Add(StateSize.Series + ((long)optionClass.MakerCount * StateSize.MakerInSeries));
        return added;
    }

    /// <summary>Renumbers the series that stay, so no quote or execution may be outstanding in the class.</summary>
    public void RemoveSeries(OptionClass optionClass, Predicate<Series> goes)
    {
        optionClass.Series.FindAll(goes).ForEach(Series.Remove);
        optionClass.Series.RemoveAll(goes);
        for (var ordinal = 0; ordinal < optionClass.Series.Count; ordinal++)
        {
            optionClass.Series[ordinal].Ordinal = ordinal;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Participant FindSender(in EngineCommand command) =>
        senders[command.ParticipantHash % SenderSlots] = ParticipantNamed(command.Participant!);
}
