using System.IO.Compression;
using System.Text;
using ZstdSharp;

namespace NomCloud.Files.Tests;

/// <summary>One made-up morning, as each broker and vendor would write it.</summary>
public sealed class LayoutTests
{
    private const string Sale = $"10:41:07 Sell 300 {Call} 3.20";
    private const string Purchase = $"11:02:11 Buy 20 {Call} 4.30";
    private const string LongLeg = "11:30:00 Buy 5 ACME260717P00037500 0.85 leg";
    private const string ShortLeg = "11:30:00 Sell 5 ACME260717P00040000 1.25 leg";

    [Theory]
    [InlineData("ibkr-flex.csv", "Flex", Sale, $"{Purchase} cancelled", LongLeg, ShortLeg)]
    [InlineData("ibkr-flex.xml", "Flex", Sale, Purchase)]
    [InlineData("ibkr-activity.csv", "activity statement", Sale, Purchase)]
    [InlineData("thinkorswim.csv", "thinkorswim", Sale, Purchase, LongLeg)]
    [InlineData("tastytrade.csv", "tastytrade", Sale, Purchase, LongLeg, ShortLeg)]
    [InlineData("webull.csv", "Webull", Sale, Purchase, LongLeg, ShortLeg)]
    [InlineData("fix.log", "FIX", Sale, $"{Purchase} cancelled", LongLeg)]
    [InlineData("databento-mbp-1.csv", "Databento", $"10:41:07 ? 300 {Call} 3.20")]
    public void A_layouts_fills_are_read_each_once(string fixture, string layout, params string[] fills)
    {
        Assert.Equal(fills, Fills(FileOf(Fixture(fixture))));
        Assert.Contains(layout, TradesFile.Read(FileOf(Fixture(fixture))).Summary.Layout);
    }

    [Theory]
    [InlineData("polygon-trades.csv")]
    [InlineData("thetadata-v3-trades.csv")]
    [InlineData("thetadata-v2-trades.csv")]
    [InlineData("dxfeed.csv")]
    [InlineData("datashop-trades.csv")]
    public void A_vendors_conditions_mark_cancelled_trades_and_legs(string fixture) => Assert.Equal(
        [Sale.Replace("Sell", "?"), $"{Purchase} cancelled".Replace("Buy", "?"), LongLeg.Replace("Buy", "?")],
        Fills(FileOf(Fixture(fixture))));

    [Theory]
    [InlineData("databento-mbp-1.csv", "10:40:55 S 4.20 x 4.35 22", "10:41:08 S 0.00 x 4.30 32")]
    [InlineData("databento-cbbo-1m.csv", "10:41:00 S 4.20 x 4.35 snapshot", "10:42:00 S 0.00 x 4.30 snapshot")]
    [InlineData("polygon-quotes.csv", "10:40:55 S 4.20 x 4.35", "10:41:08 S 0.00 x 4.30")]
    [InlineData("dxfeed.csv", "10:40:55 S 4.20 x 4.35", "10:41:08 S 0.00 x 4.30 Q")]
    [InlineData("datashop-quotes.csv", "10:41:00 S 4.20 x 4.35 snapshot", "10:42:00 S 0.00 x 4.30 snapshot")]
    public void A_layouts_quotes_are_read(string fixture, params string[] quotes) =>
        Assert.Equal(quotes.Select(quote => quote.Replace("S", Call)), Quotes(FileOf(Fixture(fixture))));

    [Fact]
    public void A_file_of_one_contract_needs_its_series_named()
    {
        var file = FileOf(Fixture("thetadata-v2-quotes.csv"));

        Assert.Contains("--series", Assert.Throws<UserFileException>(() => Quotes(file)).Message);
        Assert.Equal(
            [$"10:40:55 {Call} 4.20 x 4.35", $"10:41:08 {Call} 0.00 x 4.30"],
            Quotes(file with { Series = OptionSeries.Parse(Call) }));
    }

    [Fact]
    public void Every_row_that_is_passed_over_is_counted() => Assert.Equal(
        [
            new(RowKind.Total.Name, 2, 9), new(RowKind.Cancel.Name, 1, 13), new(RowKind.OtherInstrument.Name, 3, 16),
            new(RowKind.Expiry.Name, 1, 19),
        ],
        TradesFile.Read(FileOf(Fixture("ibkr-flex.csv"))).Summary.PassedOver);

    [Fact]
    public void A_statement_that_hides_its_executions_is_read_by_its_orders()
    {
        var orders = Lines("ibkr-activity.csv").Where(line => !line.Contains(",Trade,"));

        var row = TradesFile.Read(Table(orders.Select(line => line.Replace("-300,3.2,", "-300,3.233333333,")))).Rows[0];

        Assert.Equal(("3.2333", true), (row.Trade.Price.ToString(), row.IsAveragePrice));
    }

