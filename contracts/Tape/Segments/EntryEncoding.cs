using System.Runtime.InteropServices;

namespace NomCloud.Contracts;

/// <summary>
/// A list of entries as numbers. A source, series or name is spelled out when it first appears and is numbered
/// from then on. Values are differences from the same source's last.
/// </summary>
public static class EntryEncoding
{
    public static void Write(PartWriter writer, ReadOnlySpan<TapeEntry> entries)
    {
        var (sources, series, names) = writer.Numbering.StartAfresh();
        writer.Write(entries.Length);
        foreach (ref readonly var entry in entries)
        {
            ref var last = ref CollectionsMarshal.GetValueRefOrAddDefault(sources, entry.Source, out var known);
            writer.Write(last.Number);
            if (!known)
            {
                last.Number = sources.Count;
                WriteSource(writer, entry.Source, series, names);
            }

            writer.Write(entry.Position);
            writer.Write(entry.First - last.First);
            writer.Write(entry.Second - last.Second);
            (last.First, last.Second) = (entry.First, entry.Second);
        }
    }

    public static TapeEntry[] Read(ref PartReader reader)
    {
        var entries = new TapeEntry[reader.ReadCount()];
        var latest = new List<TapeEntry>();
        var series = new List<OptionSeries>();
        var names = new List<string>();
        for (var i = 0; i < entries.Length; i++)
        {
            var number = reader.ReadInt(latest.Count);
            if (number == 0)
            {
                latest.Add(new TapeEntry(ReadSource(ref reader, series, names), default, 0, 0));
                number = latest.Count;
            }

            var last = latest[number - 1];
            var position = reader.ReadPosition();
            entries[i] = latest[number - 1] = new TapeEntry(
                last.Source, position, last.First + reader.ReadNumber(), last.Second + reader.ReadNumber());
        }

        return entries;
    }

    private static void WriteSource(
        PartWriter writer, in TapeSource source, Dictionary<OptionSeries, int> series, Dictionary<string, int> names)
    {
        writer.Write((long)source.Kind);
        WriteName(writer, source.Market, names);
        if (source.Kind != TapeKind.SeriesQuote)
        {
            return;
        }

        WriteName(writer, source.Participant ?? "", names);
        if (WriteNumberOrZero(writer, source.Series, series))
        {
            WriteName(writer, source.Series.Root, names);
            writer.Write(source.Series.Expiration.DayNumber);
            writer.Write((long)source.Series.Right);
            writer.Write(source.Series.Strike.TenThousandths);
        }
    }

    private static TapeSource ReadSource(ref PartReader reader, List<OptionSeries> series, List<string> names)
    {
        var kind = (TapeKind)reader.ReadInt((int)TapeKind.SelfHelp);
        var market = ReadName(ref reader, names);
        if (kind != TapeKind.SeriesQuote)
        {
            return new TapeSource(kind, default, market);
        }

        var participant = ReadName(ref reader, names);
        var number = reader.ReadInt(series.Count);
        if (number == 0)
        {
            series.Add(new OptionSeries(
                ReadName(ref reader, names),
                DateOnly.FromDayNumber(reader.ReadInt(DateOnly.MaxValue.DayNumber)),
                (OptionRight)reader.ReadInt((int)OptionRight.Put),
                new Price(reader.ReadNumber())));
        }

        return new TapeSource(
            kind, number == 0 ? series[^1] : series[number - 1], market, participant is "" ? null : participant);
    }

    private static void WriteName(PartWriter writer, string name, Dictionary<string, int> names)
    {
        if (WriteNumberOrZero(writer, name, names))
        {
            writer.Write(name);
        }
    }

    private static string ReadName(ref PartReader reader, List<string> names)
    {
        var number = reader.ReadInt(names.Count);
        if (number == 0)
        {
            names.Add(reader.ReadText());
        }

        return number == 0 ? names[^1] : names[number - 1];
    }

    /// <returns>Whether the value is new, and has to be spelled out.</returns>
    private static bool WriteNumberOrZero<T>(PartWriter writer, T value, Dictionary<T, int> numbers)
        where T : notnull
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, value, out var known);
        writer.Write(number);
        number = known ? number : numbers.Count;
        return !known;
    }
}
