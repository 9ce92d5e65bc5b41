namespace NomCloud.Files;

/// <summary>
/// Reads the data rows of a user's table one at a time, passing over titles, comments, empty rows, repeated headers
/// and totals. Whatever cannot be used throws a <see cref="UserFileException"/>.
/// </summary>
internal sealed class UserTable : IDisposable
{
    private readonly IRows rows;
    private readonly Header header;
    private readonly Column[] required;
    private readonly Column lastRequired;
    private readonly HashSet<string> names = [];
    private bool firstRowPending;

    public UserTable(UserFile file, IReadOnlyList<Column> columns)
    {
        File = file;
        (rows, header) = new HeaderSearch(file, columns).Run();
        if (header.Doubt is var (doubtful, cause))
        {
            rows.Dispose();
            throw Fault(doubtful, cause);
        }

        required = [.. columns.Where(column => column.Required)];
        lastRequired = required.MaxBy(header.IndexOf) ?? throw new ArgumentException("None required.", nameof(columns));
        firstRowPending = header.IsData;
        Conventions = new Conventions(file, columns, rows.Separator);
    }

    public UserFile File { get; }

    public Conventions Conventions { get; }

    public long Line => rows.Line;

    /// <summary>The share that has been read, from 0 to 1.</summary>
    public double Progress => rows.Progress;

    /// <summary>The current row's cell. It is empty where the table lacks the column.</summary>
    public Cell this[Column column] => header.IndexOf(column) is >= 0 and var index
        ? new Cell(this, column, rows[index], rows.IsNumber(index))
        : new Cell(this, column, [], isNumber: false);

    public bool Has(Column column) => header.IndexOf(column) >= 0;

    /// <summary>What the file calls a column, or else its own name.</summary>
    public string HeaderOf(Column column) =>
        Has(column) && !header.IsData ? header.Names[header.IndexOf(column)] : column.Name;

    public bool Read()
    {
        while (NextRow())
        {
            if (IsData())
            {
                CheckLength();
                return true;
            }
        }

        return false;
    }

    /// <summary>One string for all the rows that hold the same name.</summary>
    public string Pooled(ReadOnlySpan<char> name)
    {
        if (!names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var pooled))
        {
            names.Add(pooled = name.ToString());
        }

        return pooled;
    }

    public string Place(string column) => $"{File.Name}, line {Line}, column {UserText.Printable(column)}";

    public UserFileException Fault(string column, string cause) => new($"{Place(column)}: {cause}");

    public void Dispose() => rows.Dispose();

    private bool NextRow()
    {
        try
        {
            var pending = firstRowPending;
            firstRowPending = false;
            return pending || rows.Read();
        }
        catch (InvalidDataException error)
        {
            throw new UserFileException($"{File.Name}, line {Line}: {error.Message}");
        }
    }

    private bool IsData()
    {
        var first = FirstFilled(from: 0);
        if (first < 0 || IsComment(first))
        {
            return false;
        }

        if (IsTotal(first))
        {
            File.Warn?.Invoke($"{File.Name}, line {Line}: passed over as a row of totals");
            return false;
        }

        return header.IsData || !this[lastRequired].Span.SequenceEqual(HeaderOf(lastRequired));
    }

    // In a table of one column, a lone "#N/A" is a value.
    private bool IsComment(int first) => rows[first] switch
    {
        ['#', ' ', ..] or ['`', '`', '`', ..] => FirstFilled(first + 1) < 0,
        ['#', ..] => rows.Count == 1 && header.Names.Count > 1,
        _ => false,
    };

    private bool IsTotal(int first) => rows[first] is ['T' or 't' or 'G' or 'g', .., 'l' or 'L' or 's' or 'S' or ':']
        && UserText.Key(rows[first]) is "total" or "totals" or "grandtotal"
        && required.Any(column => header.IndexOf(column) == first || this[column].IsEmpty);

    private void CheckLength()
    {
        if (rows.Count <= header.IndexOf(lastRequired))
        {
            throw Fault(HeaderOf(lastRequired), $"the row ends after {rows.Count} of {header.Names.Count} cells");
        }

        if (!header.HasRepeatingGroup && FirstFilled(from: header.Names.Count) is >= 0 and var extra)
        {
            throw Fault($"{extra + 1}", $"{UserText.Quoted(rows[extra])} lies beyond the last header; "
                + "a value that holds the separator, such as 1,250.00, needs quotes around it");
        }
    }

    private int FirstFilled(int from)
    {
        for (var index = from; index < rows.Count; index++)
        {
            if (!rows[index].IsEmpty)
            {
                return index;
            }
        }

        return -1;
    }
}
