namespace NomCloud.Contracts;

/// <summary>Writes a segment or a slice to a seekable stream: its header, its blocks, and then its directory.</summary>
public sealed class SegmentBuilder
{
    private const int UnderlyingsPerPage = 48;

    private readonly PartWriter writer = new();
    private readonly Stream output;
    private readonly TapePosition after;
    private readonly TapePosition through;
    private readonly int pages;

    /// <param name="underlyings">About how many the directory will list.</param>
    public SegmentBuilder(Stream output, TapePosition after, TapePosition through, int underlyings)
    {
        (this.output, this.after, this.through) = (output, after, through);
        pages = Math.Min(1 + (underlyings / UnderlyingsPerPage), SegmentHeader.MostPages);
        output.Position = SegmentHeader.LengthWith(pages);
    }

    private int Offset => checked((int)output.Position);

    public PartAddress Add(string underlying, Run run, ReadOnlySpan<TapeEntry> entries)
    {
        var block = Block.Encode(writer, run, entries, through, underlying);
        var address = new PartAddress(through, Offset, block.Length);
        output.Write(block);
        return address;
    }

    public void Finish(IEnumerable<KeyValuePair<string, PartAddress>> directory)
    {
        var rowsByPage = directory.ToLookup(row => SegmentHeader.PageNumberOf(row.Key, pages));
        var bounds = new List<int> { Offset };
        for (var page = 0; page < pages; page++)
        {
            output.Write(DirectoryPage.Encode(writer, rowsByPage[page], through, Offset));
            bounds.Add(Offset);
        }

        output.Position = 0;
        output.Write(new SegmentHeader(after, through, bounds).Encode());
    }
}
