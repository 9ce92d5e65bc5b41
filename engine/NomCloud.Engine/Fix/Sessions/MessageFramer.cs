using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NomCloud.Engine.Fix.Messages;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>
/// Cuts a stream of bytes into messages. It discards one whose first three tags, length or checksum are wrong: FIX
/// has that ignored, since the next message shows a gap and it is asked for again.
/// </summary>
internal sealed partial class MessageFramer
{
    public const int LongestMessage = 16 << 10;

    private const string Start = "8=FIX";
    private const string Trailer = "\u000110=";
    private const int LongestStart = 48;

    private string buffer = "";
    private int position;

    public bool HasDiscarded { get; private set; }

    /// <summary>What has not been taken, as far as one message may reach.</summary>
    private ReadOnlySpan<char> Rest => buffer.AsSpan(position, Math.Min(buffer.Length - position, LongestMessage));

    public static string Checksum(ReadOnlySpan<char> message)
    {
        var sum = 0;
        foreach (var character in message)
        {
            sum += character;
        }

        return (sum % 256).ToString("D3", CultureInfo.InvariantCulture);
    }

    public void Add(ReadOnlySpan<byte> bytes) =>
        (buffer, position) = (string.Concat(buffer.AsSpan(position), Encoding.Latin1.GetString(bytes)), 0);

    /// <summary>Null until more bytes have come.</summary>
    public FixMessage? Take()
    {
        while (SkipToStart())
        {
            var start = FirstTwoFields().Match(buffer, position, Math.Min(Rest.Length, LongestStart));
            if (!start.Success)
            {
                if (Rest.Length < LongestStart && Rest.Count(FixMessage.Separator) < 2)
                {
                    return null;
                }

                Discard(Start.Length);
                continue;
            }

            var bodyEnd = start.Length + long.Parse(start.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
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
            else if (!tooLong && IsSound(Rest[..end], start.Length, (int)bodyEnd))
            {
                var message = new FixMessage(Rest[..end].ToString());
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
        && message[(bodyEnd - 1)..].SequenceEqual($"{Trailer}{Checksum(message[..bodyEnd])}{FixMessage.Separator}");

    [GeneratedRegex(@"^8=[^\x01]{1,16}\x019=([0-9]{1,18})\x01")]
    private static partial Regex FirstTwoFields();

    // Its header is enough to reject and count it. If it were ignored, it would be asked for again for ever.
    private FixMessage TakeTooLong()
    {
        var message = new FixMessage(Rest.ToString()) { IsTooLong = true };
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
        var rest = buffer.AsSpan(position);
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
