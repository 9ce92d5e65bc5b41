using System.Globalization;
using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;

namespace NomCloud.Engine.Tests.Fix;

internal static class FixRig
{
    /// <summary>One open series, with an away market of 1.00 to 1.10.</summary>
    public static Task<EngineUnderTest> OpenAsync(params (string Name, string Value)[] settings) =>
        EngineUnderTest.OpenWithStorageAsync([(EngineSettingNames.FixPort, "0"), .. settings]);

    public static async Task<FixClient> LogOnAsync(
        this EngineUnderTest engine, string participant = "F1", string version = "FIX.4.4", string fields = "108=30")
    {
        var client = new FixClient(participant, await engine.IssueAsync(Role.Participant, participant), version);
        await client.LogOnAsync(engine.Host.FixAddress, fields);
        return client;
    }

    /// <summary>Another firm sells one contract over HTTP, and cancels what does not trade.</summary>
    /// <returns>The trade's id, if there was one.</returns>
    public static async Task<string?> HitAsync(this EngineUnderTest engine, decimal price = 1.05m)
    {
        var id = Guid.NewGuid().ToString("N");
        var events = await engine.SendAsync(Lines.Sell("F2", id, price), Lines.Cancel("F2", id));
        return events.OfType("trade").Select(trade => trade.Text("tradeId")).SingleOrDefault();
    }

    /// <summary>Journals a ruling on the trade behind a buyer's fill. A null price nullifies it.</summary>
    public static Task RuleAsync(this EngineUnderTest engine, FixMessage fill, int revision, decimal? price)
    {
        var (at, id) = (EasternTime.Parse("2026-03-02T10:00:00"), TradeId.Parse(fill[17]!));
        var received = new TapePosition(at, long.Parse(fill[37]!, CultureInfo.InvariantCulture));
        var buyer =
            new Party { Participant = "F1", Capacity = Capacity.Customer, OrderId = fill[11], Received = received };
        var trade = new Trade
        {
            TradeId = id,
            Engine = "engine",
            At = at,
            TapeSequence = id.Number,
            Series = OptionSeries.Parse(Lines.SeriesOf("XYZ")),
            Price = Price.FromDollars(decimal.Parse(fill[31]!, CultureInfo.InvariantCulture)),
            Quantity = 1,
            Buyer = buyer,
            Seller = buyer with { Participant = "F2", Received = TapePosition.StartOf(at) },
        };
        var correction = new TradeCorrection(
            trade, revision, at, trade.Price, price is { } p ? Price.FromDollars(p) : null);
        return engine.SendAsync(
            JsonSerializer.Serialize(new { type = "tradeCorrection", correction }, WireJson.Options));
    }
}
