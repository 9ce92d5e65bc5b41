using System.Text;
using System.Text.Json;

namespace NomCloud.Matching;

/// <summary>
/// Scans a line as programs write them, several times faster than a JSON reader: known fields in their usual spelling,
/// ASCII with no escapes, and numbers with no sign or exponent. It judges nothing, and leaves any other line to
/// <see cref="LineScanner"/>.
/// </summary>
internal static class PlainLine
{
    private const int Buckets = 512;

    private static readonly (byte[] Name, Field Field)[][] Fields = SortFields();

    /// <param name="tokens">Some may have been filled in even if the answer is false.</param>
    /// <param name="present">The fields, as bits.</param>
    public static bool TryScan(ReadOnlySpan<byte> line, Span<Token> tokens, out UInt128 present)
    {
        present = 0;
        line = line is [.. var ended, (byte)'\r'] ? ended : line;
        if (line is not [(byte)'{', .., (byte)'}'] || line.ContainsAnyExceptInRange((byte)' ', (byte)'~')
            || line.Contains((byte)'\\'))
        {
            return false;
        }

        // The closing brace ends every loop over the line's bytes.
        for (var at = 0; at < line.Length - 1;)
        {
            var name = AfterSpaces(line, at + 1);
            at = AfterText(line, name);
            if (at < 0 || line[at] != ':' || !TryFind(line[(name + 1)..(at - 1)], out var field)
                || tokens[(int)field].Type != JsonTokenType.None)
            {
                return false;
            }

            var value = AfterSpaces(line, at + 1);
            var isText = line[value] == '"';
            at = isText ? AfterText(line, value) : AfterNumber(line, value);
            if (at < 0 || (line[at] != ',' && at < line.Length - 1))
            {
                return false;
            }

            tokens[(int)field] = new Token(isText ? JsonTokenType.String : JsonTokenType.Number, value, at - value);
            present |= UInt128.One << (int)field;
        }

        return true;
    }

    /// <summary>
    /// A number with up to nine digits before the point and four after it, times 10,000. Otherwise -1.
    /// </summary>
    public static long TenThousandths(ReadOnlySpan<byte> number)
    {
        var (value, at) = (0L, 0);
        for (; at < number.Length && at < 9 && char.IsAsciiDigit((char)number[at]); at++)
        {
            value = (10 * value) + (number[at] - '0');
        }

        value *= Price.PerDollar;
        if (at > 0 && at < number.Length - 1 && number[at] == '.')
        {
            at++;
            for (var unit = 1_000; unit > 0 && at < number.Length && char.IsAsciiDigit((char)number[at]); unit /= 10)
            {
                value += unit * (number[at++] - '0');
            }
        }

        return at > 0 && at == number.Length ? value : -1;
    }

    private static int AfterSpaces(ReadOnlySpan<byte> line, int at)
    {
        while (line[at] == ' ')
        {
            at++;
        }

        return at;
    }

    private static int AfterText(ReadOnlySpan<byte> line, int at) =>
        line[at] == '"' && line[(at + 1)..].IndexOf((byte)'"') is >= 0 and var length ? at + length + 2 : -1;

    private static int AfterNumber(ReadOnlySpan<byte> line, int at)
    {
        var point = line[at] == '0' ? at + 1 : AfterDigits(line, at);
        return point >= 0 && line[point] == '.' ? AfterDigits(line, point + 1) : point;
    }

    private static int AfterDigits(ReadOnlySpan<byte> line, int start)
    {
        var at = start;
        while (char.IsAsciiDigit((char)line[at]))
        {
            at++;
        }

        return at > start ? at : -1;
    }

    private static bool TryFind(ReadOnlySpan<byte> name, out Field field)
    {
        foreach (var known in name.IsEmpty ? [] : Fields[BucketOf(name)])
        {
            if (name.SequenceEqual(known.Name))
            {
                field = known.Field;
                return true;
            }
        }

        field = default;
        return false;
    }

    private static int BucketOf(ReadOnlySpan<byte> name) => ((name.Length * 31) + (name[0] * 7) + name[^1]) % Buckets;

    private static (byte[], Field)[][] SortFields()
    {
        var byBucket = Enum.GetValues<Field>()
            .Select(field => (Name: Encoding.ASCII.GetBytes(Names.Of(field)), field))
            .ToLookup(each => BucketOf(each.Name));
        return [.. Enumerable.Range(0, Buckets).Select(bucket => byBucket[bucket].ToArray())];
    }
}
