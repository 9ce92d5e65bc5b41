using System.Globalization;
using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>
/// Names a market event by its Eastern day and its number within that day: E-20260302-1. Exchanges that open an event
/// at the same moment thus choose the same name, and have one event.
/// </summary>
[JsonConverter(typeof(Converter))]
public readonly record struct MarketEventId(DateOnly Day, int Number)
{
    public const int MostPerDay = 99;

    /// <exception cref="FormatException">The text is not an event's id.</exception>
    public static MarketEventId Parse(string text) => TryParse(text, out var id)
        ? id
        : throw new FormatException($"'{text}' is not an event id such as E-20260302-1");

    public static bool TryParse(string? text, out MarketEventId id)
    {
        var invariant = CultureInfo.InvariantCulture;
        if (text?.Split('-') is ["E", var date, var digits]
            && DateOnly.TryParseExact(date, "yyyyMMdd", invariant, DateTimeStyles.None, out var day)
            && int.TryParse(digits, NumberStyles.None, invariant, out var number) && number is > 0 and <= MostPerDay)
        {
            id = new MarketEventId(day, number);
            return true;
        }

        id = default;
        return false;
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"E-{Day:yyyyMMdd}-{Number}");

    private sealed class Converter() : TextConverter<MarketEventId>(Parse, id => id.ToString());
}
