using CsCheck;

namespace NomCloud.Contracts.Tests.Tape;

public sealed class SegmentFormatTests
{
    private const string Seed = "0000tapeTest";

    private static readonly TapePosition End = new(EasternTime.Parse("2026-03-02T09:30:04"), 99);
    private static readonly OptionSeries Call = OptionSeries.Parse("XYZ270115C00050000");

    private static readonly string[] Names = ["CBOE", "MM1", "Société|\"é\"", "証券"];

    private static readonly Gen<Price?> AnyPrice =
        Gen.Long[-1, Price.Maximum.TenThousandths].Select(Price? (n) => n % 5 == 0 || n < 0 ? null : new Price(n));

    private static readonly Gen<TapeEntry> AnyEntry = Gen.Select(
        Gen.Int[0, 4], Gen.Long[0, 1L << 50], Gen.Int[0, 3].Select(n => Names[n]), AnyPrice, AnyPrice,
        (kind, number, name, bid, ask) =>
        {
            var at = new TapePosition(End.At.AddTicks(-number), number);
            var series = Call with { Strike = new Price(number % 3), Right = (OptionRight)(number % 2) };
            return kind switch
            {
                0 => TapeEntry.Of(series, new SeriesQuote(at, name, null, bid, ask)),
                1 => TapeEntry.Of(series, new SeriesQuote(at, "NOM", name, bid, ask)),
                2 => TapeEntry.Of(new UnderlyingQuote(at, bid, ask)),
                3 => TapeEntry.Of(new UnderlyingPrint(at, name, bid ?? Price.Zero, int.MaxValue)),
                _ => TapeEntry.Of(new SelfHelp(at, name, bid is null)),
            };
        });

    [Fact]
    public void Any_entries_come_back_as_they_were_written() => AnyEntry.Array[0, 60].Sample(
        entries => Assert.Equal(entries, Read(Segment(entries), "XYZ")), seed: Seed, iter: 300, threads: 1);

    [Fact]
    public void A_bid_of_zero_is_not_a_missing_bid()
    {
        SeriesQuote[] quotes = [new(End, "CBOE", null, Price.Zero, null), new(End, "CBOE", null, null, Price.Zero)];

        var read = Read(Segment([.. quotes.Select(quote => TapeEntry.Of(Call, quote))]), "XYZ");

        Assert.Equal(quotes, read!.Select(entry => entry.ToSeriesQuote()));
    }

    [Fact]
    public void Every_changed_bit_and_every_cut_is_noticed()
    {
        var sound = Segment(Sample());
        for (var bit = 0; bit < sound.Length * 8; bit++)
        {
            var changed = sound.ToArray();
            changed[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Throws<TapeDamagedException>(() => Read(changed, "XYZ"));
        }

        Assert.All(
            Enumerable.Range(0, sound.Length),
            length => Assert.Throws<TapeDamagedException>(() => Read(sound[..length], "XYZ")));
    }

    [Fact]
    public void A_sound_block_does_not_pass_for_another_underlying_or_segment()
    {
        var block = Block.Encode(new PartWriter(), Run.None, Sample(), End, "XYZ");

        Assert.Equal(Sample(), Block.Decode(block, End, "XYZ").Entries);
        Assert.Throws<TapeDamagedException>(() => Block.Decode(block, End, "ABC"));
        Assert.Throws<TapeDamagedException>(() => Block.Decode(block, End with { Sequence = 98 }, "XYZ"));
    }

    [Fact]
    public void Nonsense_under_a_true_checksum_fails_only_as_damage()
    {
        var random = new Random(6);
        var (decoded, refused) = (0, 0);
        for (var round = 0; round < 20_000; round++)
        {
            var writer = new PartWriter();
            for (var left = random.Next(80); left > 0; left--)
            {
                writer.Write(random.Next(40) switch
                {
                    0 => random.NextInt64() << random.Next(2),
                    1 => -1,
                    var small => small % (2 + (round % 3)),
                });
            }

            var failure = Record.Exception(() => (round % 4) switch
            {
                0 => TapeHead.Decode([.. TapeFormat.Signature, .. writer.Finish(default, "head")]),
                1 => DirectoryPage.Decode(writer.Finish(End, "directory at 0"), new PartAddress(End, 0, 0)),
                _ => (object)Block.Decode(writer.Finish(End, "XYZ"), End, "XYZ"),
            });
            Assert.True(failure is null or TapeDamagedException, failure?.ToString());
            Assert.DoesNotContain("checksum", failure?.Message ?? "", StringComparison.Ordinal);
            (decoded, refused) = failure is null ? (decoded + 1, refused) : (decoded, refused + 1);
        }

        Assert.True(decoded > 1_000 && refused > 1_000, $"{decoded} decoded, {refused} refused");
    }

    [Fact]
    public void A_newer_version_is_named()
    {
        var segment = Segment(Sample());
        segment[TapeFormat.Signature.Length - 1] = 2;

        var error = Assert.Throws<TapeDamagedException>(() => Read(segment, "XYZ"));

        Assert.Equal("its format is version 2, and this release reads 1", error.Message);
    }

    [Theory]
    [InlineData("east/segments/2026-03/02/14/30/04.0000000-0000000000000000099.tape", true)]
    [InlineData("east/segments/2026-03/02/14/30/04.0000000-0000000000000000099.tape.bak", false)]
    [InlineData("east/segments/2026-03/02/14/30/04.0000000-99.tape", false)]
    [InlineData("east/segments/notes.txt", false)]
    public void Only_a_segments_own_name_is_taken_for_one(string name, bool taken) =>
        Assert.Equal(taken, TapeNames.TryParseSegment("east", name, out var through) && through == End);

    private static TapeEntry[] Sample() =>
    [
        TapeEntry.Of(
            Call, new SeriesQuote(End with { Sequence = 7 }, "CBOE", null, Price.FromCents(250), Price.FromCents(300))),
        TapeEntry.Of(Call, new SeriesQuote(End with { Sequence = 8 }, "NOM", "MM1", null, Price.FromCents(305))),
        TapeEntry.Of(new UnderlyingPrint(End, "NYSE", Price.FromCents(5_000), 100)),
    ];

    private static byte[] Segment(TapeEntry[] entries)
    {
        using var bytes = new MemoryStream();
        var segment = new SegmentBuilder(bytes, default, End, underlyings: 1);
        segment.Finish([new("XYZ", segment.Add("XYZ", Run.None, entries))]);
        return bytes.ToArray();
    }

    private static TapeEntry[]? Read(byte[] segment, string underlying)
    {
        var page = SegmentHeader.Decode(segment).PageOf(underlying);
        return DirectoryPage.Decode(Range(page), page).TryGetValue(underlying, out var block)
            ? Block.Decode(Range(block), block.Segment, underlying).Entries
            : null;

        byte[] Range(PartAddress address) => [.. segment.Skip(address.Offset).Take(address.Length)];
    }
}
