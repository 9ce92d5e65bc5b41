namespace NomCloud.Files.Tests;

/// <summary>What is understood in a table of no known layout.</summary>
public sealed class PlainTableTests
{
    private const string Fill = $"10:41:07 ? 300 {Call} 3.20";

    [Theory]
    [InlineData(".ACME260717C40")]
    [InlineData(" -ACME260717C40")]
    [InlineData("ACME260717C40")]
    [InlineData("ACME 260717C40")]
    [InlineData("ACME--260717C00040000")]
    [InlineData("ACME_071726C40")]
    [InlineData("ACME 17JUL26 40.0 C")]
    [InlineData("ACME 100 (Weeklys) 17 JUL 26 40 CALL")]
    [InlineData("ACME 07/17/2026 40.00 C")]
    [InlineData("acme 7/17/2026 Call $40.00")]
    [InlineData("ACME 07/17/2026 00:00:00 EDT Call $40.00")]
    [InlineData("ACME US 07/17/26 C40 Equity")]
    [InlineData("ACME Jul 17 '26 $40 Call")]
    [InlineData("ACME Jul17'26 40 CALL")]
    [InlineData("ACME 2026-07-17 40C")]
    public void A_series_may_be_spelled(string symbol) => Assert.Equal(Call, SeriesSpelling.Read(symbol).ToString());

    [Theory]
    [InlineData("BRK B 17JUL26 402.5 P", "BRKB260717P00402500")]
    [InlineData(".ACME1260717P0.5", "ACME1260717P00000500")]
    [InlineData(".NDXP260717C21000", "NDXP260717C21000000")]
    [InlineData("ACME260717C40000", "")]
    [InlineData("ACME260717C0004000", "")]
    [InlineData("ACME 31JUN26 40 C", "")]
    public void A_symbol_is_read_exactly_or_not_at_all(string symbol, string series) =>
        Assert.Equal(series, SeriesSpelling.Read(symbol).ToString());

    [Theory]
    [InlineData("Time (CT)", "@09:41:07")]
    [InlineData("exec_time_pst", "@07:41:07")]
    [InlineData("TimeGMT", "@14:41:07")]
    [InlineData("Time (UTC+2)", "@16:41:07")]
    [InlineData("Date/Time [Europe/London]", "@15:41:07")]
    [InlineData("TransactTime", "@14:41:07")]
    [InlineData("Time", "20260616-14:41:07.000")]
    [InlineData("Time", "20260616;104107")]
    [InlineData("Time", "20260616104107")]
    [InlineData("Time", "@07:41:07 PDT")]
    [InlineData("Time", "@09:41:07 America/Chicago")]
    [InlineData("Time (CT)", "@14:41:07Z")]
    public void A_zone_may_stand_in_the_header_or_the_value(string header, string time) =>
        Assert.Equal([Fill], Fills(Table($"{header},symbol,qty,price", $"{time},S,300,3.20")));

    [Fact]
    public void A_zone_for_all_files_gives_way_to_fixs_and_a_files_own_does_not()
    {
        var chicago = Zone.Named("America/Chicago");
        var plain = Table("time,symbol,qty,price", "@09:41:07,S,300,3.20");
        var fix = Table("TransactTime,symbol,qty,price", "@09:41:07,S,300,3.20");

        Assert.Equal([Fill], Fills(plain with { DefaultZone = chicago }));
        Assert.Equal([Fill], Fills(fix with { Zone = chicago }));
        Assert.StartsWith("05:41:07", Fills(fix with { DefaultZone = chicago })[0]);
    }

    [Fact]
    public void A_zone_may_have_a_column() => Assert.Equal([Fill, Fill], Fills(Table(
        "date,time,Time Zone,symbol,qty,price", "@,09:41:07,CST,S,300,3.20", "@,144107,UTC,S,300,3.20")));

