namespace NomCloud.Files;

/// <summary>Finds a table in a file: its kind, its separator or sheet, and its header below any titles.</summary>
internal sealed class HeaderSearch(UserFile file, IReadOnlyList<Column> columns, Layout[] layouts)
{
    private const int MostRowsAbove = 100;
    private const int MostRowsAboveASection = 500_000;
    private const int MostColumns = 16_384;
    private const int BytesToTellBy = 16_384;

    private readonly Dictionary<Column, string> named = file.Headers.For(columns);
    private byte[] start = new byte[BytesToTellBy];
    private Header? nearest;
    private string? damage;

    /// <summary>The first cell of each row that was tried as a header.</summary>
    public HashSet<string> FirstCells { get; } = [];

    /// <summary>The header, and the rows with the header's as the current one.</summary>
    /// <exception cref="UserFileException">No row names every required column.</exception>
    public (IRows Rows, Header Header) Run()
    {
        try
        {
            using (var stream = file.Open())
            using (var content = Unpacked(stream))
            {
                Array.Resize(ref start, content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
            }

            var found = Find(sectionsOnly: false);
            return IsPerhapsAStatement(found?.Header) && Find(sectionsOnly: true) is { } section
                ? Instead(found?.Rows, section)
                : found ?? throw Failure();
        }
        catch (InvalidDataException error)
        {
            throw new UserFileException($"{file.Name}: {error.Message}");
        }

        static (IRows, Header) Instead(IRows? unwanted, (IRows, Header) section)
        {
            unwanted?.Dispose();
            return section;
        }
    }

    // A statement's trades may lie far down, and below another section that has a time, a price and a quantity.
    private bool IsPerhapsAStatement(Header? found) => layouts.Length > 0
        && (found is null || (found.Layout is PlainTable && nearest is not null && Likeness(nearest).Filled > 2));

    private Stream Unpacked(Stream stream) => file.MayBeCompressed ? Compression.Unpack(stream) : stream;

    private (IRows Rows, Header Header)? Find(bool sectionsOnly)
    {
        if (SheetRows.IsWorkbook(start))
        {
            return InWorkbook(sectionsOnly);
        }

        foreach (var rows in WaysToCutText())
        {
            if (FirstCompleteHeader(rows, sectionsOnly) is { } header)
            {
                return (rows, header);
            }

            rows.Dispose();
        }

        return null;
    }

    // A table comes before a log, since one of its columns may hold the FIX message behind each row.
    private IEnumerable<IRows> WaysToCutText()
    {
        if (layouts.Length > 0 && FlexXmlRows.IsReport(TextSource.Decode(start)))
        {
            yield return new FlexXmlRows(() => new TextSource(file, start));
            yield break;
        }

        foreach (var separator in TextRows.Separators)
        {
            yield return new TextRows(new TextSource(file, start), separator, file.LongestRow);
        }

        if (layouts.Length > 0 && IsFixLog())
        {
            yield return new FixRows(new TextSource(file, start), file.LongestRow);
        }
    }

    private bool IsFixLog()
    {
        using var source = new TextSource(file, start);
        return FixRows.IsLog(source.Reader);
    }

    private (IRows, Header)? InWorkbook(bool sectionsOnly)
    {
        var stream = file.Open();
        if (Unpacked(stream) is { CanSeek: false })
        {
            stream.Dispose();
            throw new InvalidDataException("it holds a workbook or an archive; unpack it first");
        }

        var rows = SheetRows.Open(stream, file.MostUnpackedBytes);
        for (var more = !rows.IsHidden || rows.NextSheet(); more; more = rows.NextSheet())
        {
            if (FirstCompleteHeader(rows, sectionsOnly) is { } header)
            {
                if (rows.SheetCount > 1)
                {
                    file.Warn?.Invoke($"{file.Name}: only the sheet {UserText.Quoted(rows.SheetName)} is read");
                }

                return (rows, header);
            }
        }

        rows.Dispose();
        return null;
    }

    private Header? FirstCompleteHeader(IRows rows, bool sectionsOnly)
    {
        try
        {
            var most = sectionsOnly ? MostRowsAboveASection : MostRowsAbove;
            while (rows.Line < most && rows.Read() && rows.Count <= MostColumns)
            {
                if (sectionsOnly && Sections.RoleByShape(rows) != RowRole.Header)
                {
                    continue;
                }

                FirstCells.Add(rows[0][..Math.Min(rows[0].Length, Cell.LongestValue)].ToString());
                var header = Header.Of(rows, columns, named, layouts);
                if (header.Layout.Refusal is { } refusal)
                {
                    rows.Dispose();
                    throw new UserFileException($"{file.Name}, line {header.Line}: {refusal}");
                }

                if (!header.Missing.Any() && (!sectionsOnly || header.Layout.HasSections))
                {
                    return header;
                }

                var isNearer = nearest is null || Likeness(header).CompareTo(Likeness(nearest)) > 0;
                nearest = isNearer && header.Missing.Any() ? header : nearest;
            }
        }
        catch (InvalidDataException error)
        {
            // Cut by the wrong separator, a sound file looks damaged; this counts only if no way finds a header.
            damage ??= $"{file.Name}, line {Math.Max(1, rows.Line)}: {error.Message}";
        }

        return null;
    }

    private static (int Found, int Filled) Likeness(Header header) =>
        (header.Found, header.Names.Count(name => name.Length > 0));

    private UserFileException Failure()
    {
        var binary = start.AsSpan(0, Math.Min(start.Length, 512)).ContainsAnyInRange((byte)1, (byte)8);
        if (binary && !SheetRows.IsWorkbook(start) && nearest is not { Found: > 0 })
        {
            var advice = start.AsSpan().StartsWith("DBN"u8) ? "ask Databento for CSV, or convert it with dbn --csv"
                : start.AsSpan().StartsWith("PAR1"u8) ? "save this Parquet file as CSV"
                : "if it is compressed, unpack it first";
            return new($"{file.Name}: it is not a CSV, TSV or xlsx file; {advice}");
        }

        if (nearest is null || (nearest.Found == 0 && damage is not null) || Likeness(nearest).Filled == 0)
        {
            return new(damage ?? $"{file.Name}: it is empty");
        }

        var missing = string.Join(", ", nearest.Missing.Select(column => column.Name));
        var present = nearest.Names.Where(name => name.Length > 0).Take(40).Select(name => UserText.Quoted(name));
        var first = nearest.Missing.First();
        var option = layouts.Length == 0 ? ""
            : $"; {nearest.Layout.HowToExport(first) ?? $"name it with --column {first.Name}=HEADER"}";
        return new($"{file.Name}, line {nearest.Line}, column {missing}: "
            + $"not among the headers {string.Join(", ", present)}{option}");
    }
}
