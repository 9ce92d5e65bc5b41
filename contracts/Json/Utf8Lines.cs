using System.Buffers;
using System.Text;

namespace NomCloud.Contracts;

/// <summary>
/// The lines of a text file as UTF-8, whether it was saved as UTF-8, UTF-16 or UTF-32, with or without a byte-order
/// mark, and whether its lines end in LF, CRLF or CR. A line past the limit is cut just past it, so memory is bounded.
/// </summary>
public sealed class Utf8Lines(Stream source, int longestLine) : IDisposable
{
    private readonly byte[] buffer = ArrayPool<byte>.Shared.Rent(4 * longestLine);
    private Decoder? decoder;
    private bool started;
    private bool afterCarriageReturn;
    private bool cut;
    private int start;
    private int end;

    /// <summary>Of the line last read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>No whole line is buffered, so the next read may block on a pipe or a terminal.</summary>
    public bool WouldWait => !Unread.TrimStart("\r\n"u8).ContainsAny("\r\n"u8);

    private ReadOnlySpan<byte> Unread => buffer.AsSpan(start, end - start);

    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (cut)
        {
            TakePiece(out _);
        }

        Number++;
        var found = TakePiece(out line);

        // Files that were joined together have a mark at the start of each part.
        line = line.StartsWith(Encoding.UTF8.Preamble) ? line[Encoding.UTF8.Preamble.Length..] : line;
        return found;
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);

    private bool TakePiece(out ReadOnlySpan<byte> line)
    {
        int length;
        do
        {
            if (afterCarriageReturn && start < end)
            {
                (start, afterCarriageReturn) = (buffer[start] == '\n' ? start + 1 : start, false);
            }

            length = Unread.IndexOfAny("\r\n"u8);
        }
        while (length < 0 && Unread.Length <= longestLine && Fill());

        line = length < 0 ? Unread : Unread[..length];
        afterCarriageReturn = length >= 0 && Unread[length] == '\r';
        start += length < 0 ? line.Length : length + 1;
        cut = length < 0 && line.Length > longestLine;
        return length >= 0 || !line.IsEmpty;
    }

    /// <summary>JSON starts with an ASCII character, so with no mark the zero bytes give the encoding away.</summary>
    private static Encoding? WideEncoding(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private bool Fill()
    {
        Unread.CopyTo(buffer);
        (start, end) = (0, end - start);
        var fresh = buffer.AsSpan(end, longestLine);
        fresh = fresh[..source.ReadAtLeast(fresh, started ? 1 : 4, throwOnEndOfStream: false)];
        (decoder, started) = (started ? decoder : WideEncoding(fresh)?.GetDecoder(), true);
        if (decoder is null)
        {
            end += fresh.Length;
        }
        else
        {
            var letters = new char[fresh.Length + 2];
            end += Encoding.UTF8.GetBytes(
                letters.AsSpan(0, decoder.GetChars(fresh, letters, fresh.IsEmpty)), buffer.AsSpan(end));
        }

        return !fresh.IsEmpty;
    }
}
