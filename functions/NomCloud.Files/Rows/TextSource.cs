using System.Text;

namespace NomCloud.Files;

/// <summary>A file's text from its start, unpacked and decoded.</summary>
internal sealed class TextSource : IDisposable
{
    private readonly Stream file;
    private readonly long length;

    /// <param name="start">The first bytes of the unpacked content.</param>
    public TextSource(UserFile source, ReadOnlySpan<byte> start)
    {
        file = source.Open();
        length = file.Length;
        var content = source.MayBeCompressed ? Compression.Unpack(file) : file;
        Reader = new StreamReader(content, source.Encoding ?? EncodingOf(start), true, bufferSize: 1 << 16);
    }

    /// <summary>It throws <see cref="InvalidDataException"/> where a compressed file is damaged.</summary>
    public TextReader Reader { get; }

    /// <summary>The share that has been read, from 0 to 1.</summary>
    public double Progress => file.CanSeek ? (double)file.Position / Math.Max(1, length) : 1;

    /// <summary>The start of a file as text, by which its kind is told.</summary>
    public static string Decode(byte[] start)
    {
        using var reader = new StreamReader(new MemoryStream(start), EncodingOf(start));
        return reader.ReadToEnd();
    }

    public void Dispose()
    {
        Reader.Dispose();
        file.Dispose();
    }

    // A byte-order mark overrules this. Without one, UTF-16 shows by the zero byte in each ASCII character.
    private static Encoding EncodingOf(ReadOnlySpan<byte> start) => start switch
    {
        [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };
}
