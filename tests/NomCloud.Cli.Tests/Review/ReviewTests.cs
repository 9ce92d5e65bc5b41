using static NomCloud.Cli.Tests.Review.Desk;

namespace NomCloud.Cli.Tests.Review;

/// <summary>What each column of the two files means.</summary>
public sealed class ReviewTests : IDisposable
{
    private const string Verdict = "outcome theoreticalPrice adjustedPrice";

    private static readonly string Market = Csv("time,series,bid,ask", "@09:00,S,2.50,3.00");

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void The_sample_gives_every_outcome() => Assert.Equal(
        [
            "at-the-open needsTheoreticalPrice - -", "fair-fill stands 4.35 -", "fat-finger adjusted 4.2 3.45",
            "customer-buy nullified 1.3 -", "gone-wide needsTheoreticalPrice - -",
            "found-overnight adjusted 4.35 5.35", "too-late untimely - -",
        ],
        desk.Results($"tradeId {Verdict}", Sample("trades.csv"), Sample("quotes.csv")));

    [Fact]
    public void Four_columns_are_enough_and_a_warning_says_what_was_assumed()
    {
        var trades = Csv("time,series,price,quantity", "@10:00,S,2.05,100", "", "@10:01,S,2.75,1");

        Assert.Equal(
            ["1 adjusted 2.5 2.2 2026-03-02T10:15:00-05:00", "2 stands 3 - 2026-03-02T10:16:00-05:00"],
            desk.Results($"tradeId {Verdict} deadline", trades, Market));
        Assert.Contains("missing capacity, which is taken as non-Customer: 2", desk.Warnings);
    }

    [Fact]
    public void Screening_reports_an_error_else_a_needed_price_else_the_earlier_deadline() => Assert.Equal(
        ["buyer nullified", "seller stands", "buyer needsTheoreticalPrice", "seller stands", "buyer stands"],
        desk.Results("filedBy outcome", Csv(
            "time,series,price,quantity,buyer_capacity,seller_capacity,bid,ask",
            "@10:00,S,3.40,1,customer,mm,2.50,3.00",
            "@10:00,S,2.10,1001,mm,mm,2.50,3.00",
            "@10:00,S,2.75,1,mm,mm,3.00,2.50",
            "@10:00,S,2.99,1,customer,mm,2.50,3.00",
            "@10:00,S,2.51,1,mm,customer,2.50,3.00")));

    [Fact]
    public void A_rows_own_nbbo_hides_the_look_back_so_a_wide_one_needs_a_price() => Assert.Equal(
        ["needsTheoreticalPrice - -", "adjusted 3.2 3.5", "adjusted 0.5 0.65", "needsTheoreticalPrice - -"],
        desk.Results(Verdict, Csv(
            "time,series,price,quantity,filed_by,bid,ask,theoretical_price",
            "@10:00,S,6.00,1,buyer,3.00,6.00,",
            "@10:00,S,6.00,1,buyer,3.00,6.00,3.20",
            "@10:00,S,6.00,1,buyer,0,0.50,3.20",
            "@10:00,S,6.00,1,buyer,0,0,")));

    [Fact]
    public void Only_an_order_filled_at_several_prices_is_priced_before_its_receipt() => Assert.Equal(
        ["2.5", "2.5", "2.1", "2.1", "2.1", "2.5", "2.5"],
        desk.Results(
            "theoreticalPrice",
            Csv(
                "time,series,price,quantity,filed_by,order_id,order_time",
                "@10:00:02,S,2.05,1,seller,sweep,@10:00:00", "@10:00:03,S,2.00,1,seller,sweep,@10:00:00",
                "@10:00:02,S,2.05,1,seller,flat,@10:00:00", "@10:00:03,S,2.05,1,seller,flat,@10:00:00",
                "@10:00:02,S,2.05,1,seller,,@10:00:00",
                "@10:00:03,S,2.00,1,seller,untimed,", "@10:00:00,S,2.05,1,seller,untimed,"),
            Csv("time,series,bid,ask", "@10:00:00,S,2.10,3.00", "@09:00,S,2.50,3.00")));

