namespace NomCloud.Matching;

/// <summary>The classes, series and participants that the engine knows, in the order in which it met them.</summary>
internal sealed class Registry(OrderPool pool)
{
    private readonly Dictionary<string, OptionClass> classesByUnderlying = [];
    private readonly Dictionary<SeriesKey, Series> seriesByKey = [];
    private readonly Dictionary<string, Participant> participantsByName = [];

    // Commands come in runs from one sender and for one series.
    private Series? lastSeries;
    private Participant? lastParticipant;

    public List<OptionClass> Classes { get; } = [];

    public List<Participant> Participants { get; } = [];

    public OptionClass? FindClass(string underlying) => classesByUnderlying.GetValueOrDefault(underlying);

    public Series? FindSeries(SeriesKey key)
    {
        if (lastSeries?.Listing.Key != key)
        {
            seriesByKey.TryGetValue(key, out lastSeries);
        }

        return lastSeries;
    }

    public Participant? FindParticipant(string name) => participantsByName.GetValueOrDefault(name);

    public Participant ParticipantNamed(string name)
    {
        if (lastParticipant?.Name != name && !participantsByName.TryGetValue(name, out lastParticipant))
        {
            participantsByName.Add(name, lastParticipant = new Participant(Participants.Count, name, pool));
            Participants.Add(lastParticipant);
        }

        return lastParticipant!;
    }

    public OptionClass AddClass(string underlying)
    {
        var added = new OptionClass(Classes.Count, underlying);
        classesByUnderlying.Add(underlying, added);
        Classes.Add(added);
        return added;
    }

    public Series AddSeries(Listing listing, OptionClass optionClass)
    {
        var added = new Series(listing, optionClass, pool) { Ordinal = optionClass.Series.Count };
        seriesByKey.Add(listing.Key, added);
        optionClass.Series.Add(added);
        return added;
    }

    /// <summary>Renumbers the series that stay, so no quote or execution may be outstanding in the class.</summary>
    public void RemoveSeries(OptionClass optionClass, Predicate<Series> goes)
    {
        lastSeries = null;
        optionClass.Series.RemoveAll(series => goes(series) && seriesByKey.Remove(series.Listing.Key));
        for (var ordinal = 0; ordinal < optionClass.Series.Count; ordinal++)
        {
            optionClass.Series[ordinal].Ordinal = ordinal;
        }
    }
}
