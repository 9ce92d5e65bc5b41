using System.Text.Json;
using System.Text.Json.Serialization;

namespace NomCloud.Matching;

/// <summary>From this price up to the next row's, the setting is the amount.</summary>
public readonly record struct PriceBand(Price From, Price Amount);

/// <summary>A setting that depends on a price. In JSON it is one number, or a list of bands. Immutable.</summary>
[JsonConverter(typeof(Converter))]
public sealed class PriceTable : IEquatable<PriceTable>
{
    public const int MostBands = 32;

    private readonly PriceBand[] bands;

    /// <exception cref="FormatException">The bands do not start at zero and rise.</exception>
    public PriceTable(params PriceBand[] bands)
    {
        var rises = bands.Zip(bands.Skip(1)).All(pair => pair.First.From < pair.Second.From);
        this.bands = bands is { Length: <= MostBands } and [{ From.TenThousandths: 0 }, ..] && rises
            ? [.. bands]
            : throw new FormatException($"a table has 1 to {MostBands} rows, whose 'from' starts at 0 and rises");
    }

    public static implicit operator PriceTable(Price amount) => new(new PriceBand(Price.Zero, amount));

    public static PriceTable OfDollars(params (decimal From, decimal Amount)[] rows) =>
        new([.. rows.Select(row => new PriceBand(Price.FromDollars(row.From), Price.FromDollars(row.Amount)))]);

    public Price At(Price price)
    {
        var row = bands.Length - 1;
        while (row > 0 && price < bands[row].From)
        {
            row--;
        }

        return bands[row].Amount;
    }

    public bool Equals(PriceTable? other) => other is not null && bands.AsSpan().SequenceEqual(other.bands);

    public override bool Equals(object? obj) => Equals(obj as PriceTable);

    public override int GetHashCode() => bands[0].GetHashCode();

    private sealed class Converter : JsonConverter<PriceTable>
    {
        public override PriceTable Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            const string form = """expected a number, or rows such as [{"from": 0, "amount": 0.25}]""";
            try
            {
                return reader.TokenType switch
                {
                    JsonTokenType.Number => JsonSerializer.Deserialize<Price>(ref reader, options),
                    JsonTokenType.StartArray => new PriceTable(
                        [.. JsonSerializer.Deserialize<Row?[]>(ref reader, options)!.Select(row =>
                            row is { From: { } from, Amount: { } amount }
                                ? new PriceBand(from, amount)
                                : throw new JsonException(form))]),
                    _ => throw new JsonException(form),
                };
            }
            catch (FormatException error)
            {
                throw new JsonException(error.Message, error);
            }
        }

        public override void Write(Utf8JsonWriter writer, PriceTable value, JsonSerializerOptions options)
        {
            if (value.bands is [var only])
            {
                writer.WriteNumberValue(only.Amount.Dollars);
            }
            else
            {
                JsonSerializer.Serialize(writer, value.bands, options);
            }
        }

        private readonly record struct Row(Price? From, Price? Amount);
    }
}