    [Theory]
    [InlineData("NOM,desk", null, "2.5")]
    [InlineData("NOM,OTHER", null, "2.9")]
    [InlineData("CBOE,DESK", null, "2.9")]
    [InlineData("BX,DESK", "bx", "2.5")]
    public void A_partys_quote_is_left_out_only_where_it_traded(string source, string? exchange, string theoretical) =>
        Assert.Equal([theoretical], desk.Results(
            "theoreticalPrice",
            Csv("time,series,price,quantity,filed_by,seller", "@10:00,S,2.05,1,seller,DESK"),
            Csv("time,series,bid,ask,exchange,participant", $"@09:00,S,2.90,3,{source}", "@09:30,S,2.50,3,CBOE,"),
            exchange is null ? [] : ["--exchange", exchange]));

    [Fact]
    public void Quotes_of_one_instant_take_effect_together() => Assert.Equal(["stands 6 -"], desk.Results(
        Verdict,
        Csv("time,series,price,quantity,filed_by", "@10:00,S,6,1,buyer"),
        Csv("time,series,bid,ask,exchange", "@09:59:55,S,3,,A", "@09:59:55,S,,6,B", "@09:00,S,0.50,3.10,B")));

    [Fact]
    public void Deadlines_follow_kind_linkage_late_close_and_special_closures() => Assert.Equal(
        [
            "untimely 2026-03-02T10:15:00-05:00", "adjusted 2026-03-02T10:30:00-05:00",
            "adjusted 2026-03-04T08:30:00-05:00", "adjusted 2027-01-15T17:00:00-05:00",
        ],
        desk.Results(
            "outcome deadline",
            Csv(
                "time,series,price,quantity,filed_by,filed_at,kind,linkage,late_close",
                "@10:00,S,9,1,buyer,@10:20,obvious,,", "@10:00,S,9,1,buyer,10:20,,TRUE,",
                    "@10:00,S,9,1,buyer,@10:20,,,",
                "2027-01-15 10:00,S,9,1,buyer,,Catastrophic,no,yes"),
            Csv(Market, "2027-01-15 09:00,S,2.50,3.00"),
            "--closed", "2026-03-03"));

    [Theory]
    [InlineData("@10:02:00,S,9,1,DESK,customer,mm,buyer,,", 200, "adjusted")]
    [InlineData("@10:02:00,S,9,1,DESK,customer,mm,,,", 200, "adjusted")]
    [InlineData("@10:09:00,S,9,1,DESK,customer,mm,buyer,,@10:01", 200, "adjusted")]
    [InlineData("@10:02:00,S,9,1,DESK,customer,customer,buyer,,", 199, "nullified")]
    [InlineData("@10:02:00,S,3,1,DESK,customer,mm,buyer,,", 199, "stands")]
    [InlineData("@10:02:00,S,3,1,DESK,customer,mm,,,", 0, "stands")]
    [InlineData("@10:02:00.001,S,9,1,DESK,customer,mm,buyer,,", 0, "nullified")]
    [InlineData("@10:02:00,S,9,1,OTHER,customer,mm,buyer,,", 0, "nullified")]
    [InlineData("@10:02:00,S,9,1,DESK,mm,customer,buyer,,", 0, "nullified")]
    [InlineData("@10:02:00,S,9,1,DESK,customer,mm,buyer,2026-03-04 10:00,", 0, "untimely")]
    public void The_two_hundredth_transaction_of_a_participants_customers(string last, int adjusted, string itsOutcome)
    {
        var outcomes = desk.Results("outcome", Csv(
        [
            "time,series,price,quantity,buyer,buyer_capacity,seller_capacity,filed_by,filed_at,order_time",
            .. Enumerable.Repeat("@10:00,S,9,1,DESK,customer,mm,buyer,,", 199),
            last,
        ]), Market);

        Assert.Equal((adjusted, itsOutcome), (outcomes.Count(outcome => outcome == "adjusted"), outcomes[^1]));
    }

