using System.Text;
using NomCloud.Engine.Fix.Messages;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>
/// Cuts a stream of bytes into messages. It discards one whose first three tags, length or checksum are wrong: FIX
/// has that ignored, since the next message shows a gap and it is asked for again.
/// </summary>
internal sealed class MessageFramer
{
    public const int LongestMessage = 16 << 10;

    private const string Start = "8=FIX";
    private const string Trailer = "\u000110=";
    private const int LongestStart = 48;
    private const int LongestFirstField = 18;

    private char[] buffer = [];
    private int filled;
    private int position;

    public bool HasDiscarded { get; private set; }

    /// <summary>What has not been taken, as far as one message may reach.</summary>
    private ReadOnlySpan<char> Rest => buffer.AsSpan(position, Math.Min(filled - position, LongestMessage));

    public static int Checksum(ReadOnlySpan<char> message)
    {
        var sum = 0;
        foreach (var character in message)
        {
            sum += character;
        }

        return sum % 256;
    }

    public void Add(ReadOnlySpan<byte> bytes)
    {
        var kept = buffer.AsSpan(position..filled);
        (position, filled) = (0, kept.Length + bytes.Length);
        buffer = buffer.Length >= filled ? buffer : new char[Math.Max(filled, 2 * buffer.Length)];
        kept.CopyTo(buffer);
        Encoding.Latin1.GetChars(bytes, buffer.AsSpan(kept.Length));
    }

    /// <summary>Null until more bytes have come.</summary>
    public FixMessage? Take()
    {
        while (SkipToStart())
        {
            if (FirstTwoFields(Rest[..Math.Min(Rest.Length, LongestStart)]) is not var (bodyStart, bodyLength))
            {
                if (Rest.Length < LongestStart && Rest.Count(FixMessage.Separator) < 2)
                {
                    return null;
                }

                Discard(Start.Length);
                continue;
            }

            var bodyEnd = bodyStart + bodyLength;
            var tooLong = bodyEnd + "10=000|".Length > LongestMessage;
            if (EndOfTrailer(tooLong ? 0 : (int)bodyEnd - 1) is not { } end)
            {
                if (Rest.Length < LongestMessage)
                {
                    return null;
                }

                if (tooLong)
                {
                    return TakeTooLong();
                }

                Discard(Start.Length);
            }
            else if (!tooLong && IsSound(Rest[..end], bodyStart, (int)bodyEnd))
            {
                var message = new FixMessage(Rest[..end]);
                position += end;
                return message;
            }
            else
            {
                Discard(end);
            }
        }

        return null;
    }

    private static bool IsSound(ReadOnlySpan<char> message, int bodyStart, int bodyEnd) =>
        message[bodyStart..].StartsWith("35=")
        && message.Length == bodyEnd + "10=000|".Length && message[(bodyEnd - 1)..].StartsWith(Trailer)
        && FixMessage.Digits(message[^4..^1]) == Checksum(message[..bodyEnd]);

    /// <summary>Null unless tag 8 is followed by a whole tag 9.</summary>
    private static (int BodyStart, long BodyLength)? FirstTwoFields(ReadOnlySpan<char> text) =>
        text.IndexOf(FixMessage.Separator) is > 0 and <= LongestFirstField and var first
        && text[(first + 1)..] is ['9', '=', .. var rest] && rest.IndexOf(FixMessage.Separator) is > 0 and var digits
        && FixMessage.Digits(rest[..digits]) is { } length
            ? (text.Length - rest.Length + digits + 1, length)
            : null;

    // Its header is enough to reject and count it. If it were ignored, it would be asked for again for ever.
    private FixMessage TakeTooLong()
    {
        var message = new FixMessage(Rest) { IsTooLong = true };
        position += LongestMessage;
        return message;
    }

    private int? EndOfTrailer(int from) =>
        from < Rest.Length && Rest[from..].IndexOf(Trailer) is >= 0 and var trailer
        && Rest[(from + trailer + 1)..].IndexOf(FixMessage.Separator) is >= 0 and var last
            ? from + trailer + last + 2
            : null;

    private bool SkipToStart()
    {
        var rest = buffer.AsSpan(position..filled);
        var found = rest.IndexOf(Start);
        Discard(found >= 0 ? found : Math.Max(0, rest.Length - Start.Length + 1));
        return found >= 0;
    }

    private void Discard(int length)
    {
        HasDiscarded |= !buffer.AsSpan(position, length).IsWhiteSpace();
        position += length;
    }
}
