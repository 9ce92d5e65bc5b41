using System.IO.Hashing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NomCloud.Engine.Disk;

/// <summary>
/// What one write adds to a log: numbered records under one time and one checksum. A disk may store the pages of a
/// write in any order, so only a whole write can be judged sound or torn.
/// </summary>
/// <param name="First">The number of the first record.</param>
internal readonly record struct Frame(long First, int Count, DateTimeOffset At, ReadOnlyMemory<byte> Body)
{
    public const int HeaderBytes = 40;
    public const int LongestBody = 64 << 20;

    private const int CheckedHeaderBytes = HeaderBytes - sizeof(ulong);

    public long Next => First + Count;

    /// <summary>The length of the body that follows a header, or null if these bytes are not a header.</summary>
    public static int? BodyLength(ReadOnlySpan<byte> header) =>
        header.Length >= HeaderBytes
        && ReadInt32LittleEndian(header) is > 0 and <= LongestBody and var length
        && ReadUInt64LittleEndian(header[CheckedHeaderBytes..]) == XxHash3.HashToUInt64(header[..CheckedHeaderBytes])
            ? length
            : null;

    /// <summary>Null if the body is not the one that the header was written for.</summary>
    public static Frame? Read(ReadOnlySpan<byte> header, ReadOnlyMemory<byte> body) =>
        ReadUInt64LittleEndian(header[24..]) == XxHash3.HashToUInt64(body.Span)
            ? new Frame(
                ReadInt64LittleEndian(header[8..]),
                ReadInt32LittleEndian(header[4..]),
                new DateTimeOffset(ReadInt64LittleEndian(header[16..]), TimeSpan.Zero),
                body)
            : null;

    public void WriteHeader(Span<byte> header)
    {
        WriteInt32LittleEndian(header, Body.Length);
        WriteInt32LittleEndian(header[4..], Count);
        WriteInt64LittleEndian(header[8..], First);
        WriteInt64LittleEndian(header[16..], At.UtcTicks);
        WriteUInt64LittleEndian(header[24..], XxHash3.HashToUInt64(Body.Span));
        WriteUInt64LittleEndian(header[CheckedHeaderBytes..], XxHash3.HashToUInt64(header[..CheckedHeaderBytes]));
    }
}
