using static NomCloud.Files.QuoteColumns;

namespace NomCloud.Files;

/// <summary>Reads a user's quotes file a row at a time, so that the caller keeps only what it needs.</summary>
public static class QuotesFile
{
    /// <param name="keep">Gets every quote, in the file's order.</param>
    /// <param name="progress">Hears what share of the file has been read.</param>
    /// <exception cref="UserFileException">The file cannot be used.</exception>
    public static FileSummary Read(UserFile file, Action<QuoteRow> keep, IProgress<double>? progress = null)
    {
        using var table = new UserTable(file, All, KnownLayouts.Create);
        var (layout, series) = (table.Layout, new SeriesColumns(table));
        table.Log.ForEachRow(ReadRow, progress);
        var summary = table.Log.Summary();
        if (summary.Count == 0)
        {
            table.Log.Warn("it holds no option quotes");
        }

        return summary;

        void ReadRow()
        {
            var kind = layout.KindOfQuote(table);
            var isQuote = kind == RowKind.Quote || kind == RowKind.Snapshot;
            if (!isQuote || series.Read() is not { } quoted)
            {
                table.Log.PassOver(isQuote ? RowKind.OtherInstrument : kind);
                return;
            }

            var time = layout.Time(table[Time]) ?? throw table[Time].Missing();
            if (table.Zones.IsAssumed && time.At.Hour is < 9 or >= 17)
            {
                // In another zone every trade would still find a quote before it, and be judged by the wrong one.
                table.Log.Warn(
                    table[Time], "is far outside trading hours if it is Eastern; if not, give --time-zone quotes=ZONE");
            }

            keep(new QuoteRow(quoted, time.At, layout.Price(table[Bid]), layout.Price(table[Ask]))
            {
                Exchange = layout.Exchange(table[Exchange]) ?? "",
                Participant = table.Has(Exchange) ? table[Participant].Name() : null,
                Precision = time.Precision,
                IsSnapshot = kind == RowKind.Snapshot,
            });
            table.Log.Count(time.At);
        }
    }
}

/// <summary>One row of a quotes file. A price that is null or zero means that the side is not quoted.</summary>
/// <param name="At">With its Eastern offset.</param>
public readonly record struct QuoteRow(OptionSeries Series, DateTimeOffset At, Price? Bid, Price? Ask)
{
    /// <summary>Empty for the NBBO.</summary>
    public required string Exchange { get; init; }

    public string? Participant { get; init; }

    /// <summary>One unit of the time's last place.</summary>
    public TimeSpan Precision { get; init; }

    /// <summary>The file's layout shows the market only now and then, and not at each change.</summary>
    public bool IsSnapshot { get; init; }
}
