namespace NomCloud.Functions.Records.Tape;

/// <summary>Keeps, of blocks given in tape order, what lies in a span of time or was in force at its start.</summary>
internal sealed class ExcerptBuilder(DateTimeOffset from, DateTimeOffset to, Predicate<OptionSeries> wanted)
{
    private readonly Dictionary<TapeSource, TapeEntry> inForce = [];
    private readonly List<TapeEntry> within = [];

    public void Add(Block block)
    {
        foreach (ref readonly var entry in block.Entries.AsSpan())
        {
            if (entry.Position.At > to
                || (entry.Source.Kind == TapeKind.SeriesQuote && !wanted(entry.Source.Series)))
            {
                continue;
            }

            if (entry.Position.At >= from)
            {
                within.Add(entry);
            }
            else if (entry.Withdraws)
            {
                inForce.Remove(entry.Source);
            }
            else if (entry.Source.StaysInForce)
            {
                inForce[entry.Source] = entry;
            }
        }
    }

    public TapeExcerpt Build()
    {
        // Ties are broken by name, so that an answer does not depend on where the key frames happened to fall.
        var entries = inForce.Values
            .OrderBy(entry => entry.Position)
            .ThenBy(entry => entry.Source.Market, StringComparer.Ordinal)
            .ThenBy(entry => entry.Source.Participant, StringComparer.Ordinal)
            .Concat(within)
            .ToLookup(entry => entry.Source.Kind);
        return new TapeExcerpt(
            entries[TapeKind.SeriesQuote]
                .GroupBy(entry => entry.Source.Series, entry => entry.ToSeriesQuote())
                .ToDictionary(quotes => quotes.Key, IReadOnlyList<SeriesQuote> (quotes) => [.. quotes]),
            [.. entries[TapeKind.UnderlyingQuote].Select(entry => entry.ToUnderlyingQuote())],
            [.. entries[TapeKind.UnderlyingPrint].Select(entry => entry.ToUnderlyingPrint())],
            [.. entries[TapeKind.SelfHelp].Select(entry => entry.ToSelfHelp())]);
    }
}
