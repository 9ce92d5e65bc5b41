namespace NomCloud.Matching.Tests;

/// <summary>No locking, crossing or trading through the ABBO.</summary>
public sealed class AwayRepricingTests
{
    [Fact]
    public void A_remainder_rests_at_the_away_price_and_is_shown_one_MPV_behind() => Scenario.Open("""
        away CBOE 1.00x10 1.10x10
        sell A 5 1.10
        sell B 5 1.12
        buy C 20 1.15
            > trade 5 at 1.10 C from A
            ? bbo 1.09x15 1.12x5
        buy D 2 1.09
            ? bbo 1.09x17 1.12x5
        sell E 1 1.05
            > trade 1 at 1.10 C from E
        """);

    [Fact]
    public void When_the_away_market_moves_off_it_arrives_again_after_the_away_quote() => Scenario.Open("""
        away CBOE 1.00x10 1.10x10
            > awayQuote CBOE 1.00x10 1.10x10
        sell A 5 1.12
        buy B 10 1.15
        away CBOE 1.00x10 1.13x10
            > awayQuote CBOE 1.00x10 1.13x10
            > trade 5 at 1.12 B from A
            ? bbo 1.12x5 -
        away CBOE 1.00x10 -
            > awayQuote CBOE 1.00x10 -
            ? bbo 1.15x5 -
        """);

    [Fact]
    public void When_the_away_market_moves_onto_it_it_stays() => Scenario.Open("""
        buy A 5 1.05
            > bbo 1.05x5 -
        away CBOE 1.00x10 1.05x10
        sell B 1 1.05
            > trade 1 at 1.05 A from B
            > bbo 1.05x4 -
        """);

    [Fact]
    public void An_order_that_the_away_market_has_crossed_trades_only_at_the_away_price() => Scenario.Open("""
        buy A 5 1.10
        buy B 5 1.05
        away CBOE 1.00x10 1.05x10
            ? bbo 1.10x5 -
        sell C 6 1.00
            > trade 5 at 1.05 A from C
            > trade 1 at 1.05 B from C
        """);

    [Fact]
    public void An_ISO_trades_through_but_its_remainder_does_not_lock_or_cross() => Scenario.Open("""
        away CBOE 2.50x10 3.00x10
        buy A 100 2.05
        sell B 10 2.05 tif=IOC
            > cancelled B 10 ioc
        sell C 110 2.05 iso=true
            > trade 100 at 2.05 A from C
            ? bbo - 2.51x10
        """);

    [Fact]
    public void The_display_steps_back_by_the_increment_at_that_price() => Scenario.Open("""
        class increment=standard
        away CBOE 2.00x10 3.00x10
        buy A 1 3.10
            ? bbo 2.95x1 -
        away CBOE 2.00x10 3.03x10
            ? bbo 3.00x1 -
        """);

    [Fact]
    public void A_bid_held_at_a_penny_is_not_displayed_and_can_still_trade() => Scenario.Open("""
        away CBOE - 0.01x10
        buy A 5 0.02
        sell B 1 0.01
            > trade 1 at 0.01 A from B
        """);

    [Fact]
    public void Self_help_takes_an_exchange_out_of_the_ABBO() => Scenario.Open("""
        away CBOE 1.00x10 1.10x10
        sell A 5 1.12
        buy B 3 1.15
        selfHelp exchange=CBOE
            > trade 3 at 1.12 B from A
        selfHelp exchange=CBOE declared=false
        buy C 1 1.15
            ? bbo 1.09x1 1.12x2
        """);
}
