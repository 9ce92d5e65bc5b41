using System.Text;
using NomCloud.Files.Tests;
using static NomCloud.Cli.Tests.Review.Desk;

namespace NomCloud.Cli.Tests.Review;

/// <summary>Files as people, Windows and spreadsheets save them give the clean file's result, or a message.</summary>
public sealed class RealFileTests : IDisposable
{
    private const string Header = "trade_id,time,series,price,quantity,bid,ask";
    private const string Row = "é1,@14:00:00.25,S,1250.00,1200,1200.00,1200.50";

    private static readonly string Clean = Csv(Header, Row);

    private readonly Desk desk = new();

    public static TheoryData<string> Layouts =>
    [
        Clean.Replace("\n", "\r\n") + "\r\n\r\n",
        Clean.Replace('\n', '\r'),
        Clean.Replace(',', '\t'),
        Clean.Replace(",", " | "),
        "sep=;\n" + Clean.Replace(',', ';').Replace('.', ',').Replace("1200;", "1.200;").Replace("1250", "1\u00a0250"),
        Csv("Fills, \"March\"", ",,", "# exported", Header, "  ", Row, ",,,,,,", Header, "Total,,,1250.00,1200,,"),
        Csv(" Trade ID ,Execution Time,OCC Symbol,Price ($),QTY,Best Bid,Offer,Notes", Row + ",\"a\nb, \"\"c\"\"\""),
        Csv(Header, "\"=\"\"é1\"\"\",@14:00:00.25,O:XYZ270115C00050000,"
            + "\"$1,250.00\", \"1,200\",1.2E+03,1200.4999999999998"),
        Csv(
            "id,date,time,root,expiry,strike,put/call,price,quantity,bid,ask",
            "é1,3/2/26,2:00:00.25 PM,xyz,1/15/2027,$50,Call,1250,1200.0,1200,1200.5"),
    ];

    public void Dispose() => desk.Dispose();

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Another_layout_gives_the_same_result(string trades) => AssertClean(Encoding.UTF8.GetBytes(trades));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16", false)]
    public void Unicode_is_recognized(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);