    [Fact]
    public void A_statements_trades_may_lie_far_down()
    {
        var lines = Lines("thinkorswim.csv").Select(line => line.Replace("@", "")).ToList();
        lines.InsertRange(5, Enumerable.Repeat(lines[4], 5000));

        Assert.Equal([Sale, Purchase, LongLeg], Fills(Table(lines)));
    }

    [Fact]
    public void A_trades_section_may_be_copied_out_of_its_statement() => Assert.Equal(
        [Sale, Purchase], Fills(Table(Lines("ibkr-activity.csv")[9..15].Select(line => line.Split(',', 3)[2]))));

    [Fact]
    public void A_remark_between_two_trades_does_not_end_their_section()
    {
        var lines = Lines("thinkorswim.csv").Select(line => line.Replace("@", "")).ToList();
        lines.InsertRange(13, ["Checked", ",-,-,-,each,-,-,-,USD,-,USD,USD,-"]);

        Assert.Equal([Sale, Purchase, LongLeg], Fills(Table(lines)));
    }

    [Fact]
    public void A_record_that_no_header_describes_is_refused() => Assert.Contains(
        "line 10: no header describes rows that begin with 'TimeAndSales'",
        Refusal(Table(Lines("dxfeed.csv").Select((line, index) => index == 9 ? line.Replace("Sale", "Sales") : line))));

    [Theory]
    [InlineData("\u0001", "\n")]
    [InlineData("\u0001", "")]
    [InlineData("^A", "\r\n")]
    [InlineData(" | ", "\n")]
    public void A_fix_log_may_have_any_separator(string separator, string lineEnd)
    {
        var file = Table(string.Join(lineEnd, Lines("fix.log")).Replace("|", separator));

        var sale = TradesFile.Read(file).Rows[0].Trade;

        Assert.Equal([Sale, $"{Purchase} cancelled", LongLeg], Fills(file));
        Assert.Equal((Capacity.Customer, Price.FromDollars(3)), (sale.Seller.Capacity, sale.Seller.Limit));
    }

    [Fact]
    public void A_fix_message_that_is_cut_short_is_refused() => Assert.Contains(
        "line 4, column CheckSum: the message is cut short",
        Refusal(Table([.. Lines("fix.log")[..3], Lines("fix.log")[3].Split("0|204")[0]])));

    [Theory]
    [InlineData("Run Date,Action,Symbol,Description,Type,Quantity,Price ($)", "Fidelity")]
    [InlineData("Date,Action,Symbol,Description,Quantity,Price,Fees & Comm,Amount", "Schwab")]
    [InlineData("Activity Date,Process Date,Instrument,Description,Trans Code,Quantity,Price,Amount", "Robinhood")]
    public void A_history_with_no_time_of_day_is_refused_with_what_to_ask_for(string header, string broker) =>
        Assert.Matches($"from {broker}, which has no time of day.*ask the broker", Refusal(Table("", header)));

    [Theory]
    [InlineData("gzip")]
    [InlineData("zstd")]
    [InlineData("zip")]
    public void A_compressed_file_is_unpacked_but_never_an_upload(string kind)
    {
        using var packed = new MemoryStream();
        using (var archive = kind == "zip" ? new ZipArchive(packed, ZipArchiveMode.Create) : null)
        using (var content = archive?.CreateEntry("day.csv").Open()
            ?? (kind == "gzip" ? new GZipStream(packed, CompressionLevel.Fastest) : new CompressionStream(packed)))
        {
            content.Write(Fixture("ibkr-activity.csv"));
        }

        Assert.Equal([Sale, Purchase], Fills(FileOf(packed.ToArray())));
        Assert.Throws<UserFileException>(() => Fills(UserFile.Of("upload", packed.ToArray())));
        Assert.Throws<UserFileException>(() => Fills(FileOf(packed.ToArray()[..^60])));
    }

    [Fact]
    public void Damage_to_any_layout_ends_in_a_result_or_a_message()
    {
        var random = new CsCheck.PCG(stream: 1, seed: 16);
        var fixtures = Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Fixtures")).Order().ToList();
        var alphabet = "0123456789,;.:-/\"\n|=<& @CP"u8.ToArray();
        for (var run = 0; run < 1500; run++)
        {
            var file = File.ReadAllBytes(fixtures[run % fixtures.Count]);
            for (var edits = 1 + random.Next(4); edits > 0; edits--)
            {
                file[random.Next((uint)file.Length)] = alphabet[random.Next((uint)alphabet.Length)];
            }

            var error = Record.Exception(() => run % 3 == 0 ? Quotes(FileOf(file)) : Fills(FileOf(file)));

            Assert.True(error is null or UserFileException, $"Run {run}: {error}");
        }
    }

    private static string[] Lines(string fixture) => Encoding.UTF8.GetString(Fixture(fixture)).Split('\n');
}
