using nietras.SeparatedValues;

namespace NomCloud.Files;

/// <summary>The rows of delimited text.</summary>
internal sealed class TextRows(TextSource source, char separator, int longestRow) : IRows
{
    public const string Separators = ",;\t|";

    private readonly BoundedRows text = new(source.Reader, longestRow, TooLong(longestRow));
    private SepReader? reader;
    private bool hasQuotes;

    public char? Separator => separator;

    public long Line { get; private set; }

    public int Count { get; private set; }

    public double Progress => source.Progress;

    public ReadOnlySpan<char> this[int index]
    {
        get
        {
            var cell = index < Count ? UserText.Trim(reader!.Current[index].Span) : [];
            return hasQuotes ? Unquoted(cell) : cell;
        }
    }

    public bool IsNumber(int index) => false;

    public bool Read()
    {
        // Sep's own line numbers can be one out on a file's first row.
        Line += 1 + (hasQuotes ? reader!.Current.Span.Count('\n') : 0);
        try
        {
            text.StartRow();
            reader ??= Sep.New(separator)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
                .From(text);
            if (!reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            // Sep has a limit of its own.
            throw new InvalidDataException(TooLong(longestRow));
        }

        var row = reader.Current;
        (Count, hasQuotes) = (row.ColCount, row.Span.Contains('"'));
        for (var index = 0; hasQuotes && index < Count; index++)
        {
            // A stray quote would otherwise swallow cells and whole rows without a word.
            var cell = row[index].Span;
            if (cell.ContainsAny(separator, '\r', '\n') && !IsQuoted(UserText.Trim(cell)))
            {
                throw new InvalidDataException($"cell {index + 1} has a quote (\") that is not closed within it");
            }
        }

        return true;
    }

    public void Dispose()
    {
        reader?.Dispose();
        text.Dispose();
        source.Dispose();
    }

    private static string TooLong(int longestRow) =>
        $"the row is longer than {longestRow:N0} characters; a quote may be left open";

    private static bool IsQuoted(ReadOnlySpan<char> cell) =>
        cell is ['"', .. var inside, '"'] && inside.Count('"') == 2 * inside.Count("\"\"");

    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> cell)
    {
        if (IsQuoted(cell))
        {
            cell = cell[1..^1].Contains('"') ? cell[1..^1].ToString().Replace("\"\"", "\"") : cell[1..^1];
        }

        // Exports write ="007" to keep a spreadsheet from taking an id for a number.
        return UserText.Trim(cell is ['=', '"', .. var inside, '"'] ? inside : cell);
    }
}
