namespace NomCloud.Files;

/// <summary>Finds a table in a file: its separator or sheet, and its header below any titles.</summary>
internal sealed class HeaderSearch(UserFile file, IReadOnlyList<Column> columns)
{
    private const int MostRowsAbove = 100;
    private const int MostColumns = 16_384;

    private Header? nearest;
    private string? damage;

    /// <summary>The header, and the rows with the header's as the current one.</summary>
    /// <exception cref="UserFileException">No row names every required column.</exception>
    public (IRows Rows, Header Header) Run()
    {
        var start = new byte[512];
        using (var stream = file.Open())
        {
            Array.Resize(ref start, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        }

        try
        {
            return (SheetRows.IsWorkbook(start) ? InWorkbook() : InText()) ?? throw Failure(start);
        }
        catch (InvalidDataException error)
        {
            throw new UserFileException($"{file.Name}: {error.Message}");
        }
    }

    private (IRows, Header)? InText()
    {
        foreach (var separator in TextRows.Separators)
        {
            var rows = new TextRows(file.Open(), file.Encoding, separator, file.LongestRow);
            if (FirstCompleteHeader(rows) is { } header)
            {
                return (rows, header);
            }

            rows.Dispose();
        }

        return null;
    }

    private (IRows, Header)? InWorkbook()
    {
        var rows = SheetRows.Open(file.Open(), file.MostUnpackedBytes);
        for (var more = !rows.IsHidden || rows.NextSheet(); more; more = rows.NextSheet())
        {
            if (FirstCompleteHeader(rows) is { } header)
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

    private Header? FirstCompleteHeader(IRows rows)
    {
        try
        {
            while (rows.Line < MostRowsAbove && rows.Read() && rows.Count <= MostColumns)
            {
                var header = new Header(rows, columns, file.Headers);
                if (!header.Missing.Any())
                {
                    return header;
                }

                nearest = nearest is null || Likeness(header).CompareTo(Likeness(nearest)) > 0 ? header : nearest;
            }
        }
        catch (InvalidDataException error)
        {
            // Cut by the wrong separator, a sound file looks damaged; this counts only if no way finds a header.
            damage ??= $"{file.Name}, line {rows.Line}: {error.Message}";
        }

        return null;
    }

    private static (int Found, int Filled) Likeness(Header header) =>
        (header.Found, header.Names.Count(name => name.Length > 0));

    private UserFileException Failure(byte[] start)
    {
        var binary = start.AsSpan().ContainsAnyInRange((byte)1, (byte)8) && !SheetRows.IsWorkbook(start);
        if (binary && nearest is not { Found: > 0 })
        {
            return new($"{file.Name}: it is not a CSV, TSV or xlsx file; if it is compressed, unpack it first");
        }

        if (nearest is null || (nearest.Found == 0 && damage is not null) || Likeness(nearest).Filled == 0)
        {
            return new(damage ?? $"{file.Name}: it is empty");
        }

        var missing = string.Join(", ", nearest.Missing.Select(column => column.Name));
        var present = nearest.Names.Where(name => name.Length > 0).Take(40).Select(name => UserText.Quoted(name));
        return new($"{file.Name}, line {nearest.Line}, column {missing}: "
            + $"not among the headers {string.Join(", ", present)}");
    }
}
