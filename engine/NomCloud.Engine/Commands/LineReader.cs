using System.Buffers;
using System.Text;
using NomCloud.Matching;

namespace NomCloud.Engine.Commands;

/// <summary>
/// Splits a body into UTF-8 lines in fixed memory. Of a line that is too long it gives a start that is too long,
/// and passes over the rest.
/// </summary>
internal sealed class LineReader : IDisposable
{
    private readonly byte[] buffer = ArrayPool<byte>.Shared.Rent(2 * CommandReader.LongestLine);
    private readonly Stream body;
    private int start;
    private int end;
    private bool ended;
    private bool skipping;

    private LineReader(Stream body) => this.body = body;

    /// <summary>Windows PowerShell saves UTF-16, which shows in its mark or in the zero beside the first brace.</summary>
    public static async ValueTask<LineReader> OpenAsync(Stream seekable, CancellationToken cancellation)
    {
        var head = new byte[2];
        seekable.Position = 0;
        var found = await seekable.ReadAtLeastAsync(head, head.Length, throwOnEndOfStream: false, cancellation);
        seekable.Position = 0;
        var wide = head[..found] switch
        {
            [0xFF, 0xFE] or [not 0, 0] => Encoding.Unicode,
            [0xFE, 0xFF] or [0, not 0] => Encoding.BigEndianUnicode,
            _ => null,
        };
        return new(wide is null ? seekable : Encoding.CreateTranscodingStream(seekable, wide, Encoding.UTF8));
    }

    /// <summary>Reads more, once <see cref="TryRead"/> has run out. False when there is no more.</summary>
    public async ValueTask<bool> FillAsync(CancellationToken cancellation)
    {
        if (ended)
        {
            return false;
        }

        buffer.AsSpan(start..end).CopyTo(buffer);
        (start, end) = (0, end - start);
        var read = await body.ReadAsync(buffer.AsMemory(end), cancellation);
        (end, ended) = (end + read, read == 0);
        return true;
    }

    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (start < end)
        {
            var rest = buffer.AsSpan(start..end);
            var length = rest.IndexOfAny("\r\n"u8);

            // A carriage return ends a line by itself, once it is known that no line feed follows.
            var whole = length >= 0 && (rest[length] == '\n' || length + 1 < rest.Length);
            line = length >= 0 ? rest[..length] : rest;
            if (!whole && !ended && line.Length <= CommandReader.LongestLine)
            {
                break;
            }

            start += line.Length + (rest[line.Length..].StartsWith("\r\n"u8) ? 2 : whole || (ended && length >= 0) ? 1 : 0);
            (var skipped, skipping) = (skipping, !whole);
            if (!skipped)
            {
                return true;
            }
        }

        line = default;
        return false;
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);
}
