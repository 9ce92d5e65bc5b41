using System.Globalization;
using System.Text;
using System.Text.Json;

namespace NomCloud.Benchmarks.Platform.Engine;

/// <summary>
/// A seeded options flow. A Market Maker's messages are all quotes. A firm's hold resting orders and
/// their cancels, and one order in five that trades; there is one of them to every four of the Market Maker's.
/// </summary>
internal sealed class QuotingFlow(int underlyings = 100, int strikes = 10)
{
    public const string Maker = "MM1";
    public const string Firm = "F1";
    public const string FixFirm = "F2";
    public const int MakerMessagesToEachFirms = 4;

    private const int LongBody = 900_000;
    private const int FirmCycle = 5;

    private readonly Random random = new(20260302);
    private long orders;
    private long fixOrders;

    /// <summary>How many trades the messages made so far will make.</summary>
    public long Trades { get; private set; }

    /// <summary>Lists and opens every series, each with an away market and two Market Makers' quotes.</summary>
    public IEnumerable<byte[]> Opening()
    {
        var lines = new StringBuilder();
        Add(lines, new { type = "participant", participant = Maker, marketMaker = true });
        for (var number = 0; number < underlyings; number++)
        {
            Add(lines, new { type = "class", underlying = $"U{number}", validWidth = 1, defaultVolume = 999_999 });
            Add(lines, new { type = "underlyingOpen", underlying = $"U{number}" });
            for (var strike = 0; strike < strikes; strike++)
            {
                var series = Series(number, strike);
                Add(lines, new { type = "series", series });
                var (exchange, participant, bid, ask) = ("CBOE", "MM2", 0.95m, 1.15m);
                Add(lines, new { type = "awayQuote", series, exchange, bid, bidSize = 9, ask, askSize = 9 });
                Add(lines, new { type = "quote", series, participant, bid, bidSize = 9, ask, askSize = 9 });
                AddQuote(lines, series);
            }

            if (lines.Length > LongBody || number == underlyings - 1)
            {
                yield return Encoding.UTF8.GetBytes(lines.ToString());
                lines.Clear();
            }
        }
    }

    /// <summary>The fields of FIX requests: a resting order and its cancel in turn. Each gets one report.</summary>
    public string[] FixOrdersAndCancels(int requests) =>
    [
        .. Enumerable.Range(0, requests / 2).Select(_ => (Id: fixOrders += 2, Series: AnyFixSeries())).SelectMany(
            each => new[]
            {
                $"35=D|11={each.Id}|{each.Series}|54=1|38=1|40=2|44=0.9|59=0|47=C|77=O",
                $"35=F|11={each.Id + 1}|41={each.Id}|{each.Series}|54=1|38=1",
            }),
    ];

    /// <summary>The same for orders that trade at once. Each gets two reports.</summary>
    public string[] FixTrades(int requests)
    {
        Trades += requests;
        return
        [
            .. Enumerable.Range(0, requests)
                .Select(_ => $"35=D|11={fixOrders += 2}|{AnyFixSeries()}|54=1|38=1|40=2|44=1.1|59=3|47=C|77=O"),
        ];
    }

    public byte[] MakerMessage(int commands)
    {
        var lines = new StringBuilder();
        for (var left = commands; left > 0; left--)
        {
            AddQuote(lines, AnySeries());
        }

        return Encoding.UTF8.GetBytes(lines.ToString());
    }

    public byte[] FirmMessage(int commands)
    {
        var lines = new StringBuilder();
        for (var left = commands; left > 0; left--)
        {
            var step = orders++ % FirmCycle;
            if (step is 2 or 3)
            {
                Add(lines, new { type = "cancel", participant = Firm, id = $"{orders - 2}" });
                continue;
            }

            var (price, tif) = step == 4 ? (1.10m, "IOC") : (0.90m + (random.Next(10) * 0.01m), "DAY");
            Trades += step == 4 ? 1 : 0;
            Add(lines, new
            {
                type = "order",
                id = $"{orders}",
                series = AnySeries(),
                participant = Firm,
                capacity = "customer",
                side = "buy",
                quantity = 1,
                price,
                tif,
                protocol = "OTTO",
            });
        }

        return Encoding.UTF8.GetBytes(lines.ToString());
    }

    /// <summary>Both kinds of message, in their proportion, as one body.</summary>
    public byte[] Body(int commands)
    {
        const int eachMessage = 100;
        using var body = new MemoryStream();
        for (var message = 0; message < commands / eachMessage; message++)
        {
            body.Write(
                message % (MakerMessagesToEachFirms + 1) == 0 ? FirmMessage(eachMessage) : MakerMessage(eachMessage));
        }

        return body.ToArray();
    }

    private static string Series(int underlying, int strike) => $"U{underlying}270115C{(50 + strike) * 1000:D8}";

    private static void Add<T>(StringBuilder lines, T command) =>
        lines.Append(JsonSerializer.Serialize(command)).Append('\n');

    private string AnySeries() => Series(random.Next(underlyings), random.Next(strikes));

    private string AnyFixSeries() =>
        $"55=U{random.Next(underlyings)}|167=OPT|541=20270115|201=1|202={50 + random.Next(strikes)}";

    private void AddQuote(StringBuilder lines, string series)
    {
        var (bid, ask, size) = (random.Next(0, 5), random.Next(6, 11), random.Next(5_000, 9_000));
        lines.Append(CultureInfo.InvariantCulture, $"{{\"type\":\"quote\",\"series\":\"{series}\",")
            .Append($"\"participant\":\"{Maker}\",")
            .Append(CultureInfo.InvariantCulture, $"\"bid\":1.{bid:D2},\"bidSize\":{size},")
            .Append(CultureInfo.InvariantCulture, $"\"ask\":1.{ask:D2},\"askSize\":{size}}}\n");
    }
}
