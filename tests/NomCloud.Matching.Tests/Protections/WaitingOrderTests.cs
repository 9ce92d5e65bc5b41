namespace NomCloud.Matching.Tests;

/// <summary>§18(b)(1): marketable interest that arrives in a Posting Period on its side.</summary>
public sealed class WaitingOrderTests
{
    [Fact]
    public void They_share_the_timer_of_the_leader_and_follow_it_at_once() => Scenario.Open("""
        class atrAmount=0.50
        sell A 1 1.00
        sell B 100 1.55
        buy C 2 1.60
            > trade 1 at 1.00 C from A
        10:00:00.9 buy D 1 1.55
        10:00:01.8 buy E 1 1.55
            > 10:00:01 trade 1 at 1.55 C from B
            > 10:00:01 trade 1 at 1.55 D from B
            > trade 1 at 1.55 E from B
            ? bbo - 1.55x97
        """);

    [Fact]
    public void They_move_with_the_leader_within_their_limits_and_use_none_of_their_instances() => Scenario.Open("""
        class atrAmount=0.10 atrIterations=2
        buy A 1 2.00
        buy B 1 1.85
        buy Z 9 1.00
        sell Y 1 2.10
        sell C 5 market
            > trade 1 at 2.00 A from C
            > posted C at 1.90
        sell D 1 1.85
            > posted D at 1.90
        sell E 1 market
            > posted E at 1.90
        10:00:01 tick
            > trade 1 at 1.85 B from C
            > posted C at 1.80
            > posted E at 1.80
        10:00:02 tick
            > cancelled C 3 atrLimit
            > posted E at 1.75
        10:00:05 tick
            > 10:00:03 posted E at 1.65
            > 10:00:04 cancelled E 1 atrLimit
            ? bbo 1.00x9 1.85x1
        """);

    [Fact]
    public void The_order_that_fills_the_leader_finishes_before_they_are_handled() => Scenario.Open("""
        class atrAmount=0.05
        sell A 1 1.00
        sell B 9 1.20
        buy C 2 1.30
            > trade 1 at 1.00 C from A
        buy D 1 1.30
        buy E 1 1.30
        sell F 2 1.05
            > trade 1 at 1.05 C from F
            > trade 1 at 1.05 D from F
            > trade 1 at 1.20 E from B
            ? bbo - 1.20x8
        """);

    [Fact]
    public void A_leader_that_is_replaced_goes_behind_them() => Scenario.Open("""
        class atrAmount=0.05
        sell A 1 1.00
        sell B 1 1.20
        buy C 2 1.30
            > trade 1 at 1.00 C from A
        buy D 1 1.30
        replace C price=1.31
            > replaced C 1 at 1.31
            > trade 1 at 1.20 D from B
        """);

    [Fact]
    public void Each_has_its_own_range_and_keeps_its_place_when_the_leader_goes() => Scenario.Open("""
        class atrAmount=0.50
        away CBOE 1.00x10 1.10x10
        sell A 10 20.00
        buy B 1 market
        buy C 1 market
        buy D 1 market
        away CBOE 1.00x10 -
        buy E 1 1.60
        cancel B
            > cancelled B 1 requested
            ? bbo 1.60x3 20.00x10 nonfirm
        sell F 3 1.60
            > trade 1 at 1.60 C from F
            > trade 1 at 1.60 D from F
            > trade 1 at 1.60 E from F
        """);
}
