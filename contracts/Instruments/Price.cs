using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>An amount of dollars, exact to 1/10,000. The default is zero. In JSON it is a number of dollars.</summary>
[JsonConverter(typeof(Converter))]
public readonly record struct Price(long TenThousandths) : IComparable<Price>
{
    public const long PerDollar = 10_000;
    public const long PerCent = 100;

    private const decimal MostDollars = 199_999.99m;

    public static Price Zero => default;

    /// <summary>The highest price that any input may name. It fits 32 bits, and no notional value overflows.</summary>
    public static Price Maximum => new((long)(MostDollars * PerDollar));

    public decimal Dollars => (decimal)TenThousandths / PerDollar;

    public static Price FromCents(long cents) => new(cents * PerCent);

    /// <exception cref="FormatException">The amount is negative, too fine or above <see cref="Maximum"/>.</exception>
    public static Price FromDollars(decimal dollars) =>
        Fault(dollars) is { } fault ? throw new FormatException(fault) : new((long)(dollars * PerDollar));

    /// <summary>Why an amount is not a price, or null if it is one.</summary>
    public static string? Fault(decimal dollars) => dollars switch
    {
        < 0 => FormattableString.Invariant($"{dollars} is negative"),
        > MostDollars => FormattableString.Invariant($"{dollars} is above the limit of {Maximum}"),
        _ when decimal.Round(dollars, 4) != dollars => FormattableString.Invariant($"{dollars} is finer than 0.0001"),
        _ => null,
    };

    public static Price Min(Price left, Price right) => left < right ? left : right;

    public static Price Max(Price left, Price right) => left > right ? left : right;

    public static Price operator +(Price left, Price right) => new(left.TenThousandths + right.TenThousandths);

    public static Price operator -(Price left, Price right) => new(left.TenThousandths - right.TenThousandths);

    public static bool operator <(Price left, Price right) => left.TenThousandths < right.TenThousandths;

    public static bool operator >(Price left, Price right) => left.TenThousandths > right.TenThousandths;

    public static bool operator <=(Price left, Price right) => left.TenThousandths <= right.TenThousandths;

    public static bool operator >=(Price left, Price right) => left.TenThousandths >= right.TenThousandths;

    public int CompareTo(Price other) => TenThousandths.CompareTo(other.TenThousandths);

    /// <summary>Dollars with two decimals, or as many as it takes: 2.50, 2.125.</summary>
    public override string ToString() =>
        Math.DivRem(TenThousandths, PerCent) is ( >= 0 and < Spellings.Count and var cents, 0)
            ? Spellings.ByCents[cents] ??= Spelled()
            : Spelled();

    private string Spelled() => Dollars.ToString(
        TenThousandths % 100 == 0 ? "F2" : TenThousandths % 10 == 0 ? "F3" : "F4", CultureInfo.InvariantCulture);

    // Nearly every price is one of these, a ruling names several, and a decimal is slow to write.
    private static class Spellings
    {
        public const int Count = 10_000;

        public static readonly string?[] ByCents = new string?[Count];
    }

    private sealed class Converter : JsonConverter<Price>
    {
        public override Price Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType != JsonTokenType.Number || !reader.TryGetDecimal(out var dollars))
            {
                throw new JsonException("a price is a number of dollars, such as 2.05");
            }

            return Fault(dollars) is { } fault ? throw new JsonException(fault) : FromDollars(dollars);
        }

        public override void Write(Utf8JsonWriter writer, Price value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.Dollars);
    }
}
