using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace NomCloud.Matching.Tests;

/// <summary>
/// The quick ways to read and write a line, against the JSON reader and writer that they stand in for.
/// </summary>
public sealed class PlainLineTests
{
    private const string Letters = "{}[]\":,. \\-+e0019aidn\t\r\u007f\u00e9<&'`";

    [Fact]
    public void A_line_that_is_taken_as_plain_has_the_tokens_that_a_JSON_reader_finds()
    {
        const string sound = """{"type":"quote", "id": "a 1","bid":0.05,"bidSize":10,"ask":12.5,"note":""}""";
        var (random, taken) = (new Random(1), 0);
        for (var round = 0; round < 20_000; round++)
        {
            var text = new StringBuilder(sound);
            for (var slips = random.Next(3); slips > 0; slips--)
            {
                var at = random.Next(text.Length);
                text.Remove(at, random.Next(2)).Insert(at, AnyText(random, random.Next(2)));
            }

            var line = Encoding.UTF8.GetBytes(text.ToString());
            var (quick, full) = (new Token[LineScanner.FieldCount], new Token[LineScanner.FieldCount]);
            if (PlainLine.TryScan(line, quick, out var present))
            {
                taken++;
                Assert.True(LineScanner.ScanAnyJson(line, full, []) == present && quick.SequenceEqual(full), $"{text}");
            }
        }

        Assert.InRange(taken, 8_000, 16_000);
    }

    [Fact]
    public void A_plain_number_has_its_decimal_value()
    {
        var (random, taken) = (new Random(2), 0);
        for (var round = 0; round < 20_000; round++)
        {
            var text = random.GetItems("00123456789..e-"u8, random.Next(1, 16));
            if (PlainLine.TenThousandths(text) is >= 0 and var plain)
            {
                taken++;
                Assert.True(Utf8Parser.TryParse(text, out decimal number, out var used) && used == text.Length);
                Assert.Equal(number * 10_000, plain);
            }
        }

        Assert.InRange(taken, 2_000, 18_000);
    }

    [Fact]
    public void A_line_is_written_as_a_JSON_writer_would()
    {
        var (random, line) = (new Random(3), new JsonLine());
        for (var round = 0; round < 2_000; round++)
        {
            var at = EasternTime.Parse("2026-03-02T09:30").AddTicks(random.Next(3) * 1_230);
            var (text, price) = (AnyText(random, random.Next(round == 0 ? 5_000 : 4)), new Price(random.Next(30_000)));
            var (written, expected) = (new ArrayBufferWriter<byte>(), new ArrayBufferWriter<byte>());
            line.Begin(at.UtcTicks, "tick");
            line.Text("id"u8, text);
            line.Price("price"u8, price);
            line.End(written);
            using (var json = new Utf8JsonWriter(expected, new() { Encoder = WireJson.Options.Encoder }))
            {
                json.WriteStartObject();
                json.WriteString("at", at);
                json.WriteString("type", "tick");
                json.WriteString("id", text);
                json.WriteNumber("price", decimal.Parse(price.ToString(), CultureInfo.InvariantCulture));
                json.WriteEndObject();
            }

            Assert.Equal(
                Encoding.UTF8.GetString(expected.WrittenSpan) + "\n", Encoding.UTF8.GetString(written.WrittenSpan));
        }
    }

    private static string AnyText(Random random, int length) => new(random.GetItems(Letters.AsSpan(), length));
}
