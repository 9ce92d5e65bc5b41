using System.Globalization;
using System.Text;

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
        var lines = new StringBuilder($$"""{"type":"participant","participant":"{{Maker}}","marketMaker":true}""").AppendLine();
        for (var number = 0; number < Underlyings; number++)
        {
            Add(lines, $$"""{"type":"class","underlying":"U{{number}}","validWidth":1,"defaultVolume":999999}""");
            for (var strike = 0; strike < Strikes; strike++)
            {
                var series = Series(number, strike);
                Add(lines, $$"""{"type":"series","series":"{{series}}"}""");
                Add(lines, $$"""{"type":"awayQuote","series":"{{series}}","exchange":"CBOE","bid":0.95,"bidSize":9,"ask":1.15,"askSize":9}""");
                AddQuote(lines, series);
            }

            Add(lines, $$"""{"type":"underlyingOpen","underlying":"U{{number}}"}""");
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
                Add(lines, $$"""{"type":"cancel","participant":"{{Firm}}","id":"{{orders - 2}}"}""");
                continue;
            }

            var (price, tif) = step == 4 ? (1.10m, "IOC") : (0.90m + (random.Next(10) * 0.01m), "DAY");
            Trades += step == 4 ? 1 : 0;
            Add(lines, $$"""{"type":"order","id":"{{orders}}","series":"{{AnySeries()}}","participant":"{{Firm}}","capacity":"customer","side":"buy","quantity":1,"price":{{price}},"tif":"{{tif}}","protocol":"OTTO"}""");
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
            body.Write(message % (MakerMessagesToEachFirms + 1) == 0 ? FirmMessage(eachMessage) : MakerMessage(eachMessage));
        }

        return body.ToArray();
    }

    private static string Series(int underlying, int strike) => $"U{underlying}270115C{(50 + strike) * 1000:D8}";

    private static void Add(StringBuilder lines, FormattableString line) =>
        lines.Append(line.ToString(CultureInfo.InvariantCulture)).Append('\n');

    private string AnySeries() => Series(random.Next(Underlyings), random.Next(Strikes));

    private void AddQuote(StringBuilder lines, string series)
    {
        var (bid, ask, size) = (1.00m + (random.Next(5) * 0.01m), 1.06m + (random.Next(5) * 0.01m), random.Next(5_000, 9_000));
        Add(lines, $$"""{"type":"quote","series":"{{series}}","participant":"{{Maker}}","bid":{{bid}},"bidSize":{{size}},"ask":{{ask}},"askSize":{{size}}}""");
    }
}
