using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace NomCloud.Contracts;

/// <summary>
/// Builds a part, the unit that a reader fetches: a checksum, the plain length, and Brotli-compressed numbers and
/// text. Reusable after <see cref="Finish"/>.
/// </summary>
public sealed class PartWriter
{
    public const int PrefixLength = TapeFormat.ChecksumLength + sizeof(int);

    private const int BrotliQuality = 2;
    private const int BrotliWindow = 18;
    private const int LongestNumber = 10;

    private readonly ArrayBufferWriter<byte> plain = new();
    private TapePosition previous;

    internal EntryNumbering Numbering => field ??= new([], [], []);

    /// <summary>Seven bits to a byte, with the sign in the lowest bit, so that small differences are short.</summary>
    public void Write(long number)
    {
        var bytes = plain.GetSpan(LongestNumber);
        var length = 0;
        var rest = (ulong)((number << 1) ^ (number >> 63));
        for (; rest >= 0x80; rest >>= 7)
        {
            bytes[length++] = (byte)(rest | 0x80);
        }

        bytes[length++] = (byte)rest;
        plain.Advance(length);
    }

    public void Write(string text)
    {
        Write(Encoding.UTF8.GetByteCount(text));
        Encoding.UTF8.GetBytes(text, plain);
    }

    /// <summary>As its difference from the position written before it.</summary>
    public void Write(TapePosition position)
    {
        Write(position.At.UtcTicks - previous.At.UtcTicks);
        Write(position.Sequence - previous.Sequence);
        previous = position;
    }

    public void Write(PartAddress address)
    {
        Write(address.Segment);
        Write(address.Offset);
        Write(address.Length);
    }

    public byte[] Finish(TapePosition segment, string label)
    {
        var longest = PrefixLength + BrotliEncoder.GetMaxCompressedLength(plain.WrittenCount);
        var buffer = ArrayPool<byte>.Shared.Rent(longest);
        var body = buffer.AsSpan(PrefixLength);
        if (!BrotliEncoder.TryCompress(plain.WrittenSpan, body, out var length, BrotliQuality, BrotliWindow))
        {
            throw new InvalidOperationException("Brotli needed more room than its own stated maximum.");
        }

        var part = buffer.AsSpan(0, PrefixLength + length).ToArray();
        ArrayPool<byte>.Shared.Return(buffer);
        var checkedBytes = part.AsSpan(TapeFormat.ChecksumLength);
        BinaryPrimitives.WriteInt32LittleEndian(checkedBytes, plain.WrittenCount);
        BinaryPrimitives.WriteUInt64LittleEndian(part, TapeFormat.Checksum(checkedBytes, segment, label));
        plain.ResetWrittenCount();
        previous = default;
        return part;
    }
}
