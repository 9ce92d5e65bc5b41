namespace NomCloud.Files;

/// <summary>Records of named fields as a table: first a row of the names, and then a row for each record.</summary>
internal abstract class RecordRows(TextSource source) : IRows
{
    private IEnumerator<(long Line, string?[] Cells)>? rows;

    public char? Separator => null;

    public long Line { get; protected set; }

    public int Count => rows!.Current.Cells.Length;

    public double Progress => source.Progress;

    public ReadOnlySpan<char> this[int index] => index < Count ? UserText.Trim(rows!.Current.Cells[index]) : [];

    public bool IsNumber(int index) => true;

    public bool Read()
    {
        var read = (rows ??= Rows(source.Reader).GetEnumerator()).MoveNext();
        Line = read ? rows.Current.Line : Line;
        return read;
    }

    public void Dispose()
    {
        rows?.Dispose();
        source.Dispose();
    }

    protected abstract IEnumerable<(long Line, string?[] Cells)> Rows(TextReader text);
}
