namespace NomCloud.Files.Tests;

/// <summary>What else the brokers and vendors write, by their other settings and products.</summary>
public sealed class LayoutVariantTests
{
    private const string Sale = $"10:41:07 Sell 3 {Call} 3.20";
    private const string Print = $"10:41:07 ? 3 {Call} 3.20";

    [Theory]
    [InlineData("SPX", "18 JUN 26", "SPX260618")]
    [InlineData("SPX", "17 JUL 26", "SPX260717")]
    [InlineData("SPX", "16 JUL 26", "SPXW260716")]
    [InlineData("$SPX", "24 JUL 26", "SPXW260724")]
    [InlineData("NDX", "24 JUL 26", "NDXP260724")]
    [InlineData("SPY", "24 JUL 26", "SPY260724")]
    public void An_index_that_stands_for_its_root_is_told_by_the_expiration(string name, string day, string series) =>
        Assert.Equal(
            [$"10:41:07 Sell 3 {series}C06000000 3.20"],
            Fills(Table(
                "Exec Time,Spread,Side,Qty,Pos Effect,Symbol,Exp,Strike,Type,Price",
                $"6/16/26 10:41:07,SINGLE,SELL,-3,TO OPEN,{name},{day},6000,CALL,3.20")));

    [Theory]
    [InlineData("Treasury Bills,USD,912797AA1 4.5%")]
    [InlineData("Options On Futures - Held with a UK affiliate,USD,ES 17JUL26 6000 P")]
    public void A_statements_asset_category_says_what_is_an_option(string other) => Assert.Equal(
        [Sale],
        Fills(Table(
            "Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Date/Time,Quantity,T. Price",
            $"Trades,Data,Order,{other},@10:00:00,1,99.2",
            "Trades,Data,Order,Equity and Index Options - Held with a UK affiliate,USD,S,@10:41:07,-3,3.2")));

    [Fact]
    public void A_flex_query_of_few_fields_shows_a_cancel_by_its_code() => Assert.Equal(
        [$"{Sale} cancelled"],
        Fills(Table(
            "DateTime,Symbol,Quantity,TradePrice,Notes/Codes", "@10:41:07,S,-3,3.2,O", "@11:00:00,S,3,3.2,Ca")));

    [Fact]
    public void Trader_Workstations_export_names_the_series_beside_the_underlying() => Assert.Equal(
        [Sale, "10:42:00 Buy 1 SPXW260717P06000000 9.10"],
        Fills(Table(
            "Security Type,Strike,Put/Call,Fin Instrument,Action,Quantity,Symbol,Price,Time,Date",
            "STK,,,ACME,BOT,100,ACME,41.10,10:00:00,20260616",
            "OPT,40,CALL,ACME Jul17'26 40 CALL,SLD,3,ACME,3.20,10:41:07,20260616",
            "OPT,6000,PUT,SPX (SPXW) Jul17'26 6000 PUT,BOT,1,SPX,9.10,10:42:00,20260616",
            "BAG,,,ACME Jul17 40/45 Bull Call,BOT,5,ACME,0.40,10:43:00,20260616")));

    [Theory]
    [InlineData("Filled Avg Price", "Filled Qty")]
    [InlineData("Average Filled Price", "Quantity Filled")]
    public void What_was_filled_comes_before_what_was_ordered(string price, string quantity) => Assert.Equal(
        [Sale],
        Fills(Table($"Filled Time,Symbol,B/S,Quantity,Price,{quantity},{price}", "@10:41:07,S,Sell,9,3.00,3,3.20")));

    [Theory]
    [InlineData("40000")]
    [InlineData("40000.0")]
    [InlineData("40.0")]
    public void A_ThetaData_strike_is_in_tenths_of_a_cent_or_in_dollars(string strike) => Assert.Equal(
        [Print],
        Fills(Table(
            "root,expiration,strike,right,ms_of_day,condition,size,price,date",
            $"ACME,20260717,{strike},C,38467000,18,3,3.2,20260616")));

    [Fact]
    public void A_ThetaData_flat_file_of_quotes_is_snapshots() => Assert.Equal(
        [$"10:40:55 {Call} 4.20 x 4.35 snapshot"],
        Quotes(Table(
            "root,expiration,strike,right,interval_ms_of_day,quote_ms_of_day,bid,ask,date",
            "ACME,20260717,40.0,C,38460000,38455000,4.2,4.35,20260616")));

    [Theory]
    [InlineData("sip_timestamp,ticker,size,price,conditions", 202)]
    [InlineData("trade_timestamp,symbol,size,price,condition,ext_condition1", 2)]
    [InlineData("quote_datetime,symbol,trade_size,trade_price,trade_condition_id", 13)]
    public void A_late_report_is_marked(string header, int condition) =>
        Assert.Equal([$"{Print} late"], Fills(Table(header, $"@10:41:07-04:00,S,3,3.20,{condition}")));

    [Fact]
    public void The_records_of_all_exchanges_are_read_though_one_exchanges_come_first() => Assert.Equal(
        [Print, Print.Replace("10:41", "10:42")],
        Fills(Table(
            "#=TimeAndSale,EventSymbol,Time,Price,Size,BidPrice,AskPrice",
            "TimeAndSale&C,S,@10:41:07,3.2,3,4.2,4.35",
            "TimeAndSale,S,@10:41:07,3.2,3,4.2,4.35",
            "TimeAndSale,S,@10:42:07,3.2,3,4.2,4.35")));

    [Fact]
    public void Databentos_statistics_are_not_trades() =>
        Assert.Empty(Fills(Table("ts_event,symbol,rtype,publisher_id,price,quantity", "@14:41:07,S,24,22,3.2,500")));

    [Theory]
    [InlineData("ts_event,rtype,publisher_id,instrument_id,price,size", "map_symbols=true")]
    [InlineData("ClientAccountID,Buy/Sell,Symbol,TradeDate,Quantity,TradePrice", "select all fields")]
    [InlineData("Symbol,Status,MarketOrFill,Price,Time,Order #,Description", "History, Transactions")]
    [InlineData("TransactionDate,TransactionType,SecurityType,Symbol,Quantity,Price", "no time of day")]
    public void An_export_that_lacks_something_is_refused_with_how_to_get_it(string header, string advice) =>
        Assert.Contains(advice, Refusal(Table(header)));

    [Fact]
    public void A_time_that_a_spreadsheet_cut_to_minutes_and_seconds_is_refused() => Assert.Contains(
        "has lost its hour", Refusal(Table("quote_datetime,series,trade_price,trade_size", "41:07.3,S,3.20,3")));

    [Fact]
    public void Skipping_bad_rows_never_makes_an_empty_report_of_an_unreadable_file() => Assert.Matches(
        "line 2, column time: .*nothing is left",
        Refusal(Table("time,series,price,quantity", "2026-06-16,S,3.20,3") with { SkipsBadRows = true }));
}