    [Fact]
    public void Vendors_layouts_are_read_as_they_are()
    {
        var dataShop = Csv(
            "underlying_symbol,quote_datetime,root,expiration,strike,option_type,trade_size,trade_price,"
                + "trade_condition_id,best_bid,best_ask,number_of_exchanges,{exchange,bid,ask}[number_of_exchanges]",
            "^ABC,2026-03-02 11:00:00.000,ABCW,2026-06-19,75.000,P,7,1.0000,40,1.5000,1.6000,0",
            "^ABC,2026-03-02 10:00:00.000,ABCW,2026-06-19,75.000,P,7,1.0000,0,1.5000,1.6000,2,5,1.4,1.7,1,1.5,1.6");
        var thetaData = Csv(
            "symbol,expiration,strike,right,trade_timestamp,quote_timestamp,size,exchange,price,bid_size,bid,ask",
            "ABC,2026-06-19,75.500,CALL,@10:00:00.5,@09:58:00,7,6,1.55,10,1.50,1.60");

        Assert.Equal(["2 ABCW260619P00075000 1.5"], desk.Results("tradeId series theoreticalPrice", dataShop));
        Assert.Contains("cancel reports", desk.Warnings);
        Assert.Equal(["ABC260619C00075500 2026-03-02T10:00:00.5-05:00"], desk.Results("series time", thetaData));
    }

    [Fact]
    public void Other_headers_are_named_with_the_column_option()
    {
        var trades = Csv("When,series,price,Premium,quantity,kind", "@10:00,S,205,2.05,1,call");
        var quotes = Csv("Seen,series,bid,ask", "@09:00,S,2.50,3.00");
        string[] named = ["trades.time=When", "quotes.time=seen", "price=Premium", "kind="];

        Assert.Equal(
            ["adjusted 2.5 2.35"],
            desk.Results(Verdict, trades, quotes, [.. named.SelectMany(one => new[] { "--column", one })]));
    }

    [Theory]
    [InlineData("--column", "bid=Bdi", "no file has that header")]
    [InlineData("--column", "colour=Red", "the columns are time, price")]
    [InlineData("--column", "price", "name=header")]
    [InlineData("--time-zone", "trades=Mars", "not a zone")]
    [InlineData("--capacity", "retail", "not one of customer")]
    [InlineData("--series", "XYZ", "not an option symbol")]
    [InlineData("--closed", "soon", "not a date")]
    [InlineData("--encoding", "runes", "not a known encoding")]
    [InlineData("--quotes", "absent.csv", "no such file")]
    public void An_option_that_cannot_be_used_is_refused(string option, string value, string cause) =>
        Assert.Contains(cause, desk.Refusal(Sample("trades.csv"), null, option, value));

    [Fact]
    public void The_table_and_the_csv_keep_a_trade_id_as_text()
    {
        var trades = Csv("trade_id,time,series,price,quantity", "\"=1+1\u001b[2J\n\",@10:00,S,2.05,1");

        var table = desk.Output(trades, Market);

        Assert.Matches(
            @"\n=1\+1 \[2J +2026-03-02 10:00:00 +XYZ270115C00050000 +1 +2.05 +seller +adjusted +2.50 +2.35", table);
        Assert.Contains("    §6(c)(4)(A): The trade would be adjusted to 2.35", table);
        Assert.Contains("Trades: 1, adjusted: 1", table);
        Assert.Contains(
            "\r\n'=1+1\u001b[2J,2026-03-02T10:00:00-05:00,", desk.Output(trades, Market, "--format", "csv"));
    }

    private static string Sample(string name)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "NomCloud.sln")))
        {
            folder = folder.Parent ?? throw new FileNotFoundException("The tests are not inside the repository.");
        }

        return File.ReadAllText(Path.Combine(folder.FullName, "samples", "review", name));
    }
}
