namespace NomCloud.Files;

/// <summary>Follows a file of several tables, such as a statement, and tells which header each row is under.</summary>
/// <param name="readHeader">Takes the current row as a header.</param>
internal sealed class Sections(Header first, string firstSection, Func<Header> readHeader)
{
    private readonly Layout layout = first.Layout;

    // Null for a section that is not wanted.
    private readonly Dictionary<string, Header?> headers = new() { [firstSection] = first };
    private bool belowTitle;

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
    public RowRole Follow(IRows row, out Header? header)
    {
        header = null;
        var role = layout.RoleOf(row);
        if (role == RowRole.Header)
        {
            var next = readHeader();
            headers[layout.SectionOf(row).ToString()] = next.Layout == layout && !next.Missing.Any() ? next : null;
        }
        else if (role == RowRole.Data)
        {
            headers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(layout.SectionOf(row), out header);

            // A title may begin a section that has no header, or be only a note between two trades.
            header = belowTitle && header is not null && row[header.IndexOf(header.LastRequired)].IsEmpty
                ? null
                : header;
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
