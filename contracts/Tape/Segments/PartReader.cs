using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace NomCloud.Contracts;

/// <summary>
/// Reads what <see cref="PartWriter"/> wrote. Whatever the bytes, its only failure is
/// <see cref="TapeDamagedException"/>.
/// </summary>
public ref struct PartReader
{
    /// <summary>Room for a key frame of several million quotes in one underlying.</summary>
    public const int LongestPart = 256 << 20;

    private ReadOnlySpan<byte> rest;
    private TapePosition previous;

    public static PartReader Open(ReadOnlySpan<byte> part, TapePosition segment, string label)
    {
        if (part.Length < PartWriter.PrefixLength
            || BinaryPrimitives.ReadUInt64LittleEndian(part)
                != TapeFormat.Checksum(part[TapeFormat.ChecksumLength..], segment, label))
        {
            throw new TapeDamagedException($"the checksum of its part '{label}' does not match");
        }

        var length = BinaryPrimitives.ReadInt32LittleEndian(part[TapeFormat.ChecksumLength..]);
        var plain = new byte[InRange(length, 0, LongestPart)];
        return BrotliDecoder.TryDecompress(part[PartWriter.PrefixLength..], plain, out var written) && written == length
            ? new PartReader { rest = plain }
            : throw new TapeDamagedException($"its part '{label}' cannot be decompressed");
    }

    public static long InRange(long number, long least, long greatest) => number >= least && number <= greatest
        ? number
        : throw new TapeDamagedException($"it holds {number} where a number from {least} to {greatest} belongs");

    public static TapePosition PositionOf(long utcTicks, long sequence) => new(
        new DateTimeOffset(InRange(utcTicks, 0, DateTimeOffset.MaxValue.UtcTicks), TimeSpan.Zero),
        InRange(sequence, 0, long.MaxValue));

    public long ReadNumber()
    {
        ulong bits = 0;
        for (var i = 0; i < rest.Length && i * 7 < 64; i++)
        {
            bits |= (ulong)(rest[i] & 0x7F) << (i * 7);
            if (rest[i] < 0x80)
            {
                rest = rest[(i + 1)..];
                return (long)(bits >> 1) ^ -(long)(bits & 1);
            }
        }

        throw new TapeDamagedException("it ends inside a number");
    }

    public int ReadInt(int greatest = int.MaxValue) => (int)InRange(ReadNumber(), 0, greatest);

    /// <summary>
    /// How many items follow. Each takes a byte at least, which bounds what a false count can allocate.
    /// </summary>
    public int ReadCount()
    {
        var count = ReadNumber();
        return (int)InRange(count, 0, rest.Length);
    }

    public string ReadText()
    {
        var length = ReadCount();
        var text = Encoding.UTF8.GetString(rest[..length]);
        rest = rest[length..];
        return text;
    }

    public TapePosition ReadPosition() =>
        previous = PositionOf(previous.At.UtcTicks + ReadNumber(), previous.Sequence + ReadNumber());

    public PartAddress ReadAddress() =>
        new(ReadPosition(), ReadInt(), (int)InRange(ReadNumber(), PartWriter.PrefixLength, LongestPart));
}
