using System.Text;
using System.Text.Json;

namespace NomCloud.Benchmarks.Platform.Engine;

/// <summary>
/// A seeded options flow over 1,000 series. A Market Maker's messages are all quotes. A firm's hold resting orders
/// and their cancels, and one order in five that trades; there is one of them to every four of the Market Maker's.
/// </summary>
internal sealed class QuotingFlow
{
    public const string Maker = "MM1";
    public const string Firm = "F1";
    public const int MakerMessagesToEachFirms = 4;

    private const int Underlyings = 100;
    private const int Strikes = 10;
    private const int FirmCycle = 5;

    private readonly Random random = new(20260302);
    private long orders;

    /// <summary>How many trades the messages made so far will make.</summary>
    public long Trades { get; private set; }

    /// <summary>Lists and opens every series, each with an away market and a quote.</summary>
    public byte[] Opening()
    {
        var lines = new StringBuilder();
        Add(lines, new { type = "participant", participant = Maker, marketMaker = true });
        for (var number = 0; number < Underlyings; number++)
        {
            Add(lines, new { type = "class", underlying = $"U{number}", validWidth = 1, defaultVolume = 999_999 });
            for (var strike = 0; strike < Strikes; strike++)
            {
                var series = Series(number, strike);
                Add(lines, new { type = "series", series });
                var (exchange, bid, ask) = ("CBOE", 0.95m, 1.15m);
                Add(lines, new { type = "awayQuote", series, exchange, bid, bidSize = 9, ask, askSize = 9 });
                AddQuote(lines, series);
            }

            Add(lines, new { type = "underlyingOpen", underlying = $"U{number}" });
        }

        return Encoding.UTF8.GetBytes(lines.ToString());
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

    private string AnySeries() => Series(random.Next(Underlyings), random.Next(Strikes));

    private void AddQuote(StringBuilder lines, string series)
    {
        var (bid, ask) = (1.00m + (random.Next(5) * 0.01m), 1.06m + (random.Next(5) * 0.01m));
        var size = random.Next(5_000, 9_000);
        Add(lines, new { type = "quote", series, participant = Maker, bid, bidSize = size, ask, askSize = size });
    }
}