    [Theory]
    [InlineData("Time,Exec Time,Symbol,Quantity,LastQty,Price,LastPx", "@09:00,@10:41:07,S,500,300,3.00,3.20")]
    [InlineData("Time,Symbol,Status,Qty,Filled Qty,Price,Avg Price", "@10:41:07,S,Canceled,500,300,3.00,3.20")]
    public void A_fills_columns_come_before_its_orders(string header, string row) =>
        Assert.Equal([Fill], Fills(Table(header, row)));

    [Fact]
    public void A_positive_quantity_is_a_purchase_only_where_sales_are_negative() => Assert.Equal(
        [$"10:00:00 Buy 20 {Call} 4.30", $"10:01:00 Sell 300 {Call} 3.20"],
        Fills(Table("time,symbol,qty,price", "@10:00,S,20,4.30", "@10:01,S,(300),3.20")));

    [Fact]
    public void Rows_that_are_not_option_fills_are_passed_over()
    {
        var file = Table(
            "exec_id,time,symbol,status,qty,price",
            "1,@10:41:07,S,Filled,300,3.20", "2,@10:42,BRK.B,Filled,10.5,480.123456", "3,@10:43,S,Cancelled,300,3.20",
            "4,@10:44,S,Working,5,1.00", "5,@16:20,S,,2,0.00", "6,@17:00,,,,", "Subtotal ACME,,,,305,",
            "7,@11:02:11,S,Filled,20,4.30", "8,@11:20,S,Busted,20,4.30");

        Assert.Equal([Fill, $"11:02:11 ? 20 {Call} 4.30 cancelled"], Fills(file));
        Assert.Equal(7, TradesFile.Read(file).Summary.PassedOver.Sum(rows => rows.Count));
    }

    [Theory]
    [InlineData("time,symbol,strike,qty,price", "@10:00,ACME,40,1,3.20", "is not an option symbol")]
    [InlineData("time,symbol,description,qty,price", "@10:00,ACME,Call (ACME) 40,1,3.20", "is not an option symbol")]
    [InlineData("time,symbol,K,qty,price", "@10:00,ACME,40,1,3.20", "no row is in an option")]
    [InlineData("time,symbol,side,qty,price", "@10:00,S,buy,-1,3.20", "is negative in a purchase")]
    public void A_row_that_may_be_an_option_fill_is_never_passed_over(string header, string row, string message) =>
        Assert.Contains(message, Refusal(Table(header, row)));

    [Fact]
    public void A_bad_row_is_skipped_only_on_request()
    {
        List<string> warnings = [];
        var file = Table("time,symbol,qty,price", "@10:00,S,1,n/a", "@10:41:07,S,300,3.20", "@10:42,S");

        Assert.Contains("--skip-bad-rows", Refusal(file));
        Assert.Equal([Fill], Fills(file with { SkipsBadRows = true, Warn = warnings.Add }));
        Assert.Equal(["file, line 2", "file, line 4"], warnings.Select(warning => warning[..12]));
    }

    [Fact]
    public void A_fault_of_the_whole_file_names_its_option_and_is_not_skipped() => Assert.EndsWith(
        "(--date-order)",
        Refusal(Table("time;symbol;qty;price", $"02/03/2026 10:00;{Call};1;3") with { SkipsBadRows = true }));

    [Fact]
    public void Prices_may_be_for_a_whole_contract() => Assert.Equal(
        [Fill], Fills(Table("time,symbol,qty,price", "@10:41:07,S,300,320"), new(PricesPerContract: true)));

    [Theory]
    [InlineData("@10:00:05,", true)]
    [InlineData("@10:00:06,", false)]
    [InlineData("@10:30:00,@09:59:59", true)]
    [InlineData("@10:30:00,@10:29:00", false)]
    public void One_orders_fills_are_a_sweep_if_close_in_time_or_of_one_order_time(string times, bool isSweep)
    {
        var file = Table(
            "order_id,symbol,qty,price,time,order_time", "a,S,1,3.20,@10:00:00,@09:59:59", $"a,S,1,3.10,{times}");

        Assert.Equal([isSweep, isSweep], TradesFile.Read(file).Rows.Select(row => row.Trade.TakerAtSeveralPrices));
    }
}
