using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;

namespace NomCloud.Matching;

/// <summary>
/// The whole state between two commands: a signature, the version, the length and XXH3 of the body, and the body.
/// An engine loaded from it goes on to give the same events as the one that saved it.
/// </summary>
internal static class Snapshot
{
    public const int Version = 2;

    private const int HeaderLength = 24;

    private static ReadOnlySpan<byte> Signature => "NOMSTATE"u8;

    /// <param name="stream">It must be able to seek, since the header is known last.</param>
    /// <param name="body">In pieces.</param>
    public static void Write(Stream stream, IEnumerable<ReadOnlyMemory<byte>> body)
    {
        Span<byte> header = stackalloc byte[HeaderLength];
        var (start, hash) = (stream.Position, new XxHash3());
        stream.Write(header);
        foreach (var piece in body)
        {
            hash.Append(piece.Span);
            stream.Write(piece.Span);
        }

        var end = stream.Position;
        Signature.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header[8..], Version);
        BinaryPrimitives.WriteInt32LittleEndian(header[12..], checked((int)(end - start - HeaderLength)));
        BinaryPrimitives.WriteUInt64LittleEndian(header[16..], hash.GetCurrentHashAsUInt64());
        stream.Position = start;
        stream.Write(header);
        stream.Position = end;
    }

    /// <summary>Reads no further than the snapshot's end.</summary>
    public static Market Read(Stream stream)
    {
        Span<byte> header = stackalloc byte[HeaderLength];
        if (stream.ReadAtLeast(header, HeaderLength, throwOnEndOfStream: false) < HeaderLength
            || !header.StartsWith(Signature))
        {
            throw new InvalidDataException("This is not a snapshot of the matching engine.");
        }

        var version = BinaryPrimitives.ReadInt32LittleEndian(header[8..]);
        if (version is < 1 or > Version)
        {
            throw new InvalidDataException(
                $"The snapshot is in version {version}, and this build reads up to version {Version}.");
        }

        var body = ReadBody(stream, BinaryPrimitives.ReadInt32LittleEndian(header[12..]));
        if (XxHash3.HashToUInt64(body) != BinaryPrimitives.ReadUInt64LittleEndian(header[16..]))
        {
            throw ByteReader.Damaged("the snapshot does not match its checksum");
        }

        try
        {
            var reader = new ByteReader(body, new Interner()) { Version = version };
            var market = MarketSection.Read(ref reader);
            reader.End();
            return market;
        }
        catch (ArgumentException error)
        {
            throw new InvalidDataException("The data is damaged: the snapshot contradicts itself.", error);
        }
    }

    /// <summary>Takes memory only as bytes arrive, because the length has not been checked yet.</summary>
    private static ReadOnlySpan<byte> ReadBody(Stream stream, int length)
    {
        var body = new ArrayBufferWriter<byte>();
        while (body.WrittenCount < length)
        {
            var room = body.GetSpan(64 * 1024);
            var read = stream.Read(room[..Math.Min(room.Length, length - body.WrittenCount)]);
            body.Advance(read > 0 ? read : throw ByteReader.Damaged("the snapshot is cut short"));
        }

        return body.WrittenSpan;
    }
}
