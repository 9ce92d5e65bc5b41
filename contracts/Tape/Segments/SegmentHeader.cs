using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace NomCloud.Contracts;

/// <summary>
/// The start of a segment: the span of tape that it holds, and where the pages of its directory lie. After the
/// signature it is little-endian 64-bit words, the last a checksum.
/// </summary>
/// <param name="After">The end of the segment before, or the default for the first.</param>
/// <param name="PageBounds">The offset of each page, and then the end of the last.</param>
public sealed record SegmentHeader(TapePosition After, TapePosition Through, IReadOnlyList<int> PageBounds)
{
    public const int MostPages = 120;

    private const int FixedWords = 5;
    private const string Label = "header";

    /// <summary>A read of this many bytes is sure to hold the whole header.</summary>
    public static int LongestLength => LengthWith(MostPages);

    public static int LengthWith(int pages) =>
        TapeFormat.Signature.Length + ((FixedWords + pages + 1) * sizeof(long)) + TapeFormat.ChecksumLength;

    public static int PageNumberOf(string underlying, int pages) =>
        (int)(XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(underlying)) % (uint)pages);

    /// <exception cref="TapeDamagedException"/>
    public static SegmentHeader Decode(ReadOnlySpan<byte> start)
    {
        var words = TapeFormat.AfterSignature(start);
        var pages = (int)PartReader.InRange(Word(words, FixedWords - 1), 1, MostPages);
        var count = FixedWords + pages + 1;
        if ((ulong)Word(words, count) != TapeFormat.Checksum(words[..(count * sizeof(long))], default, Label))
        {
            throw new TapeDamagedException("the checksum of its header does not match");
        }

        var bounds = new int[pages + 1];
        for (var i = 0; i < bounds.Length; i++)
        {
            bounds[i] = (int)PartReader.InRange(
                Word(words, FixedWords + i), i == 0 ? 0 : bounds[i - 1] + 1L, int.MaxValue);
        }

        return new SegmentHeader(
            PartReader.PositionOf(Word(words, 0), Word(words, 1)),
            PartReader.PositionOf(Word(words, 2), Word(words, 3)),
            bounds);
    }

    public byte[] Encode()
    {
        var pages = PageBounds.Count - 1;
        long[] words = [After.At.UtcTicks, After.Sequence, Through.At.UtcTicks, Through.Sequence, pages, .. PageBounds];
        var bytes = new byte[(words.Length * sizeof(long)) + TapeFormat.ChecksumLength];
        for (var i = 0; i < words.Length; i++)
        {
            BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(i * sizeof(long)), words[i]);
        }

        var checksum = TapeFormat.Checksum(bytes.AsSpan(..^TapeFormat.ChecksumLength), default, Label);
        BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(^TapeFormat.ChecksumLength..), checksum);
        return [.. TapeFormat.Signature, .. bytes];
    }

    /// <summary>The one page of the directory that can list an underlying.</summary>
    public PartAddress PageOf(string underlying)
    {
        var page = PageNumberOf(underlying, PageBounds.Count - 1);
        return new PartAddress(Through, PageBounds[page], PageBounds[page + 1] - PageBounds[page]);
    }

    private static long Word(ReadOnlySpan<byte> words, int index) => words.Length >= (index + 1) * sizeof(long)
        ? BinaryPrimitives.ReadInt64LittleEndian(words[(index * sizeof(long))..])
        : throw new TapeDamagedException("it ends inside its header");
}
