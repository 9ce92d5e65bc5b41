namespace NomCloud.Matching.Tests;

/// <summary>The day on the exchange calendar.</summary>
public sealed class TradingDayTests
{
    [Fact]
    public void DAY_orders_and_quotes_end_at_the_close_and_GTC_orders_and_the_closing_price_carry_over() =>
        Scenario.Open("""
        quote MM1 0.90x5 1.20x5
        buy A 5 1.00
        sell B 1 1.00
            > trade 1 at 1.00 A from B
        buy C 5 1.09 tif=GTC
        16:00 buy D 1 1.00
            > closed XYZ
            > cancelled A 4 expired
            > rejected D marketClosed
        2026-03-03T09:00 away CBOE 1.00x1 1.10x1
        sell E 5 1.00
        09:30 underlyingOpen
            > opened 5 at 1.04
            > trade 5 at 1.04 C from E
            ? bbo - -
        """);

    [Fact]
    public void A_late_class_closes_at_a_quarter_past_four() => Scenario.Open("""
        class lateClose=true
        16:14:59 buy A 1 1.00
        16:20 tick
            > 16:15:00 closed XYZ
            > 16:15:00 cancelled A 1 expired
        """);

    [Fact]
    public void A_half_day_closes_at_one_and_holidays_do_not_open() => Scenario.BeforeOpen("""
        2026-11-26T10:00 underlyingOpen
            > 16:00:00 closed XYZ
        buy A 1 1.00
            > rejected A marketClosed
        2026-11-27T10:00 buy B 1 1.00
        14:00 tick
            > 13:00:00 closed XYZ
            > 13:00:00 cancelled B 1 expired
        """);

    [Fact]
    public void A_special_closure_is_a_holiday() => Scenario.BeforeOpen("""
        specialClosure date=2026-03-02
            > rejected invalidSetting
        specialClosure date=2026-03-03
        2026-03-03T10:00 buy A 1 1.00
            > 16:00:00 closed XYZ
            > rejected A marketClosed
        """);

    [Fact]
    public void The_opening_follows_daylight_saving_time() => Scenario.BeforeOpen("""
        2026-03-09T09:00 away CBOE 1.00x1 1.10x1
            > 16:00:00 closed XYZ
        underlyingOpen
        2026-03-09T13:30Z tick
            > opened
        """);

    [Fact]
    public void Away_quotes_do_not_outlast_the_day() => Scenario.Open("""
        away CBOE 1.00x1 1.10x1
            > awayQuote CBOE 1.00x1 1.10x1
        2026-03-03T09:30 underlyingOpen
            > 16:00:00 closed XYZ
            > 00:00:00 awayQuote CBOE - -
        """);

    [Fact]
    public void An_expired_series_goes_with_its_GTC_orders() => Scenario.BeforeOpen("""
        2027-01-15T09:00 buy A 1 1.00 tif=GTC
            > 16:00:00 closed XYZ
        2027-01-19T09:00 buy B 1 1.00
            > 16:00:00 closed XYZ
            > 16:00:00 cancelled A 1 expired
            > 00:00:00 delisted
            > rejected B unknownSeries
        series series=C50
            > rejected invalidSetting
        """);

    [Fact]
    public void A_jump_of_a_century_costs_one_night() => Scenario.BeforeOpen("""
        buy A 1 1.00 tif=GTC
        2126-03-04T09:00 tick
            > 16:00:00 closed XYZ
            > 00:00:00 cancelled A 1 expired
            > 00:00:00 delisted
        """);

    [Fact]
    public void The_host_is_told_when_the_next_tick_is_needed()
    {
        var day = Scenario.BeforeOpen("buy A 1 1.00");
        Assert.Equal(EasternTime.Parse("2026-03-02T09:25"), day.Engine.NextTimer);
        day.Play("17:00 tick\n> 16:00:00 closed XYZ\n> 16:00:00 cancelled A 1 expired");
        Assert.Equal(EasternTime.Parse("2026-03-03T00:00"), day.Engine.NextTimer);
    }

    [Fact]
    public void A_correction_is_passed_on_once_for_each_rising_revision()
    {
        var day = Scenario.Open("buy A 1 1.00\nsell B 1 1.00\n> trade 1 at 1.00 A from B");
        var trade = day.Trades[0];
        EngineCommand Correct(int revision) =>
            EngineCommand.Of(new CorrectTrade(new TradeCorrection(trade, revision, trade.At, trade.Price, null)));

        var events = day.Engine.Run(Correct(2)).Concat(day.Engine.Reloaded().Run(Correct(2), Correct(1), Correct(3)));

        Assert.Equal([2, 3], events.Select(e => ((TradeCorrection)e.Detail!).Revision));
    }
}
