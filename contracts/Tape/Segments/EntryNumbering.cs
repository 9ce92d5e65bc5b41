namespace NomCloud.Contracts;

/// <summary>
/// What a list of entries has spelled out so far. A segment has a list for each underlying, and all share this memory.
/// </summary>
internal sealed record EntryNumbering(
    Dictionary<TapeSource, (int Number, long First, long Second)> Sources,
    Dictionary<OptionSeries, int> Series,
    Dictionary<string, int> Names)
{
    public EntryNumbering StartAfresh()
    {
        Sources.Clear();
        Series.Clear();
        Names.Clear();
        return this;
    }
}
