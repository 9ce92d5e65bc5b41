namespace NomCloud.Files;

/// <summary>Stops a parser that reads on without finding the end of a row, before the row fills the memory.</summary>
/// <param name="refusal">The message of the <see cref="InvalidDataException"/> that it then throws.</param>
internal sealed class BoundedRows(TextReader source, int longestRow, string refusal) : TextReader
{
    private int sinceRow;

    public void StartRow() => sinceRow = 0;

    public override int Peek() => source.Peek();

    public override int Read() => sinceRow++ <= longestRow ? source.Read() : throw new InvalidDataException(refusal);

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var read = sinceRow <= longestRow ? source.Read(buffer) : throw new InvalidDataException(refusal);
        sinceRow += read;
        return read;
    }
}
