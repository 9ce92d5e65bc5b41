namespace NomCloud.Matching.Tests;

/// <summary>§18(b)(1).</summary>
public sealed class AcceptableTradeRangeTests
{
    [Fact]
    public void An_order_posts_at_each_threshold_and_is_returned_after_the_last() => Scenario.Open("""
        class atrAmount=0.05
        sell A 10 1.00
        sell B 10 1.09
        sell C 10 1.20
            ? bbo - 1.00x10
        buy D 30 1.40
            > trade 10 at 1.00 D from A
            ? bbo 1.05x20 1.09x10 nonfirm
        10:00:02.999 tick
            > 10:00:01 trade 10 at 1.09 D from B
            ? bbo 1.15x10 1.20x10 nonfirm
        10:00:03 tick
            > cancelled D 10 atrLimit
            ? bbo - 1.20x10
        """);

    [Fact]
    public void An_order_that_reaches_its_limit_rests_and_the_market_is_firm_again() => Scenario.Open("""
        class atrAmount=0.05
        sell A 1 1.00
        sell B 1 2.00
        buy C 5 1.10
            > trade 1 at 1.00 C from A
            > posted C at 1.05
        10:01 tick
            ? bbo 1.10x4 2.00x1
        """);

    [Fact]
    public void A_limit_equal_to_the_threshold_rests_normally() => Scenario.Open("""
        class atrAmount=0.05
        sell A 1 1.00
        sell B 1 2.00
        buy C 5 1.05
            > trade 1 at 1.00 C from A
            ? bbo 1.05x4 2.00x1
        """);

    [Fact]
    public void A_higher_NBB_becomes_the_next_reference() => Scenario.Open("""
        class atrAmount=0.05
        sell A 1 1.00
        buy B 5 1.40
            > trade 1 at 1.00 B from A
            > posted B at 1.05
        away CBOE 1.08x10 2.00x10
        10:00:01 tick
            > posted B at 1.13
        """);

    [Fact]
    public void Liquidity_that_arrives_in_the_Posting_Period_trades_at_the_threshold() => Scenario.Open("""
        class atrAmount=0.05
        buy A 1 1.00
        buy B 1 0.50
        sell C 5 0.60
            > trade 1 at 1.00 A from C
            ? bbo 0.50x1 nonfirm 0.95x4
        buy D 4 0.97
            > trade 4 at 0.95 D from C
            ? bbo 0.50x1 -
        10:01 tick
        """);

    [Fact]
    public void An_IOC_is_cancelled_at_the_first_threshold() => Scenario.Open("""
        class atrAmount=0.05
        sell A 1 1.00
        sell B 1 1.06
        buy C 5 1.40 tif=IOC
            > trade 1 at 1.00 C from A
            > cancelled C 4 ioc
        """);

    [Fact]
    public void A_quote_is_protected_and_is_returned_on_both_sides() => Scenario.Open("""
        class atrAmount=0.05 atrIterations=1 atrPostingMs=200
        sell A 1 1.00
        quote MM1 1.40x5 1.50x5
            > trade 1 at 1.00 MM1 from A
            ? bbo 1.05x4 1.50x5 nonfirm
        10:01 tick
            > 10:00:00.2 cancelled MM1 4 atrLimit
            ? bbo - -
        """);

    [Fact]
    public void A_threshold_is_rounded_inward_and_is_never_below_one_MPV() => Scenario.Open("""
        class increment=standard atrAmount=0.12
        buy A 1 0.25
        sell B 1 1.00
        sell C 5 market
            > trade 1 at 0.25 A from C
            > posted C at 0.15
        10:01 tick
            > 10:00:01 posted C at 0.05
            > 10:00:02 posted C at 0.05
            > 10:00:03 cancelled C 4 atrLimit
        """);

    [Fact]
    public void The_reference_is_the_displayed_NBBO() => Scenario.Open("""
        class atrAmount=0.05
        away CBOE 0.50x10 1.10x10
        buy A 1 1.10
            > posted A at 1.10 shown 1.09
        sell B 5 0.90
            > trade 1 at 1.10 A from B
            > posted B at 1.04
        """);

    [Fact]
    public void A_later_range_can_route() => Scenario.Open("""
        class atrAmount=0.05
        away CBOE 0.50x10 1.08x10
        sell A 1 1.00
        buy B 5 1.40 routable=true
            > trade 1 at 1.00 B from A
        10:00:01 tick
            > routed B 4 at 1.08 to CBOE XYZ-R2
        """);

    [Fact]
    public void A_halt_ends_the_Posting_Period_and_the_order_joins_the_cross_at_its_limit() => Scenario.Open("""
        class atrAmount=0.05
        sell A 1 1.00
        sell B 4 1.20
        buy C 5 1.20
            > trade 1 at 1.00 C from A
        10:00:00.5 halt
            > halted XYZ
        away CBOE 1.15x10 1.25x10
        10:01 resume
            > resumed XYZ
            > opened 4 at 1.20
            > trade 4 at 1.20 C from B
        """);

    [Fact]
    public void A_Posting_Period_over_one_second_is_refused() => Scenario.Open("""
        class atrPostingMs=1001
            > rejected invalidSetting
        class atrIterations=0
            > rejected invalidSetting
        """);
}
