using System.Globalization;
using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>One listed option. As text it is its OCC symbol without the padding: XYZ270115C00050000.</summary>
[JsonConverter(typeof(Converter))]
public readonly record struct OptionSeries(string Root, DateOnly Expiration, OptionRight Right, Price Strike)
{
    private const int LongestRoot = 6;
    private const int LengthAfterRoot = 15;
    private const long TenThousandthsPerStrikeUnit = 10;

    /// <exception cref="FormatException">The text is not an OCC symbol.</exception>
    public static OptionSeries Parse(ReadOnlySpan<char> symbol) => TryParse(symbol, out var series)
        ? series
        : throw new FormatException($"'{symbol}' is not an OCC option symbol such as XYZ270115C00050000");

    /// <summary>Reads an OCC symbol, padded or not, in either case.</summary>
    public static bool TryParse(ReadOnlySpan<char> symbol, out OptionSeries series)
    {
        series = default;
        symbol = symbol.Trim();
        if (symbol.Length <= LengthAfterRoot)
        {
            return false;
        }

        var root = symbol[..^LengthAfterRoot].TrimEnd(' ');
        var rest = symbol[^LengthAfterRoot..];
        var right = rest[6];
        if (!IsRoot(root) || right is not ('C' or 'c' or 'P' or 'p')
            || !TryDigits(rest[..6], out var date) || !TryDigits(rest[7..], out var strike) || strike == 0)
        {
            return false;
        }

        var (year, month, day) = (2000 + (date / 10_000), date / 100 % 100, date % 100);
        if (month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month))
        {
            return false;
        }

        series = new OptionSeries(
            root.ToString().ToUpperInvariant(),
            new DateOnly(year, month, day),
            right is 'C' or 'c' ? OptionRight.Call : OptionRight.Put,
            new Price(strike * TenThousandthsPerStrikeUnit));
        return true;
    }

    /// <summary>A root is one to six letters and digits.</summary>
    public static bool IsRoot(ReadOnlySpan<char> root)
    {
        foreach (var character in root)
        {
            if (!char.IsAsciiLetterOrDigit(character))
            {
                return false;
            }
        }

        return root.Length is > 0 and <= LongestRoot;
    }

    public override string ToString()
    {
        var right = Right == OptionRight.Call ? 'C' : 'P';
        var strike = Strike.TenThousandths / TenThousandthsPerStrikeUnit;
        var (year, month, day) = Expiration;
        var date = (year % 100 * 10_000) + (month * 100) + day;
        return string.Create(CultureInfo.InvariantCulture, $"{Root}{date:D6}{right}{strike:D8}");
    }

    private static bool TryDigits(ReadOnlySpan<char> digits, out int value)
    {
        value = 0;
        return !digits.ContainsAnyExceptInRange('0', '9')
            && int.TryParse(digits, CultureInfo.InvariantCulture, out value);
    }

    private sealed class Converter() : TextConverter<OptionSeries>(text => Parse(text), series => series.ToString());
}

public enum OptionRight : byte
{
    Call,
    Put,
}
