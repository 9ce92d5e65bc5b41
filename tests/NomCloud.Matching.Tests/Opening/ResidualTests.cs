namespace NomCloud.Matching.Tests;

/// <summary>§1(e)(7), §8(a)(4), (b)(4)(C)(i) to (iv), and (b)(7).</summary>
public sealed class ResidualTests
{
    [Fact]
    public void An_IOC_over_FIX_is_rejected_and_one_over_OTTO_or_SQF_lasts_through_the_cross() =>
        Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        buy A 5 1.05 tif=IOC
            > rejected A iocBeforeOpen
        buy B 5 1.05 tif=IOC protocol=OTTO
        buy C 5 1.01 tif=IOC protocol=SQF
        sell D 3 1.05
        09:30 underlyingOpen
            > opened 3 at 1.05
            > trade 3 at 1.05 B from D
            > cancelled B 2 ioc
            > cancelled C 5 ioc
        """);

    [Fact]
    public void An_On_the_Open_Order_trades_only_in_a_cross() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        buy A 5 1.05 tif=OPG
        sell B 3 1.05
        09:30 underlyingOpen
            > opened 3 at 1.05
            > trade 3 at 1.05 A from B
            > cancelled A 2 opg
        buy C 5 1.05 tif=OPG
            > rejected C opgAfterOpen
        halt
            > halted XYZ
        buy D 5 market tif=OPG
        buy E 5 1.05 tif=IOC
            > rejected E iocBeforeOpen
        resume
            > resumed XYZ
            > opened
            > cancelled D 5 opg
        """);

    [Fact]
    public void A_residual_at_its_limit_is_shown_there_and_is_firm() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        buy A 10 1.05
        sell B 4 1.05
        sell C 4 1.09
        09:30 underlyingOpen
            > opened 4 at 1.05
            > trade 4 at 1.05 A from B
            > bbo 1.05x6 1.09x4
        """);

    [Fact]
    public void The_opening_price_is_the_reference_of_the_first_range_and_the_posting_counts_as_an_instance() =>
        Scenario.BeforeOpen("""
        class atrAmount=0.05
        quote MM1 1.15x10 1.20x10
        sell B 5 1.34
        buy A 30 2.00
        09:30 underlyingOpen
            > opened 10 at 1.30
            > trade 10 at 1.30 A from MM1
            > quoteRemoved MM1
            > posted A at 1.30
        09:31 tick
            > 09:30:01 trade 5 at 1.34 A from B
            > 09:30:01 posted A at 1.35
            > 09:30:02 posted A at 1.40
            > 09:30:03 cancelled A 15 atrLimit
        """);

    [Fact]
    public void A_residual_held_at_the_ABBO_moves_on_from_the_opening_price() => Scenario.BeforeOpen("""
        class atrAmount=0.05
        away CBOE 1.00x10 1.10x10
        buy A 10 market
        sell B 50 0.85
        09:30 underlyingOpen
            > opened 10 at 1.00
            > trade 10 at 1.00 A from B
            > posted B at 1.00 shown 1.01
        09:31 away CBOE 0.50x10 1.10x10
            > posted B at 0.95
        """);

    [Fact]
    public void Residuals_keep_their_priority_at_the_opening_price() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        buy A 5 1.10
        buy B 10 1.20
        sell C 5 1.00
        09:30 underlyingOpen
            > opened 5 at 1.10
            > trade 5 at 1.10 B from C
        sell D 6 1.10
            > trade 5 at 1.10 B from D
            > trade 1 at 1.10 A from D
        """);

    [Fact]
    public void Later_interest_does_not_execute_ahead_of_a_residual() => Scenario.BeforeOpen("""
        quote MM1 0.99x10 1.09x10
        buy A 10 0.70
        sell B 20 0.60
        09:30 underlyingOpen
            > opened 10 at 0.89
            > trade 10 at 0.89 MM1 from B
            > quoteRemoved MM1
        09:30:00.5 sell C 10 0.70
        09:30:01 tick
            > trade 10 at 0.70 A from B
        """);

    [Fact]
    public void A_routable_imbalance_gets_one_more_indicator_and_is_then_routed() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        09:29:58 buy A 10 market
        sell B 50 0.85 routable=true
        09:29:59 underlyingOpen
        09:30 tick
            > imbalance 10 at 1.00 sell 40
            > imbalance 10 at 1.00 sell 40
            > opened 10 at 1.00
            > trade 10 at 1.00 A from B
            > routed B 40 at 1.00 to CBOE XYZ-R2
        """);

    [Fact]
    public void Routable_interest_that_the_cross_fills_needs_no_extra_indicator() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        09:29:58 buy A 10 market
        sell B 10 0.85 routable=true
        sell C 10 0.90
        09:30:01 underlyingOpen
            > 09:30:00 imbalance 10 at 1.00 sell 10
            > opened 10 at 1.00
            > trade 10 at 1.00 A from B
        """);

    [Fact]
    public void With_no_cross_a_routable_order_that_reaches_the_ABBO_is_routed() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        buy A 5 1.20 routable=true
        09:30 underlyingOpen
            > opened
            > routed A 5 at 1.10 to CBOE XYZ-R1
        """);
}
