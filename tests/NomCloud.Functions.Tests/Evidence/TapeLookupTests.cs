using NomCloud.Contracts;
using NomCloud.Functions.Records.Tape;
using static NomCloud.Functions.Tests.Evidence.TapeRig;

namespace NomCloud.Functions.Tests.Evidence;

public sealed class TapeLookupTests
{
    private static readonly OptionSeries Call = Series("XYZ");

    [Fact]
    public async Task An_engine_that_has_written_nothing_covers_nothing()
    {
        var reader = new TapeReader((await WatchedStorage.NewAsync()).Blobs);

        Assert.Null(await reader.CoveredThroughAsync("east", default));
        Assert.Empty((await reader.ReadAsync("east", "XYZ", Open, Open, null, default)).Quotes);
    }

    [Fact]
    public async Task A_span_has_both_its_ends_and_what_was_in_force_just_before()
    {
        await using var tape = await StartAsync();
        tape.Quote(Call, 100);
        var inForce = tape.Quote(Call, 110);
        tape.Quote(Call, 120, "ISE");
        tape.Quote(Call, null, "ISE");
        tape.Now = Open.AddSeconds(1);
        var first = tape.Quote(Call, 130);
        tape.Now = Open.AddSeconds(2);
        var last = tape.Quote(Call, null, "NOM", "MM1");
        tape.Now = tape.Now.AddTicks(1);
        tape.Quote(Call, 150);
        await tape.TradeAsync();

        var quotes = (await tape.ReadAsync("XYZ", Open.AddSeconds(1), Open.AddSeconds(2))).Quotes[Call];

        Assert.Equal([inForce, first, last], quotes);
        Assert.All(quotes, quote => Assert.Equal(Open.Offset, quote.Position.At.Offset));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Any_span_of_a_random_day_with_crashes_reads_as_the_journal_does(int seed)
    {
        var random = new Random(seed);
        string[] underlyings = ["XYZ", "ABC", "BRK.B"];
        await using var tape = await StartAsync(
            tune: settings => settings with { BlocksPerRun = 2, LargestSegment = 60 });
        for (var step = 1; step <= 160; step++)
        {
            tape.Now += random.Next(40) switch
            {
                0 => TimeSpan.FromHours(random.Next(900)),
                < 10 => TimeSpan.Zero,
                var twentieths => TimeSpan.FromSeconds(twentieths / 20.0),
            };
            for (var left = step == 1 ? 400 : random.Next(5); left > 0; left--)
            {
                AddAnything(tape, random, underlyings[random.Next(step < 50 ? 2 : 3)]);
            }

            var position = tape.Commit(traded: step % 8 == 0);
            if (step % 8 == 0)
            {
                await tape.CoveredAsync(position);
                await tape.AssertExactAsync(underlyings[step % 3], tape.Now.AddSeconds(-random.Next(12)), tape.Now);
            }

            if (random.Next(40) == 0)
            {
                tape.Snapshot();
            }

            if (step % 45 == 0)
            {
                await tape.CrashAsync();
            }
        }

        var quotes = (await tape.ReadAsync("XYZ", Open, tape.Now)).Quotes.SelectMany(series => series.Value);
        var times = quotes.Select(quote => quote.Position.At).Distinct().ToList();
        foreach (var underlying in underlyings)
        {
            await tape.AssertExactAsync(underlying, Open.AddDays(-1), tape.Now);
            foreach (var from in random.GetItems([.. times], 12))
            {
                HashSet<OptionSeries>?[] filters = [null, null, [], [Series(underlying.Replace('.', 'X'), 3)]];
                await tape.AssertExactAsync(
                    underlying, from, from.AddSeconds(random.Next(3) * 5), filters[random.Next(4)]);
            }
        }
    }

    [Fact]
    public async Task An_old_quote_costs_few_requests_and_none_of_another_underlyings_bytes()
    {
        await using var tape = await StartAsync();
        var random = new Random(1);
        var old = Enumerable.Range(1, 300).Select(strike => tape.Quote(Series("XYZ", strike), strike)).ToList()[9];
        for (var segment = 0; segment < 100; segment++)
        {
            tape.Quote(Series("XYZ", 100 + segment), 1);
            for (var i = 0; i < 2_000; i++)
            {
                tape.Quote(Series("BUSY", 1 + random.Next(500)), random.Next(10_000));
            }

            tape.Pass(300);
        }

        await tape.TradeAsync();
        var cold = tape.Storage.Another();
        var at = tape.Now.AddMinutes(-22);

        var read = await new TapeReader(cold.Blobs).ReadAsync("east", "XYZ", at.AddSeconds(-10), at, null, default);

        Assert.Equal([old], read.Quotes[Series("XYZ", 10)]);
        Assert.InRange(cold.Requests.Count, 1, 26);
        var names = await tape.Storage.NamesAsync("east/segments/");
        var oneSegment = (await tape.Storage.Container.GetBlobClient(names[50]).GetPropertiesAsync()).Value;
        Assert.InRange(cold.Requests.Sum(request => request.Bytes), 1, oneSegment.ContentLength);
    }

    [Fact]
    public async Task Engines_share_the_container_without_meeting()
    {
        await using var east = await StartAsync();
        await using var east2 = await StartAsync(east.Storage.Another(), "east-2");
        var (ours, theirs) = (east.Quote(Call, 100), east2.Quote(Call, 200));
        await east.CoveredAsync(east.Pass(5));
        await east2.CoveredAsync(east2.Pass(9));

        Assert.Equal([ours], (await east.ReadAsync("XYZ", Open, Open)).Quotes[Call]);
        Assert.Equal([theirs], (await east2.ReadAsync("XYZ", Open, Open)).Quotes[Call]);
        Assert.Equal(Open.AddSeconds(5), (await east.Reader.CoveredThroughAsync("east", default))?.At);
    }

    [Fact]
    public async Task A_slow_read_survives_the_reuse_of_its_slice()
    {
        await using var tape = await StartAsync();
        var first = tape.Quote(Call, 100);
        await tape.TradeAsync();
        var slow = tape.Storage.Another();
        var overtaken = new Lazy<Task>(async () =>
        {
            for (var segment = 0; segment < 2; segment++)
            {
                await tape.CoveredAsync(tape.Pass(5));
                tape.Quote(Call, 200);
                await tape.TradeAsync();
            }
        });
        slow.Before = path =>
            path.Contains("/slices/", StringComparison.Ordinal) ? overtaken.Value : Task.CompletedTask;

        var read = await new TapeReader(slow.Blobs).ReadAsync("east", "XYZ", Open, Open, null, default);

        Assert.Equal([first], read.Quotes[Call]);
        Assert.Equal(2, slow.Requests.Count(request => request.Path.EndsWith("/head", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("deleted", 0, "is missing")]
    [InlineData("deleted", 1, "is missing")]
    [InlineData("cut", 0, "is missing or cut short")]
    [InlineData("changed", 1, "is damaged: the checksum")]
    [InlineData("swapped", 1, "is damaged: it holds another span")]
    public async Task A_harmed_segment_is_an_error_that_names_it(string harm, int index, string cause)
    {
        await using var tape = await StartAsync();
        for (var segment = 0; segment < 3; segment++)
        {
            tape.Quote(Call, 100 + segment);
            await tape.CoveredAsync(tape.Pass(5));
        }

        var segments = (await tape.Storage.NamesAsync("east/segments/")).ConvertAll(
            tape.Storage.Container.GetBlobClient);
        var bytes = (await segments[harm == "swapped" ? 0 : index].DownloadContentAsync()).Value.Content.ToArray();
        bytes[^20] ^= (byte)(harm == "changed" ? 1 : 0);
        await segments[index].DeleteAsync();
        if (harm != "deleted")
        {
            await segments[index].UploadAsync(new BinaryData(harm == "cut" ? bytes[..30] : bytes));
        }

        var error = await Assert.ThrowsAsync<TapeDamagedException>(
            () => tape.ReadAsync("XYZ", Open.AddSeconds(6), Open.AddSeconds(7)));

        Assert.StartsWith("The quote tape of engine 'east' cannot be read: ", error.Message, StringComparison.Ordinal);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    private static void AddAnything(TapeRig tape, Random random, string underlying)
    {
        Price? price = random.Next(6) == 0 ? null : Price.FromCents(random.Next(500));
        var series = Series(underlying.Replace('.', 'X'), 1 + random.Next(40));
        var (market, maker) = random.Next(2) == 0 ? ("CBOE", "MM1") : ("ISE", "MM2");
        var (stream, entry) = random.Next(12) switch
        {
            0 => (TapeEntry.EveryUnderlying, TapeEntry.Of(new SelfHelp(tape.Next(), market, random.Next(2) == 0))),
            1 => (underlying, TapeEntry.Of(new UnderlyingQuote(tape.Next(), price, Price.Maximum))),
            2 => (underlying, TapeEntry.Of(new UnderlyingPrint(tape.Next(), market, price ?? Price.Zero, 100))),
            < 6 => (underlying, TapeEntry.Of(series, new SeriesQuote(tape.Next(), "NOM", maker, null, price))),
            _ => (underlying, TapeEntry.Of(series, new SeriesQuote(tape.Next(), market, null, price, price + price))),
        };
        tape.Add(stream, entry);
    }
}
