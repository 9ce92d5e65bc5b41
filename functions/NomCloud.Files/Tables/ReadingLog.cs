namespace NomCloud.Files;

/// <summary>Takes a table through its rows, and keeps count of what was read and what was passed over.</summary>
internal sealed class ReadingLog(UserTable table)
{
    private const int RowsPerReport = 4096;
    private const int MostBadRowsNamed = 20;

    private readonly OrderedDictionary<RowKind, (long Count, long FirstLine)> passedOver = [];
    private readonly HashSet<string> warned = [];
    private (DateTimeOffset First, DateTimeOffset Last) span = (DateTimeOffset.MaxValue, DateTimeOffset.MinValue);
    private long count;
    private string? firstSkipped;

    /// <summary>Calls <paramref name="readRow"/> at each row. A bad row is skipped if the user asked.</summary>
    public void ForEachRow(Action readRow, IProgress<double>? progress)
    {
        for (var number = 1L; ReadOne(readRow); number++)
        {
            if (number % RowsPerReport == 0)
            {
                progress?.Report(table.Progress);
            }
        }

        // An empty report would say that there is nothing to file.
        if (count == 0 && firstSkipped is not null)
        {
            throw new UserFileException($"{firstSkipped}; with such rows skipped, nothing is left to read");
        }
    }

    public void Count(DateTimeOffset at)
    {
        count++;
        span = (at < span.First ? at : span.First, at > span.Last ? at : span.Last);
    }

    public void PassOver(RowKind kind) => passedOver[kind] =
        passedOver.TryGetValue(kind, out var earlier) ? (earlier.Count + 1, earlier.FirstLine) : (1, table.Line);

    /// <summary>Says something of the whole file, once however often it is found.</summary>
    public void Warn(string warning)
    {
        if (warned.Add(warning))
        {
            table.File.Warn?.Invoke($"{table.File.Name}: {warning}");
        }
    }

    /// <summary>Says something of the first value that it holds for.</summary>
    public void Warn(Cell cell, string warning)
    {
        if (warned.Add(warning))
        {
            table.File.Warn?.Invoke(cell.Fault(warning).Message);
        }
    }

    public FileSummary Summary() => new(
        table.File.Name,
        table.Layout.Name,
        count,
        count > 0 ? span : null,
        [.. table.Columns.Where(IsRead).Select(column => new ColumnRead(
            column.Name, table.HeaderOf(column), column.Required ? [.. table.Header.RivalsOf(column)] : []))],
        table.Zones.InWords,
        [.. passedOver.Select(kind => new RowsPassedOver(kind.Key.Name, kind.Value.Count, kind.Value.FirstLine))]);

    // "Symbol" is a spelling of the root too, which is read only beside a strike.
    private bool IsRead(Column column) =>
        table.Has(column) && (column != SeriesColumns.Root || table.Has(SeriesColumns.Strike));

    private bool ReadOne(Action readRow)
    {
        try
        {
            if (!table.Read())
            {
                return false;
            }

            readRow();
        }
        catch (UserFileException error) when (error.IsInOneRow && table.File.SkipsBadRows)
        {
            PassOver(RowKind.Bad);
            firstSkipped ??= error.Message;
            if (passedOver[RowKind.Bad].Count <= MostBadRowsNamed)
            {
                table.File.Warn?.Invoke($"{error.Message}; the row is skipped");
            }
        }
        catch (UserFileException error) when (error.IsInOneRow || error.Option is not null)
        {
            throw new UserFileException(
                $"{error.Message} ({(error.Option is null ? "--skip-bad-rows passes over the row" : error.Option)})");
        }

        return true;
    }
}
