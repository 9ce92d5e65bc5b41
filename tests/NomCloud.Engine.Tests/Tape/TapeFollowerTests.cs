using Azure.Storage.Blobs;
using NomCloud.Contracts;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Local;
using NomCloud.Testing;

namespace NomCloud.Engine.Tests.Tape;

public sealed class TapeFollowerTests
{
    private static readonly OptionSeries Series = OptionSeries.Parse(Lines.SeriesOf("XYZ"));

    [Theory]
    [InlineData(true, "1000000")]
    [InlineData(true, "3")]
    [InlineData(false, "1000000")]
    public async Task Each_participants_best_is_on_the_tape_once_and_whole_across_a_restart(
        bool crash, string snapshotEvery)
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync(
            (EngineSettingNames.SnapshotEvery, snapshotEvery));
        await engine.SendAsync(
            Lines.Buy("F1", "first", 1.02m),
            Lines.Buy("F1", "same", 1.02m),
            Lines.Buy("F1", "lower", 1.01m),
            Quote(1.00m, 1.08m),
            Quote(1.01m, 1.09m),
            Lines.Cancel("F1", "first"));
        await (crash ? engine.CrashWithTapeAsync() : engine.StopAsync());
        await engine.StartAsync();
        await engine.SendAsync(
            Lines.Sell("F2", "hit", 1.02m), Lines.Cancel("F1", "lower"), Lines.Buy("F3", "through", 1.12m));

        var quotes = (await ReadAllAsync(engine)).Quotes[Series];

        Assert.Equal(
            [
                "CBOE  1.00 1.10",
                "NOM F1 1.02 ",
                "NOM MM1 1.00 1.08",
                "NOM MM1 1.01 1.09",
                "NOM F1 1.01 ",
                "NOM F1  ",
                "NOM MM1  ",
            ],
            quotes.Select(quote => $"{quote.Exchange} {quote.Participant} {quote.Bid} {quote.Ask}"));
    }

    [Fact]
    public async Task An_order_held_at_the_away_price_is_recorded_where_it_is_shown()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync((SettingNames.Exchange, "BX"));

        await engine.SendAsync(Lines.Buy("F1", "locks", 1.10m));

        var shown = (await ReadAllAsync(engine)).Quotes[Series][^1];
        Assert.Equal(("BX", "F1", Price.FromCents(109)), (shown.Exchange, shown.Participant, shown.Bid));
    }

    [Fact]
    public async Task The_underlyings_quotes_and_prints_and_self_help_are_on_the_tape()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync();

        await engine.SendAsync(
            Lines.Json(new { type = "underlyingQuote", underlying = "XYZ", bid = 49.99, ask = 50.01 }),
            Lines.Json(
                new { type = "underlyingPrint", underlying = "XYZ", market = "NYSE", price = 50, quantity = 200 }),
            Lines.Json(new { type = "selfHelp", exchange = "CBOE" }));

        var tape = await ReadAllAsync(engine);
        Assert.Equal(["49.99 50.01"], tape.UnderlyingQuotes.Select(quote => $"{quote.Bid} {quote.Ask}"));
        Assert.Equal(
            ["NYSE 50.00 200"],
            tape.UnderlyingPrints.Select(print => $"{print.Market} {print.Price} {print.Quantity}"));
        Assert.Equal([("CBOE", true)], tape.SelfHelp.Select(word => (word.Exchange, word.Declared)));
    }

    [Fact]
    public async Task A_trade_is_covered_though_the_clock_stands_still()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync();

        await engine.SendAsync(Lines.Trades(1));

        var (reader, now) = (ReaderOf(engine), engine.Host.Now);
        var tape = await Eventually.ReadAsync(
            () => reader.ReadAsync("XYZ", now), read => read.Quotes.Count > 0);
        Assert.Equal([null, "F1", "F1"], tape.Quotes[Series].Select(quote => quote.Participant));
    }

    private static string Quote(decimal bid, decimal ask) =>
        Lines.Json(
            new { type = "quote", series = $"{Series}", participant = "MM1", bid, bidSize = 1, ask, askSize = 1 });

    private static LocalTapeReader ReaderOf(EngineUnderTest engine) =>
        new(new BlobServiceClient(engine.Settings[SettingNames.Storage]), "engine");

    internal static async Task<TapeExcerpt> ReadAllAsync(EngineUnderTest engine, DateTimeOffset? at = null)
    {
        var (reader, start) = (ReaderOf(engine), engine.Clock.GetUtcNow());
        engine.Clock.Advance(TimeSpan.FromMinutes(2));
        await Eventually.ReadAsync(
            () => reader.CoveredThroughAsync(), covered => covered?.At >= start.AddMinutes(2));
        return await reader.ReadAsync("XYZ", at ?? start);
    }
}
