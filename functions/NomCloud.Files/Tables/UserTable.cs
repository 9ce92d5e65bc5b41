using System.Runtime.CompilerServices;

namespace NomCloud.Files;

/// <summary>
/// Reads the data rows of a user's table one at a time, passing over titles, comments, empty rows, repeated headers,
/// totals and other sections. Whatever cannot be used throws a <see cref="UserFileException"/>.
/// </summary>
internal sealed class UserTable : IDisposable
{
    private readonly IRows rows;
    private readonly Func<Layout[]> layouts;
    private readonly Sections? sections;
    private readonly HashSet<string> names = [];
    private bool firstRowPending;

    /// <param name="layouts">Makes the layouts that the file may have, besides a plain table.</param>
    public UserTable(UserFile file, IReadOnlyList<Column> columns, Func<Layout[]>? layouts = null)
    {
        (File, Columns, this.layouts) = (file, columns, layouts ?? (() => []));
        var search = new HeaderSearch(file, columns, this.layouts());
        (rows, Header) = search.Run();
        if (Header.Doubt is var (doubtful, cause))
        {
            rows.Dispose();
            throw Fault(doubtful, cause);
        }

        firstRowPending = Header.IsData;
        (Layout, Conventions, Zones, Log) = (Header.Layout, new(this, rows.Separator), new(this), new(this));
        Layout.Begin(Header);
        sections = Layout.HasSections
            ? new(Header, search.FirstCells, () => Header.Of(rows, columns, file.Headers.For(columns), [Layout]))
            : null;
    }

    public UserFile File { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The header that the current row is under.</summary>
    public Header Header { get; private set; }

    public Layout Layout { get; }

    public Conventions Conventions { get; }

    public ZoneChoice Zones { get; }

    public ReadingLog Log { get; }

    public Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> NamesBySpelling { get; } =
        new Dictionary<string, string>().GetAlternateLookup<ReadOnlySpan<char>>();

    public long Line => rows.Line;

    /// <summary>The share that has been read, from 0 to 1.</summary>
    public double Progress => rows.Progress;

    public ReadOnlySpan<char> FirstCell => rows[0];

    /// <summary>The current row's cell. It is empty where the table lacks the column.</summary>
    public Cell this[Column column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Header.IndexOf(column) is >= 0 and var index
            ? new Cell(this, column, rows[index], rows.IsNumber(index))
            : new Cell(this, column, [], isNumber: false);
    }

    public bool Has(Column column) => Header.IndexOf(column) >= 0;

    /// <summary>What the file calls a column, or else its own name.</summary>
    public string HeaderOf(Column column) =>
        Has(column) && !Header.IsData ? Header.Names[Header.IndexOf(column)] : column.Name;

    public bool Read()
    {
        var read = NextDataRow();
        if (read)
        {
            CheckLength();
        }

        return read;
    }

    /// <summary>Whether any row of the whole file passes a test. This table stays at its row.</summary>
    public bool Any(Func<UserTable, bool> test)
    {
        using var again = new UserTable(File with { Warn = null }, Columns, layouts);
        while (again.NextDataRow())
        {
            if (test(again))
            {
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

    /// <param name="option">Would mend it. Such a fault is the whole file's, so its row is not one to skip.</param>
    public UserFileException Fault(string column, string cause, string? option = null) =>
        new($"{File.Name}, line {Line}, column {UserText.Printable(column)}: {cause}")
        {
            IsInOneRow = option is null,
            Option = option,
        };

    public void Dispose() => rows.Dispose();

    private bool NextDataRow()
    {
        try
        {
            while (firstRowPending || rows.Read())
            {
                firstRowPending = false;
                if (IsData())
                {
                    return true;
                }
            }

            return false;
        }
        catch (InvalidDataException error)
        {
            throw new UserFileException($"{File.Name}, line {Line}: {error.Message}");
        }
    }

    private bool IsData()
    {
        var first = FirstFilled(from: 0);
        if (first < 0 || IsComment(first) || (sections is not null && !IsInWantedSection(sections)))
        {
            return false;
        }

        if (IsTotal(first))
        {
            Log.PassOver(RowKind.Total);
            return false;
        }

        return Header.IsData || !this[Header.LastRequired].Span.SequenceEqual(HeaderOf(Header.LastRequired));
    }

    private bool IsInWantedSection(Sections all)
    {
        var role = all.Follow(rows, out var header);
        Header = header ?? Header;
        if (header is null && role is RowRole.Data or RowRole.Total)
        {
            Log.PassOver(role == RowRole.Total ? RowKind.Total : RowKind.OtherSection);
        }

        return header is not null;
    }

    // In a table of one column, a lone "#N/A" is a value.
    private bool IsComment(int first) => rows[first] switch
    {
        ['#', ' ', ..] or ['`', '`', '`', ..] => FirstFilled(first + 1) < 0,
        ['#', ..] => rows.Count == 1 && Header.Names.Count > 1,
        _ => false,
    };

    private bool IsTotal(int first) => rows[first].ContainsAny('l', 'L')
        && rows[first].Contains("total", StringComparison.OrdinalIgnoreCase) && NamesATotal(rows[first].ToString())
        && LacksARequiredValue(first);

    private static bool NamesATotal(string text) => text.Split(' ', ':', '-')
        .Any(word => UserText.Key(word) is "total" or "totals" or "subtotal" or "subtotals" or "grandtotal");

    private bool LacksARequiredValue(int label) => label == Header.IndexOf(SeriesColumns.Root)
        || label == Header.IndexOf(SeriesColumns.Symbol)
        || Columns.Any(column => column.Required && (Header.IndexOf(column) == label || this[column].IsEmpty));

    private void CheckLength()
    {
        if (rows.Count <= Header.IndexOf(Header.LastRequired))
        {
            throw Fault(
                HeaderOf(Header.LastRequired), $"the row ends after {rows.Count} of {Header.Names.Count} cells");
        }

        if (!Header.HasRepeatingGroup && FirstFilled(from: Header.Names.Count) is >= 0 and var extra
            && !Layout.MayFollowTheColumns(rows[extra]))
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
