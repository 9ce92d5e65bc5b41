namespace NomCloud.Files;

/// <summary>Follows a file of several tables, such as a statement, and tells which header each row is under.</summary>
internal sealed class Sections
{
    private readonly Layout layout;
    private readonly Func<Header> readHeader;

    // Null for a section that is not wanted.
    private readonly Dictionary<string, Header?> headers = new(StringComparer.OrdinalIgnoreCase);
    private bool belowTitle;

    /// <param name="above">The first cells of the rows above the first wanted header.</param>
    /// <param name="readHeader">Takes the current row as a header.</param>
    public Sections(Header first, IEnumerable<string> above, Func<Header> readHeader)
    {
        (layout, this.readHeader) = (first.Layout, readHeader);
        foreach (var cell in above)
        {
            headers[layout.SectionOf(cell).ToString()] = null;
        }

        headers[layout.SectionOf(first.Names[0]).ToString()] = first;
    }

    /// <summary>A row of data has a number in it. A row with none is a title if it is one cell, or a header.</summary>
    public static RowRole RoleByShape(IRows row)
    {
        var filled = 0;
        for (var index = 0; index < row.Count; index++)
        {
            if (row[index].TrimStart("+-($.@") is [>= '0' and <= '9', ..])
            {
                return RowRole.Data;
            }

            filled += row[index].IsEmpty ? 0 : 1;
        }

        return filled > 1 ? RowRole.Header : RowRole.Title;
    }

    /// <summary>Takes in the current row.</summary>
    /// <param name="header">For data, its header, or null in a section that is not wanted.</param>
    /// <exception cref="InvalidDataException">A row that may be wanted is under no header.</exception>
    public RowRole Follow(IRows row, out Header? header)
    {
        var (role, known) = (layout.RoleOf(row), headers.GetAlternateLookup<ReadOnlySpan<char>>());
        var name = layout.SectionOf(row[0]);
        var isKnown = known.TryGetValue(name, out var current)
            || (role == RowRole.Data && known.TryGetValue(layout.WiderSectionThan(name), out current));
        header = null;
        if (role == RowRole.Header)
        {
            // A row of units or remarks, as wide as the table, names no column and does not end it.
            var next = readHeader();
            role = next.Found == 0 && next.Names.Count == current?.Names.Count ? RowRole.Title : role;
            known[name] = role == RowRole.Title ? current : next.Layout == layout && !next.Missing.Any() ? next : null;
        }
        else if (role == RowRole.Data)
        {
            if (!isKnown && (row.Count == 1 || headers.Values.Any(wanted => row.Count >= wanted?.Names.Count)))
            {
                throw new InvalidDataException($"no header describes rows that begin with {UserText.Quoted(name)}");
            }

            // A title may begin a section that has no header, or be only a note between two trades.
            header = belowTitle && current is not null && row[current.IndexOf(current.LastRequired)].IsEmpty
                ? null
                : current;
        }

        belowTitle = role == RowRole.Title || (belowTitle && role != RowRole.Header && header is null);
        return role;
    }
}

internal enum RowRole : byte
{
    Data,
    Header,
    Title,
    Total,
}
