using System.Text.Json;
using static NomCloud.Cli.Tests.Review.Desk;

namespace NomCloud.Cli.Tests.Review;

/// <summary>Files that are read and reviewed in many parts, on several threads, give what one thread would.</summary>
public sealed class LongFileTests : IDisposable
{
    private const string OneTrade = "time,series,price,quantity\n@10:00:00.5,S,2.05,1";

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Each_trade_meets_its_own_quote_and_keeps_its_place_whatever_the_order_of_the_quotes()
    {
        var numbers = Enumerable.Range(0, 9_000).ToArray();
        var trades = Csv(numbers.Select(each => $"T{each},{Time(each + 0.5)},S,{Bid(each)},1,seller")
            .Prepend("trade_id,time,series,price,quantity,filed_by"));
        var shuffled = numbers.ToArray();
        new Random(18).Shuffle(shuffled);
        var quotes = Csv(shuffled.Select(each => $"{Time(each + 0.01)},S,{Bid(each)},{Bid(each) + 0.1m}")
            .Prepend("time,series,bid,ask"));

        var rows = desk.Output(trades, quotes, "--format", "csv").Split("\r\n")[1..^1].Select(row => row.Split(','));

        Assert.Equal(numbers.Select(each => $"T{each} {Bid(each)}"), rows.Select(cells => $"{cells[0]} {cells[8]}"));
        Assert.Equal(numbers.Select(each => $"T{each}"), desk.Results("tradeId", trades, quotes));

        static decimal Bid(int number) => 1 + (number * 0.01m);
    }

    [Fact]
    public void A_fault_far_down_the_quotes_names_its_line() => Assert.StartsWith(
        "quotes.csv, line 5002, column bid: 'x' is not a number",
        desk.Refusal(Csv(OneTrade), Csv(Quotes(5_000).Append("@10:00:00,S,x,2.10"))));

    [Theory]
    [InlineData(0)]
    [InlineData(140_000)]
    public void A_fault_in_the_trades_comes_before_one_in_the_quotes_and_stops_their_reading(int soundQuotes) =>
        Assert.StartsWith(
            "trades.csv, line 3, column price",
            desk.Refusal(Csv(OneTrade, "@10:00:01,S,x,1"), Csv(Quotes(soundQuotes).Append("@10:00:00,S,x,2.10"))));

    [Fact]
    public void Warnings_of_the_trades_come_before_those_of_the_quotes()
    {
        var trades = Csv([OneTrade, .. Enumerable.Repeat("@10:00:01,S,2.05,1", 2_000), "@10:00:01,S,x,1"]);

        desk.Output(trades, Csv(Quotes(1).Append("@10:00:00,S,x,2.10")), "--skip-bad-rows", "--format", "csv");

        Assert.Matches(@"warning: .*trades.csv, line 2003.*\nwarning: .*quotes.csv, line 3", desk.Warnings);
    }

    [Fact]
    public void Exactly_the_rows_that_the_later_edition_rules_differently_are_marked()
    {
        var random = new Random(2022);
        string Any(params string[] choices) => choices[random.Next(choices.Length)];
        string Capacity() => Any("customer", "marketMaker");
        var trades = Csv(Enumerable.Range(0, 600)
            .Select(each => $"{Time((each * 5) + 0.5)},S,{Any("0.50", "2.05", "2.60", "5.00")},1,{Capacity()},"
                + $"{Capacity()},{Any("", "buyer", "seller")},{Any("", Time(each * 5))},{Any("", "", "", "ISE")}")
            .Prepend("time,series,price,quantity,buyer_capacity,seller_capacity,filed_by,opened_at,own_quotes"));
        var quotes = Csv(Enumerable.Range(0, 200)
            .Select(
                each => $"{Time((each * 15) + 0.01)},S,{Any("2.00,2.10", "1.00,4.00", "1.00,4.00")},{Any("ISE", "C2")}")
            .Prepend("time,series,bid,ask,exchange"));
        var (first, later) = (Outcomes("2015"), Outcomes("2022"));

        var marked = desk.Output(trades, quotes, "--format", "json").Split('\n')[..^1]
            .Select(line => JsonElement.Parse(line).TryGetProperty("laterEdition", out _)).ToList();

        Assert.Equal(first.Zip(later, (one, other) => one != other), marked);
        Assert.Contains(true, marked);

        string[] Outcomes(string edition) =>
            desk.Results("outcome adjustedPrice", trades, quotes, "--edition", edition);
    }

    private static string Time(double seconds) =>
        $"@{new TimeOnly(10, 0).Add(TimeSpan.FromSeconds(seconds)):HH:mm:ss.fff}";

    private static IEnumerable<string> Quotes(int count) =>
        Enumerable.Repeat("@10:00:00,S,2.00,2.10", count).Prepend("time,series,bid,ask");
}
