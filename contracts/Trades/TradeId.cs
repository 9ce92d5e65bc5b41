using System.Globalization;
using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>
/// Names a trade by its underlying, its Eastern date and its number from 1 within both: XYZ-20260302-17.
/// A replay gives the same ids, and an id alone finds its row.
/// </summary>
[JsonConverter(typeof(Converter))]
public readonly record struct TradeId(string Underlying, DateOnly Date, long Number)
{
    /// <exception cref="FormatException">The text is not a trade id.</exception>
    public static TradeId Parse(string text) => TryParse(text, out var id)
        ? id
        : throw new FormatException($"'{text}' is not a trade id such as XYZ-20260302-17");

    public static bool TryParse(string? text, out TradeId id)
    {
        var invariant = CultureInfo.InvariantCulture;
        if (text?.Trim().ToUpperInvariant().Split('-') is [var underlying, var day, { Length: <= 12 } digits]
            && UnderlyingSymbol.IsValid(underlying)
            && DateOnly.TryParseExact(day, "yyyyMMdd", invariant, DateTimeStyles.None, out var date)
            && long.TryParse(digits, NumberStyles.None, invariant, out var number) && number > 0)
        {
            id = new TradeId(underlying, date, number);
            return true;
        }

        id = default;
        return false;
    }

    public override string ToString()
    {
        // A date with a custom format is several times slower to write than a number.
        var (year, month, day) = Date;
        var digits = (year * 10_000) + (month * 100) + day;
        return string.Create(CultureInfo.InvariantCulture, $"{Underlying}-{digits:D8}-{Number}");
    }

    private sealed class Converter() : TextConverter<TradeId>(Parse, id => id.ToString());
}
