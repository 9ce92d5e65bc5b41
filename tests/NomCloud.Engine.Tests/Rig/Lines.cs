using System.Text.Json;
using NomCloud.Local;
using NomCloud.Testing;

namespace NomCloud.Engine.Tests.Rig;

/// <summary>Commands as a user writes them, and events in a few words.</summary>
internal static class Lines
{
    public static string SeriesOf(string underlying) => $"{underlying}270115C00050000";

    /// <summary>Lists one series, and opens it on an away market of 1.00 to 1.10.</summary>
    public static string[] Open(string underlying = "XYZ") =>
    [
        Json(new { type = "class", underlying, validWidth = 1, atrAmount = 5 }),
        Json(new { type = "series", series = SeriesOf(underlying) }),
        Away(1.00m, 1.10m, underlying),
        Json(new { type = "underlyingOpen", underlying }),
    ];

    public static string Away(decimal bid, decimal ask, string underlying = "XYZ")
    {
        var series = SeriesOf(underlying);
        return Json(new { type = "awayQuote", series, exchange = "CBOE", bid, bidSize = 10, ask, askSize = 10 });
    }

    public static string Buy(string participant, string id, decimal price = 1.05m, string underlying = "XYZ") =>
        Order(participant, id, "buy", price, underlying);

    public static string Sell(string participant, string id, decimal price = 1.05m, string underlying = "XYZ") =>
        Order(participant, id, "sell", price, underlying);

    /// <summary>Pairs of orders that each make one trade between F1 and F2.</summary>
    public static string[] Trades(int count, string tag = "", string underlying = "XYZ") =>
    [
        .. Enumerable.Range(1, count).SelectMany(number => new[]
        {
            Sell("F1", $"{underlying}{tag}{number}", underlying: underlying),
            Buy("F2", $"{underlying}{tag}{number}", underlying: underlying),
        }),
    ];

    public static string Quote(string participant, decimal bid, decimal ask, int size = 10) =>
        Json(new { type = "quote", series = SeriesOf("XYZ"), participant, bid, bidSize = size, ask, askSize = size });

    public static string MarketMaker(string participant) =>
        Json(new { type = "participant", participant, marketMaker = true });

    public static string Cancel(string participant, string id) => Json(new { type = "cancel", participant, id });

    public static string Json(object value) => JsonSerializer.Serialize(value);

    public static List<JsonElement> Parse(string text) =>
        [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    public static string? Text(this JsonElement line, string name) =>
        line.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value.ToString() : null;

    public static Task<List<JsonElement>> UntilAsync(this FeedClient stream, string type) =>
        stream.ReadUntilAsync(type).WaitAsync(Eventually.Limit);

    /// <summary>Reads a stream to its end, and returns why the engine closed it.</summary>
    public static async Task<string?> ClosedAsync(this FeedClient stream)
    {
        await Assert.ThrowsAsync<EndOfStreamException>(() => stream.UntilAsync("no such type"));
        return stream.CloseReason;
    }

    public static IEnumerable<JsonElement> OfType(this IEnumerable<JsonElement> events, string type) =>
        events.Where(line => line.Text("type") == type);

    /// <summary>Each event but the best quotes as its type, then its reason and its trade's or order's id.</summary>
    public static List<string> InBrief(this IEnumerable<JsonElement> events) =>
    [
        .. from line in events
           where line.Text("type") != "bbo"
           let words = new[] { line.Text("type"), line.Text("reason"), line.Text("tradeId") ?? line.Text("id") }
           select string.Join(' ', words.OfType<string>()),
    ];

    private static string Order(string participant, string id, string side, decimal price, string underlying)
    {
        var series = SeriesOf(underlying);
        return Json(new { type = "order", id, series, participant, capacity = "customer", side, quantity = 1, price });
    }
}
