using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace NomCloud.Engine.Disk;

/// <summary>The fields of a stored record: little-endian numbers, and bytes or UTF-8 after their length.</summary>
internal static class RecordBytes
{
    public static void PutNumber(this IBufferWriter<byte> record, long number)
    {
        BinaryPrimitives.WriteInt64LittleEndian(record.GetSpan(sizeof(long)), number);
        record.Advance(sizeof(long));
    }

    public static void PutLength(this IBufferWriter<byte> record, int length)
    {
        var span = record.GetSpan(5);
        var used = 0;
        for (; length >= 0x80; length >>= 7)
        {
            span[used++] = (byte)(length | 0x80);
        }

        span[used++] = (byte)length;
        record.Advance(used);
    }

    public static void PutBytes(this IBufferWriter<byte> record, ReadOnlySpan<byte> bytes)
    {
        record.PutLength(bytes.Length);
        record.Write(bytes);
    }

    public static void PutText(this IBufferWriter<byte> record, string text)
    {
        var length = Encoding.UTF8.GetByteCount(text);
        record.PutLength(length);
        record.Advance(Encoding.UTF8.GetBytes(text, record.GetSpan(length)));
    }

    public static long TakeNumber(this ref ReadOnlyMemory<byte> record) =>
        BinaryPrimitives.ReadInt64LittleEndian(record.Take(sizeof(long)).Span);

    public static int TakeLength(this ref ReadOnlyMemory<byte> record)
    {
        var span = record.Span;
        var length = 0;
        for (var used = 0; used < Math.Min(5, span.Length); used++)
        {
            length |= (span[used] & 0x7F) << (7 * used);
            if (span[used] < 0x80 && length >= 0)
            {
                record = record[(used + 1)..];
                return length;
            }
        }

        throw new InvalidDataException("A record has a malformed length.");
    }

    public static ReadOnlyMemory<byte> TakeBytes(this ref ReadOnlyMemory<byte> record) =>
        record.Take(record.TakeLength());

    public static string TakeText(this ref ReadOnlyMemory<byte> record) =>
        Encoding.UTF8.GetString(record.TakeBytes().Span);

    private static ReadOnlyMemory<byte> Take(this ref ReadOnlyMemory<byte> record, int length)
    {
        if (length > record.Length)
        {
            throw new InvalidDataException("A record ends too soon.");
        }

        var taken = record[..length];
        record = record[length..];
        return taken;
    }
}