        AssertClean([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]);
    }

    [Fact]
    public void A_code_page_must_be_named()
    {
        var bytes = Encoding.Latin1.GetBytes(Clean);

        AssertClean(bytes, "--encoding", "windows-1252");
        Assert.Contains(
            "line 2, column trade_id", Assert.Throws<UnusableInputException>(() => AssertClean(bytes)).Message);
    }

    [Fact]
    public void A_workbooks_table_is_found_and_its_error_cells_are_not_taken_for_empty_ones()
    {
        object[] row = ["é1", new DateTime(2026, 3, 2, 14, 0, 0, 250), "XYZ270115C00050000", 1250, 1200, 1200, 1200.5];
        var broken = Workbook.Of([Header.Split(','), [.. row[..^1], "#N/A"]]);

        AssertClean(Workbook.Of([["Notes"]], [["March fills"], [], Header.Split(','), row]));
        Assert.Contains("line 2, column ask", Assert.Throws<UnusableInputException>(() => AssertClean(broken)).Message);
        Assert.Contains("workbook", Assert.Throws<UnusableInputException>(() => AssertClean(broken[..200])).Message);
    }

    [Theory]
    [InlineData("2026-03-02 19:00:00.25Z")]
    [InlineData("2026-03-03T00:30:00.250000001+0530")]
    [InlineData("2026/03/02 14:00:00.25 EST")]
    [InlineData("2026/03/02 11:00:00.25 PST")]
    [InlineData("03/02/2026 02:00:00.25 pm ET")]
    [InlineData("02.03.2026 14:00:00.25")]
    [InlineData("2-Mar-26 14:00:00.25")]
    [InlineData("\"March 2, 2026, 2:00:00.25 PM\"")]
    [InlineData("20260302 14:00:00.25")]
    [InlineData("46083.5833362269")]
    [InlineData("1772478000.25")]
    [InlineData("1772478000250000000")]
    public void A_time_may_be_spelled(string time) =>
        AssertClean(Encoding.UTF8.GetBytes(Csv(Header, Row.Replace("@14:00:00.25", time))));

    [Fact]
    public void An_ambiguous_date_is_settled_by_a_later_one_or_read_the_us_way_with_a_warning()
    {
        string[] rows = ["time,series,price,quantity", "02/03/2026 10:00,S,2,1", "13/03/2026 10:00,S,2,1"];

        Assert.StartsWith("2026-03-02", desk.Results("time", Csv(rows))[0]);
        Assert.StartsWith("2026-03-02", desk.Results("time", Csv(rows[..2]), null, "--date-order", "dayFirst")[0]);
        Assert.StartsWith("2026-02-03", desk.Results("time", Csv(rows[..2]))[0]);
        Assert.Contains("line 2, column time: '02/03/2026 10:00' is read month first", desk.Warnings);
        Assert.Contains("'02/03/2026 10:00' may be", desk.Refusal(Csv(rows[..2]).Replace(',', ';')));
        Assert.Contains("line 4", desk.Refusal(Csv([.. rows, "03/14/2026 10:00,S,2,1"])));
    }

    [Fact]
    public void An_ambiguous_number_is_settled_by_a_later_one_or_refused()
    {
        var trades = Csv("time,series,price,quantity", "@10:00,S,1_250,1").Replace(',', ';').Replace('_', ',');
        var later = Csv("\n@10:00,S,").Replace(',', ';');

        Assert.Equal("1.25", desk.Results("price", $"{trades}{later}2,05;1")[0]);
        Assert.Equal("1250", desk.Results("price", $"{trades}{later}2.05;1")[0]);
        Assert.Equal("1.25", desk.Results("price", trades, null, "--decimal-mark", "comma")[0]);
        Assert.Equal("1 1250", desk.Results("price quantity", trades.Replace("1,250;1", "1;1,250"))[0]);
        Assert.Contains("line 2, column price: '1,250' may hold decimals or thousands", desk.Refusal(trades));
    }

    [Theory]
    [InlineData("1250.00", "", "column price: it is empty")]
    [InlineData("1250.00", "NaN", "column price: 'NaN' is not a number")]
    [InlineData("1250.00", "\"12,50.00\"", "column price: '12,50.00' is not a number")]
    [InlineData("1250.00", "(2.05)", "column price: -2.05 is negative")]
    [InlineData("1250.00", "1e300", "column price: '1e300' is not a number")]
    [InlineData("1250.00", "2.00001", "column price: 2.00001 is finer than 0.0001")]
    [InlineData("1250.00", "1,250.00", "column 8: '1200.50' lies beyond the last header")]
    [InlineData(",1200,", ",1.5,", "column quantity: '1.5' is not a whole number")]
    [InlineData(",1200,1200.00,1200.50", "", "column quantity: the row ends after 4 of 7 cells")]
    [InlineData(",S,", ",XYZ2701C5,", "column series: 'XYZ2701C5' is not an option symbol")]
    [InlineData("@14:00:00.25", "2026-03-02", "column time: '2026-03-02' has no time of day")]
    [InlineData("@14:00:00.25", "00:00.3", "column time: '00:00.3' has lost its hour")]
    [InlineData("@14:00:00.25", "14:00:00", "column time: '14:00:00' has no date")]
    [InlineData("@14:00:00.25", "@14:00 IST", "column time: '2026-03-02T14:00 IST' is not a time")]
    [InlineData("é1", "5\" off", "cell 1 has a quote (\") that is not closed")]
    public void A_value_that_cannot_be_used_is_named_with_its_place(string part, string instead, string message)
    {
        var refusal = desk.Refusal(Csv(Header, Row, Row.Replace(part, instead), Row));

        Assert.StartsWith("trades.csv, line 3", refusal);
        Assert.Contains(message, refusal);
    }

    [Theory]
    [InlineData("", "trades.csv: it is empty")]
    [InlineData("\u001f\u008b\u0008\0", "trades.csv: it is not a CSV, TSV or xlsx file")]
    [InlineData("Title\ntime;series;cost;quantity", "trades.csv, line 2, column price: not among the headers 'time'")]
    [InlineData("time,price,quantity", "trades.csv, line 1, column series: not among the headers")]
    [InlineData("time,series,price,Price,quantity", "trades.csv, line 1, column price: two columns have this header")]
    public void A_file_without_a_usable_header_is_refused(string trades, string message) =>
        Assert.StartsWith(message, desk.Refusal(trades));

    [Fact]
    public void Damage_anywhere_ends_in_a_result_or_a_message()
    {
        var random = new CsCheck.PCG(stream: 1, seed: 9);
        var files = Layouts.Select(layout => Encoding.UTF8.GetBytes(layout.Data)).ToList();
        var alphabet = "0123456789,;.:-/\"\n\t $(E+"u8.ToArray();
        for (var run = 0; run < 1500; run++)
        {
            byte[] file = [.. files[run % files.Count]];
            for (var edits = 1 + random.Next(3); edits > 0; edits--)
            {
                file[^(int)(1 + random.Next(80))] = alphabet[random.Next((uint)alphabet.Length)];
            }

            var error = Record.Exception(() => desk.Output(file, null));

            Assert.True(error is null or UnusableInputException, $"Run {run}: {error}");
        }
    }

    private void AssertClean(byte[] trades, params string[] options) => Assert.Equal(
        desk.Output(Clean, null, "--format", "json"), desk.Output(trades, null, ["--format", "json", .. options]));
}
