using System.Text.RegularExpressions;
using static NomCloud.Cli.Tests.Review.Desk;

namespace NomCloud.Cli.Tests.Review;

/// <summary>What a desk is told: how its files were read, what is in doubt, and what to do.</summary>
public sealed class ReportTests : IDisposable
{
    private static readonly string Market = Csv("time,series,bid,ask", "@09:31:07.5,S,2.50,3.00");

    private static readonly string Morning = Csv(
        "id,time,series,side,price,quantity",
        "fair,@09:45:00,S,buy,2.75,1", "theirs,@10:02:00,S,buy,2.05,10", "ours,@10:00:05,S,sell,1.05,100");

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Each_row_has_the_owners_side_and_gain_in_the_files_order() => Assert.Equal(
        ["fair buy 0 0", "theirs buy -300 300", "ours sell 11500 11500"],
        desk.Results("tradeId ownSide gain atStake", Morning, Market));

    [Fact]
    public void The_owners_capacity_goes_to_the_owners_side() => Assert.Equal(
        ["nullified -450 2026-03-02T10:17:00-05:00", "nullified 14500 2026-03-02T10:30:05-05:00"],
        desk.Results("outcome gain deadline", Morning, Market, "--capacity", "customer")[1..]);

    [Fact]
    public void The_table_has_totals_and_then_errors_by_deadline_as_what_would_happen()
    {
        var table = desk.Output(Morning, Market);

        Assert.Equal(
            ["ours", "theirs", "fair"], Regex.Matches(table, @"(?m)^(\w+) +2026").Select(row => row.Groups[1].Value));
        Assert.Contains("You can file on 1 trade, with $11,500.00 in your favour.", table);
        Assert.Contains("The other side can file on 1 trade, with $300.00 against you.", table);
        Assert.Matches(@"10:00:05 .* you +adjusted +2.50 +2.20 +\+\$11,500.00 +09:31:07 +2026-03-02 10:15:05", table);
        Assert.Contains("as a Catastrophic Error until 2026-03-03 08:30:00, and would be adjusted to 1.50", table);
        Assert.DoesNotMatch(
            "Filed at|trade is (adjusted|nullified)|trade stands", desk.Output(Morning, Market, "--explain"));
    }

    [Fact]
    public void Standard_error_says_how_each_file_was_read()
    {
        desk.Output(
            Csv("Time (CT),Symbol,Price,LastPx,Qty", "@09:00:05,S,1,2.05,1", "@09:00:06,XYZ,50,50,100"), Market);

        Assert.Contains("trades.csv: read as a plain table", desk.Warnings);
        Assert.Contains("1, from 2026-03-02 10:00:05 to 2026-03-02 10:00:05 Eastern", desk.Warnings);
        Assert.Contains("price = 'LastPx' (not 'Price')", desk.Warnings);
        Assert.Contains("America/Chicago, from the header 'Time (CT)'", desk.Warnings);
        Assert.Matches(@"passed over: stock .*: 1 \(first at line 3\)", desk.Warnings);
        Assert.Contains("Eastern, assumed; --time-zone", desk.Warnings);
    }

    [Theory]
    [InlineData("@10:00:45,S,2.05", "")]
    [InlineData("@16:15:00,S,2.75", "")]
    [InlineData("@16:15:01,S,2.75", "outsideHours")]
    [InlineData("2026-03-07 10:00:00,S,2.75", "outsideHours")]
    [InlineData("@10:01:00,XYZ260227C00050000,2.75", "expiredSeries")]
    [InlineData("@10:01:00,S,275", "farFromQuotes")]
    [InlineData("@10:00,S,2.05", "coarseTime")]
    [InlineData("@10:00:20,S,2.05", "coarseTime")]
    [InlineData("@10:00:20.000,S,2.05", "")]
    [InlineData("@10:00,S,2.30", "")]
    public void A_row_in_doubt_is_marked(string trade, string code)
    {
        var output = desk.Output(
            Csv("time,series,price,quantity", $"{trade},1"),
            Csv("time,series,bid,ask", "@09:59:00.000,S,2.00,2.20", "@10:00:20.400,S,2.50,3.00"),
            "--format", "csv");

        Assert.Matches($@",{code},,,,,(""No other series.*"")?,,\s*$", output);
        Assert.Equal(code != "", desk.Warnings.Contains($"trades marked {code}"));
    }

    [Theory]
    [InlineData("@10:00:00", true)]
    [InlineData("@10:00:07", false)]
    public void Quotes_that_come_by_the_clock_are_taken_for_samples(string third, bool areSampled) => Assert.Equal(
        areSampled,
        desk.Results(
            "warnings",
            Csv("time,series,price,quantity", "@10:00:55,S,2.05,1"),
            Csv("time,series,bid,ask", "@09:58:00,S,2.5,3", "@09:59:00,S,2.5,3", $"{third},S,2.5,3"))[0]
            .Contains("sampledQuotes"));

    [Fact]
    public void A_quote_of_another_day_is_never_used()
    {
        var trades = Csv("time,series,price,quantity", "2026-03-03 10:00:00,S,2.05,1");

        Assert.Equal(["needsTheoreticalPrice -"], desk.Results("outcome quoteTime", trades, Market));
        Assert.Contains("trades with no quote before them: 1", desk.Warnings);
    }

    [Theory]
    [InlineData("@09:59:00", "trades more than 15 minutes after the quotes end: 1", true)]
    [InlineData("@13:59:00", "after the quotes end", false)]
    [InlineData("@18:59:00", "give --time-zone quotes=ZONE", true)]
    [InlineData("@18:59:00Z", "give --time-zone quotes=ZONE", false)]
    public void Quotes_that_end_early_or_seem_to_be_in_another_zone_are_warned_of(string at, string words, bool warns)
    {
        var quotes = Csv("time,series,bid,ask", $"{at},S,2.00,2.10");

        desk.Output(Csv("time,series,price,quantity", "@14:00:00,S,2.05,1"), quotes);

        Assert.Equal(warns, desk.Warnings.Contains(words, StringComparison.Ordinal));
    }

    [Fact]
    public void The_quotes_may_be_several_files()
    {
        var later = desk.Save("later.csv", Csv("Time UTC,Symbol,Bid,Ask", "@15:01:00,S,2.00,2.20"));

        Assert.Equal(["stands", "stands", "adjusted"], desk.Results("outcome", Morning, Market, "--quotes", later));
    }

    [Fact]
    public void The_trades_may_be_named_after_the_quotes()
    {
        var command = new Cli.Review.ReviewCommand();

        var request = command.RequestOf(command.Parse("--quotes a.csv b.csv trades.csv"));

        Assert.Equal(["trades.csv", "a.csv", "b.csv"], request.QuotesPaths.Prepend(request.TradesPath));
    }

    [Fact]
    public void The_page_has_a_chart_for_each_error_and_keeps_users_text_as_text()
    {
        var page = desk.Output(Morning.Replace("theirs", "<img src=x>{0}'"), Market, "--format", "html");

        Assert.Equal(2, Regex.Count(page, "<svg "));
        Assert.Contains("Just prior it was 2.50 x 3.00", page);
        Assert.Contains("&lt;img src=x&gt;{0}&#39;", page);
        Assert.DoesNotMatch("<img|<script|<link|https?:|url\\(|NaN", page);
        Assert.DoesNotContain(Path.GetTempPath(), page);
    }
}
