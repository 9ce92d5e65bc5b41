using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace NomCloud.Matching.Tests;

/// <summary>
/// Damaged input is refused in the documented way, and whatever is not refused cannot stop the engine.
/// </summary>
public sealed class FuzzTests
{
    private static readonly string[] Absurd =
    [
        "0",
        "-1",
        "1",
        "0.0001",
        "199999.99",
        "999999",
        "2147483647",
        "-2147483648",
        "1e28",
        "null",
        "true",
        "[]",
        "{}",
        "[null]", "\"\"", "\"XYZ\"", "\"MM1\"", "\"1970-01-01T00:00Z\"", "\"2199-12-31T23:59\"", "\"0001-01-01\"",
        "\"9999-12-31\"", "\"XYZ991231P99999999\"", "\"<\\\"\\u2028é\"",
    ];

    [Fact]
    public void Damaged_lines_give_a_fault_or_a_command() => RandomDayTests.ForEachSeed(150, seed =>
    {
        var random = new Random(seed);
        Survives(StoredFormatTests.Lines.Select(line => Damage(Encoding.UTF8.GetBytes(line), random)));
    });

    [Fact]
    public void Absurd_values_give_a_fault_or_a_command() => RandomDayTests.ForEachSeed(400, seed =>
    {
        var random = new Random(seed);
        Survives((seed % 2 == 0 ? StoredFormatTests.Lines : StoredFormatTests.Version2Lines).Select(line =>
        {
            var json = JsonNode.Parse(line)!.AsObject();
            if (random.Next(4) == 0)
            {
                var field =
                    random.Next(3) == 0
                        ? Names.Of((Field)random.Next(LineScanner.FieldCount))
                        : json.GetAt(random.Next(json.Count)).Key;
                json[field] = JsonNode.Parse(Absurd[random.Next(Absurd.Length)]);
            }

            return Encoding.UTF8.GetBytes(json.ToJsonString());
        }));
    });

    [Fact]
    public void Damaged_records_give_an_error_or_a_command() => RandomDayTests.ForEachSeed(200, seed =>
    {
        var (random, engine) = (new Random(seed), new MatchingEngine());
        foreach (var record in StoredFormatTests.Records)
        {
            var failure = Record.Exception(() => engine.Run(new CommandCodec().Read(Damage(record, random))).Json());
            Assert.True(failure is null or InvalidDataException, failure?.ToString());
        }
    });

    [Fact]
    public void Any_damage_to_a_snapshot_is_noticed()
    {
        var snapshot = StoredFormatTests.Snapshot;
        for (var place = 0; place < snapshot.Length; place++)
        {
            byte[] flipped =
            [
                .. snapshot[..place],
                (byte)(snapshot[place] ^ (1 << (place % 8))),
                .. snapshot[(place + 1)..],
            ];
            Assert.Throws<InvalidDataException>(() => MatchingEngine.Load(new MemoryStream(flipped)));
            Assert.Throws<InvalidDataException>(() => MatchingEngine.Load(new MemoryStream(snapshot[..place])));
        }
    }

    [Fact]
    public void A_damaged_snapshot_with_a_good_checksum_gives_an_error_or_an_engine() =>
        RandomDayTests.ForEachSeed(
            2_000,
            seed =>
    {
        var (header, body) = (
            StoredFormatTests.Snapshot[..24], Damage(StoredFormatTests.Snapshot[24..], new Random(seed)));
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(12), body.Length);
        BinaryPrimitives.WriteUInt64LittleEndian(header.AsSpan(16), XxHash3.HashToUInt64(body));

        var failure = Record.Exception(() => MatchingEngine.Load(new MemoryStream([.. header, .. body])));

        Assert.True(failure is null or InvalidDataException, failure?.ToString());
    });

    /// <summary>
    /// Each command that is read goes through the journal's encoding, the engine, the writers and a snapshot.
    /// </summary>
    private static void Survives(IEnumerable<byte[]> lines)
    {
        var (reader, engine) = (new CommandReader(), new MatchingEngine());
        foreach (var line in lines)
        {
            if (!reader.TryRead(line, out var command, out var fault))
            {
                Assert.False(fault.Column < 1 || fault.ToString().Any(char.IsControl), fault.ToString());
                continue;
            }

            var events = engine.Run(new CommandCodec().Read(Convert.FromHexString(StoredFormatTests.Encoded(command))));
            Assert.All(
                events.Json().Split('\n', StringSplitOptions.RemoveEmptyEntries),
                json => Assert.NotNull(JsonNode.Parse(json)!["type"]));
            Assert.All(events, e => Assert.Equal(e.MessageSequence, MarketMessages.From(e, "test")?.Sequence ?? 0));
        }

        Assert.Equal(Report(engine), Report(engine.Reloaded()));
    }

    private static string Report(MatchingEngine engine) => JsonSerializer.Serialize(
        new object[]
        {
            engine.Overview(),
            engine.Settings(),
            engine.BestQuotes(),
            engine.BestQuotes().Select(quote => engine.Explain(quote.Series)),
        },
        WireJson.Options);

    private static byte[] Damage(byte[] bytes, Random random)
    {
        var place = random.Next(bytes.Length);
        return random.Next(8) switch
        {
            0 => bytes[..place],
            1 => [.. bytes[..place], .. bytes[(place + 1)..]],
            2 => [.. bytes[..place], (byte)random.Next(256), .. bytes[place..]],
            < 6 => [.. bytes[..place], (byte)(bytes[place] ^ (1 << random.Next(8))), .. bytes[(place + 1)..]],
            _ => bytes,
        };
    }
}
