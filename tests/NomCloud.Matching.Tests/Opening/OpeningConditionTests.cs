namespace NomCloud.Matching.Tests;

/// <summary>§8(a)(6), (b), (b)(1) and (b)(2).</summary>
public sealed class OpeningConditionTests
{
    [Fact]
    public void Nothing_opens_before_half_past_nine() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        09:29 underlyingOpen
        09:31 tick
            > 09:30:00 opened
        """);

    [Fact]
    public void Nothing_opens_before_its_underlying() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        11:00 underlyingQuote bid=50 ask=50.01
        underlyingOpen
            > opened
        """);

    [Fact]
    public void An_index_option_opens_on_the_first_index_value_of_market_hours() => Scenario.BeforeOpen("""
        indexValue value=2000
            > rejected invalidCommand
        class index=true
        away CBOE 1.00x10 1.10x10
        09:29 indexValue value=2000
        09:30:02 indexValue value=2001
            > opened
        """);

    [Fact]
    public void A_possible_trade_waits_for_a_valid_width_however_long_it_takes() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.11x10
        away AMEX 1.00x10 1.11x10
        away PHLX 1.00x10 1.11x10
        buy A 5 1.05
        sell B 5 1.05
        09:30 underlyingOpen
        12:00 away PHLX 1.01x10 1.11x10
            > opened 5 at 1.05
            > trade 5 at 1.05 A from B
        """);

    [Fact]
    public void A_cancel_that_leaves_no_possible_trade_lets_the_series_open() => Scenario.BeforeOpen("""
        buy A 5 1.05
        sell B 5 1.05
        09:30 underlyingOpen
        09:50 cancel B
            > cancelled B 5 requested
            > opened
        """);

    [Fact]
    public void With_no_possible_trade_enough_away_quotes_open_it() => Scenario.BeforeOpen("""
        09:30 underlyingOpen
        away CBOE 1.00x10 2.00x10
        away AMEX - 2.00x10
        away AMEX 1.00x10 2.00x10
        away ISE - -
        away PHLX 1.00x10 -
            > opened
        """);

    [Fact]
    public void With_no_possible_trade_time_opens_it() => Scenario.BeforeOpen("""
        09:32 underlyingOpen
        09:41:59.999 tick
        09:42 tick
            > opened
        """);

    [Fact]
    public void A_locked_ABBO_does_not_stop_the_opening() => Scenario.BeforeOpen("""
        away CBOE 1.05x10 1.10x10
        away AMEX 1.00x10 1.05x10
        buy A 5 1.08
        sell B 5 1.01
        09:30 underlyingOpen
            > opened 5 at 1.05
            > trade 5 at 1.05 A from B
        """);

    [Fact]
    public void One_exchange_that_crosses_itself_stops_the_opening() => Scenario.BeforeOpen("""
        away AMEX 1.06x10 1.05x10
        09:30 underlyingOpen
        10:00 away AMEX - -
            > opened
        """);

    [Fact]
    public void A_missing_bid_counts_as_zero_and_a_missing_offer_is_no_valid_width() => Scenario.BeforeOpen("""
        09:30 underlyingOpen
        away CBOE 0.05x10 -
        away CBOE - 0.11x10
        away CBOE - 0.10x10
            > opened
        """);

    [Fact]
    public void Only_Market_Maker_interest_over_OTTO_or_SQF_makes_a_valid_width() => Scenario.BeforeOpen("""
        09:30 underlyingOpen
        buy A 5 1.00 mm=MM1
        sell B 5 1.05 protocol=OTTO
        sell C 5 1.05 capacity=marketMaker
        sell D 5 1.05 mm=MM9 ownKey=true
        sell E 5 1.10 mm=MM2
            > opened
        """);

    [Fact]
    public void Market_Makers_that_cross_each_other_are_all_left_out() => Scenario.BeforeOpen("""
        quote MM1 1.05x10 1.15x10
        quote MM2 0.90x10 0.95x10
        quote MM3 0.98x10 1.06x10
        09:30 underlyingOpen
        """);

    [Fact]
    public void Market_Makers_that_lock_each_other_make_a_valid_width() => Scenario.BeforeOpen("""
        quote MM1 1.05x10 1.50x10
        quote MM2 0.50x10 1.05x5
        09:30 underlyingOpen
            > opened 5 at 1.05
            > trade 5 at 1.05 MM1 from MM2
            > quoteRemoved MM2
        """);

    [Fact]
    public void A_Market_Maker_bid_above_the_away_offer_is_left_out_and_the_next_one_counts() => Scenario.BeforeOpen("""
        away CBOE 0.50x10 1.10x10
        quote MM1 1.20x10 1.50x10
        09:30 underlyingOpen
        quote MM2 1.00x10 1.50x10
            > opened
            > bbo 1.09x10 1.50x20
        """);

    [Fact]
    public void The_valid_width_can_depend_on_the_bid() => Scenario.BeforeOpen("""
        class validWidth=[{"from":0,"amount":0.10},{"from":2,"amount":0.40}]
        09:30 underlyingOpen
        away CBOE 1.99x10 2.39x10
        away CBOE 2.00x10 2.40x10
            > opened
        """);

    [Fact]
    public void A_Limit_or_Straddle_State_holds_the_opening() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        limitState state=straddle
        09:30 underlyingOpen
        09:45 limitState state=normal
            > opened
        """);

    [Fact]
    public void An_operator_is_told_what_holds_a_series_back()
    {
        var day = Scenario.BeforeOpen("");
        (string Step, OpeningStatus Status, string Words)[] steps =
        [
            ("tick", OpeningStatus.BeforeMarketHours, "at or after 9:30"),
            ("09:30 tick", OpeningStatus.UnderlyingNotOpen, "Underlying Security has not opened"),
            ("underlyingOpen", OpeningStatus.AwaitingMarket, "0 of the 3 other exchanges"),
            ("away CBOE 1.10x1 1.00x1", OpeningStatus.AwayMarketsCrossed, "1.10 bid and 1.00 offered"),
            ("buy A 1 1.05\nsell B 1 1.05\naway CBOE 1.00x1 2.00x1", OpeningStatus.TradeNeedsValidWidth, "§8(b)(1)"),
            ("limitState state=limit", OpeningStatus.LimitState, "Limit or Straddle State"),
            ("halt\n> halted XYZ", OpeningStatus.Halted, "halted"),
        ];
        foreach (var (step, status, words) in steps)
        {
            var explanation = day.Play(step).Explain();
            Assert.Equal(status, explanation.Status);
            Assert.Contains(words, explanation.Reasons[0]);
        }
    }
}
