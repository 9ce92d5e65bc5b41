using System.Globalization;
using System.Text.RegularExpressions;

namespace NomCloud.Files;

/// <summary>Numbers as people write them: 2.05, 2,05, $1,250.00, @2.05, 1.250,00, 1 250, 2.05E+00, (2.05).</summary>
internal static partial class NumberSpelling
{
    /// <param name="whole">Only a whole number will do, so 1,200 cannot mean 1.2.</param>
    public static decimal Read(Cell cell, bool whole = false)
    {
        var text = Bare(cell.Span, out var negative);
        var mark = cell.IsNumber || !text.ContainsAny('.', ',')
            ? DecimalMark.Point
            : cell.Table.Conventions.MarkFor(cell, MarkShownBy(text)
                ?? (whole && text.Contains(',') && !text.EndsWith("000") ? DecimalMark.Point : null));
        if (mark == DecimalMark.Comma || text.ContainsAny(",' \u00a0\u202f"))
        {
            text = Plain(text, mark);
        }

        const NumberStyles style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return decimal.TryParse(text, style, CultureInfo.InvariantCulture, out var number)
            ? (negative && number != 0 ? -number : number)
            : throw cell.Fault("is not a number");
    }

    /// <summary>
    /// The decimal mark that a number gives away. Null if it has none, or if that may mark thousands.
    /// </summary>
    public static DecimalMark? MarkShownBy(ReadOnlySpan<char> number)
    {
        var text = Bare(number, out _);
        var last = text.LastIndexOfAny('.', ',');
        if (last < 0)
        {
            return null;
        }

        var (same, other) = text[last] == '.'
            ? (DecimalMark.Point, DecimalMark.Comma)
            : (DecimalMark.Comma, DecimalMark.Point);
        var mayMarkThousands = last is >= 1 and <= 3 && text[0] != '0' && text.Length - last == 4
            && !text[..last].ContainsAnyExceptInRange('0', '9');
        return text[..last].Contains(text[last]) ? other : mayMarkThousands ? null : same;
    }

    private static ReadOnlySpan<char> Bare(ReadOnlySpan<char> text, out bool negative)
    {
        negative = text is ['-' or '\u2212', ..] or ['(', .., ')'];
        if (text is [>= '0' and <= '9', .., >= '0' and <= '9'])
        {
            return text;
        }

        text = text is ['(', .. var inside, ')'] ? inside : text is ['-' or '\u2212' or '+', .. var rest] ? rest : text;
        text = text.StartsWith("USD") ? text[3..] : text.EndsWith("USD") ? text[..^3] : text.Trim("$@");
        return UserText.Trim(text);
    }

    // Empty unless every thousands mark stands before exactly three digits.
    private static string Plain(ReadOnlySpan<char> text, DecimalMark mark)
    {
        var point = text.LastIndexOf(mark == DecimalMark.Point ? '.' : ',');
        var whole = point < 0 ? text : text[..point];
        return WholePart().IsMatch(whole)
            ? $"{UserText.Key(whole)}.{(point < 0 ? "0" : text[(point + 1)..])}"
            : "";
    }

    [GeneratedRegex(@"^([0-9]*|[0-9]{1,3}([.,' \u00a0\u202f][0-9]{3})+)\z", RegexOptions.ExplicitCapture)]
    private static partial Regex WholePart();
}
