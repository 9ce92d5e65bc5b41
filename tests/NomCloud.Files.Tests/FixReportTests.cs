namespace NomCloud.Files.Tests;

/// <summary>The many ways in which FIX reports a fill, and takes it back.</summary>
public sealed class FixReportTests
{
    private const string Series = "55=ACME|541=20260717|201=1|202=40";
    private const string Terms = $"{Series}|32=10|31=3.20|60=20260616-14:41:07";
    private const string Later = $"{Series}|32=10|31=3.20|60=20260616-15:00:00|54=2";
    private const string Sale = $"10:41:07 Sell 10 {Call} 3.20";

    [Theory]
    [InlineData("571=R1")]
    [InlineData("571=R1|487=0|856=0|150=F")]
    [InlineData("571=R1|150=0")]
    [InlineData("1003=T1")]
    public void A_trade_capture_report_is_a_fill(string tags) =>
        Assert.Equal([Sale], Fills(Log($"35=AE|{tags}|{Terms}|552=1|54=2")));

    [Theory]
    [InlineData("571=R1", "571=R2|572=R1|487=1", "cancelled")]
    [InlineData("571=R1|17=E1", "571=R2|572=R1|487=1", "cancelled")]
    [InlineData("571=R1|17=E1", "571=R2|17=E2|572=R1|856=6", "cancelled")]
    [InlineData("571=R1|17=E1", "571=R2|17=E1|856=7", "cancelled")]
    [InlineData("571=R1|1003=T1", "571=R2|1003=T1|487=4", "cancelled")]
    [InlineData("571=R1|1003=T1|17=E1", "571=R2|1003=T2|1126=T1|487=5", "cancelled")]
    [InlineData("571=R1", "571=R2|572=R1|150=4", "cancelled")]
    [InlineData("571=R1", "571=R2|572=R1|150=H", "cancelled")]
    [InlineData("571=R1|17=E1", "571=R2|572=R1|487=2", "corrected")]
    [InlineData("571=R1", "571=R2|572=R1|856=5", "corrected")]
    public void A_later_capture_report_marks_the_trade_that_it_names(string first, string second, string mark) =>
        Assert.Equal(
            [$"{Sale} {mark}", Sale],
            Fills(Log($"35=AE|{first}|{Terms}|54=2", $"35=AE|571=Other|{Terms}|54=2", $"35=AE|{second}|{Later}")));

    [Fact]
    public void A_report_of_both_sides_gives_each_its_capacity_and_has_no_own_side()
    {
        var row = TradesFile.Read(Log($"35=AE|571=R1|{Terms}|552=2|54=2|47=M|54=1|204=0")).Rows.Single();

        Assert.Equal(
            (null, Capacity.Customer, Capacity.MarketMaker),
            (row.OwnSide, row.Trade.Buyer.Capacity, row.Trade.Seller.Capacity));
    }

    [Theory]
    [InlineData("")]
    [InlineData("|55=ACME")]
    [InlineData("|55=ACME|167=OPT")]
    public void A_bust_need_not_spell_out_the_series(string tags) => Assert.Equal(
        [$"{Sale} cancelled"], Fills(Log($"35=8|17=1|150=F|{Terms}|54=2", $"35=8|17=2|19=1|150=H{tags}")));

    [Fact]
    public void A_bust_may_name_the_correction_before_it() => Assert.Equal(
        [$"{Sale} cancelled corrected"],
        Fills(Log($"35=8|17=1|150=F|{Terms}|54=2", $"35=8|17=2|19=1|150=G|{Later}", $"35=8|17=3|19=2|150=H|{Later}")));

    [Fact]
    public void Two_sessions_may_use_one_id_for_different_fills() => Assert.Equal(
        [Sale, Sale.Replace("3.20", "3.25")],
        Fills(Log($"35=8|17=1|150=F|{Terms}|54=2", $"35=8|17=1|150=F|{Terms.Replace("3.20", "3.25")}|54=2")));

    [Theory]
    [InlineData("15=EUR")]
    [InlineData("167=OPT|461=OCAFPS")]
    public void An_option_abroad_or_on_a_future_is_passed_over(string tags) =>
        Assert.Empty(Fills(Log($"35=8|17=1|150=F|{tags}|{Terms}|54=2")));

    [Fact]
    public void A_complex_order_with_no_report_of_its_legs_is_warned_of()
    {
        List<string> warnings = [];

        Fills(Log("35=8|17=1|150=F|442=3|55=ACME|167=MLEG|32=5|31=0.40") with { Warn = warnings.Add });

        Assert.Contains(warnings, warning => warning.Contains("reported only as a whole"));
    }

    [Fact]
    public void A_log_may_begin_with_much_else_and_leave_out_the_begin_string() => Assert.Equal(
        [Sale],
        Fills(Table([.. Enumerable.Repeat("INFO loading series", 2000), $"IN 35=8|17=1|150=F|{Terms}|54=2"])));

    [Fact]
    public void A_table_may_have_the_codes_of_PutOrCall() => Assert.Equal(
        [Sale],
        Fills(Table(
            "TransactTime,Symbol,MaturityDate,PutOrCall,StrikePrice,Side,Price,LastQty,LastPx",
            "20260616-14:41:07,ACME,20260717,1,40,2,3.00,10,3.20")));

    private static UserFile Log(params string[] messages) =>
        Table(messages.Select(message => $"8=FIX.4.4|9=0|{message}|10=000|"));
}
