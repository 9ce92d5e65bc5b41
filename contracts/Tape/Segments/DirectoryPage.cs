namespace NomCloud.Contracts;

/// <summary>
/// A page of a segment's directory: the latest block of some underlyings, in this segment or an earlier one.
/// </summary>
public static class DirectoryPage
{
    // Bytes that belong to one page must not pass for another, or an underlying would seem to have no quotes.
    private static string LabelOf(int offset) => FormattableString.Invariant($"directory at {offset}");

    /// <exception cref="TapeDamagedException"/>
    public static Dictionary<string, PartAddress> Decode(ReadOnlySpan<byte> part, PartAddress address)
    {
        var reader = PartReader.Open(part, address.Segment, LabelOf(address.Offset));
        var rows = new Dictionary<string, PartAddress>();
        for (var left = reader.ReadCount(); left > 0; left--)
        {
            rows[reader.ReadText()] = reader.ReadAddress();
        }

        return rows;
    }

    public static byte[] Encode(
        PartWriter writer, IEnumerable<KeyValuePair<string, PartAddress>> rows, TapePosition segment, int offset)
    {
        writer.Write(rows.Count());
        foreach (var (underlying, latest) in rows)
        {
            writer.Write(underlying);
            writer.Write(latest);
        }

        return writer.Finish(segment, LabelOf(offset));
    }
}
