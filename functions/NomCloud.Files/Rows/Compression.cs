using System.IO.Compression;
using ZstdSharp;

namespace NomCloud.Files;

/// <summary>Unpacks gzip, zstd, and a zip archive of one file, each known by its first bytes.</summary>
internal static class Compression
{
    /// <summary>The file's content, which is the file itself unless it is compressed.</summary>
    /// <exception cref="InvalidDataException">The archive is damaged, or holds several files.</exception>
    public static Stream Unpack(Stream file)
    {
        Span<byte> start = stackalloc byte[4];
        var read = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return start[..read] switch
        {
            [0x1F, 0x8B, ..] => new Unpacking(new GZipStream(file, CompressionMode.Decompress)),

            // Parallel compressors begin with a skippable frame.
            [0x28, 0xB5, 0x2F, 0xFD] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18] =>
                new Unpacking(new DecompressionStream(file, leaveOpen: false)),
            [(byte)'P', (byte)'K', 3, 4] => OnlyEntry(file) ?? file,
            _ => file,
        };
    }

    // Null for a workbook, which is a zip archive too, and for damage, which the workbook's reader then reports.
    private static Unpacking? OnlyEntry(Stream file)
    {
        List<ZipArchiveEntry> entries = [];
        try
        {
            entries.AddRange(new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true).Entries
                .Where(entry => entry.Name is [not '.', ..]));
        }
        catch (InvalidDataException)
        {
            entries.Clear();
        }

        file.Position = 0;
        return entries.Count == 0 || entries.Exists(entry => entry.Name is "[Content_Types].xml" or "workbook.xml")
            ? null
            : entries is [var only] ? new Unpacking(only.Open())
            : throw new InvalidDataException($"the archive holds {entries.Count:N0} files; unpack it and name them");
    }

    // Each decompressor reports damage in its own way.
    private sealed class Unpacking(Stream content) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override int Read(Span<byte> buffer)
        {
            try
            {
                return content.Read(buffer);
            }
            catch (Exception error) when (error is InvalidDataException or ZstdException or EndOfStreamException)
            {
                throw new InvalidDataException("the compressed file is damaged or cut short", error);
            }
        }

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            content.Dispose();
            base.Dispose(disposing);
        }
    }
}
