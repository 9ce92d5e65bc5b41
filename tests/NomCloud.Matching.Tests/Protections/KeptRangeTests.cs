namespace NomCloud.Matching.Tests;

/// <summary>§18(b)(1): an order that is held or routed keeps its Threshold Price and its instances.</summary>
public sealed class KeptRangeTests
{
    [Fact]
    public void A_held_market_order_does_not_follow_the_offer_up() => Scenario.Open("""
        class atrAmount=0.50
        away CBOE 1.00x10 1.10x10
        sell A 10 20.00
        buy B 10 market
        away CBOE 1.00x10 -
            ? bbo 1.60x10 20.00x10 nonfirm
        """);

    [Fact]
    public void A_routed_market_order_does_not_follow_the_bid_down() => Scenario.Open("""
        class atrAmount=0.50
        away CBOE 5.00x10 5.10x10
        buy A 10 0.05
        sell B 10 market routing=SEEK
            > routed B 10 at 5.00 to CBOE XYZ-R1
        away CBOE - 5.10x10
        routeReturn routeId=XYZ-R1
            > routeReturned B 10
            ? bbo 0.05x10 nonfirm 4.50x10
        """);

    [Fact]
    public void A_route_in_the_last_range_gains_no_more_of_them() => Scenario.Open("""
        class atrAmount=0.05 atrIterations=2
        away CBOE 0.50x10 1.08x10
        sell A 1 1.00
        buy B 5 1.40 routable=true
            > trade 1 at 1.00 B from A
            > posted B at 1.05
        10:00:01 away CBOE 0.50x10 2.00x10
            > routed B 4 at 1.08 to CBOE XYZ-R2
        routeReturn routeId=XYZ-R2
            > routeReturned B 4
            > posted B at 1.10
        10:00:02 tick
            > cancelled B 4 atrLimit
        """);

    [Fact]
    public void A_routed_residual_has_its_range_from_the_opening_price() => Scenario.BeforeOpen("""
        class atrAmount=0.50
        away CBOE 1.00x10 1.10x10
        sell A 5 1.10
        sell B 10 20.00
        buy C 10 market routable=true
        09:30 underlyingOpen
            > opened 5 at 1.10
            > trade 5 at 1.10 C from A
            > routed C 5 at 1.10 to CBOE XYZ-R2
        away CBOE 1.00x10 -
        routeReturn routeId=XYZ-R2
            > routeReturned C 5
            ? bbo 1.60x5 20.00x10 nonfirm
        """);

    [Fact]
    public void A_halt_that_ends_with_no_Valid_Width_NBBO_gives_a_held_order_no_wider_range() => Scenario.Open("""
        class atrAmount=0.50 openAfterAwayQuotes=1
        away CBOE 1.00x10 1.10x10
        buy A 10 market
        halt
            > halted XYZ
        away CBOE 1.00x10 20.00x10
        resume
            > resumed XYZ
            > opened
        sell B 5 19.00
            ? bbo 1.60x10 19.00x5 nonfirm
        """);

    [Fact]
    public void Nor_a_routed_one_that_came_back_in_the_halt() => Scenario.Open("""
        class atrAmount=0.50 openAfterAwayQuotes=1
        away CBOE 5.00x10 5.10x10
        sell A 10 market routing=SEEK
            > routed A 10 at 5.00 to CBOE XYZ-R1
        halt
            > halted XYZ
        routeReturn routeId=XYZ-R1
            > routeReturned A 10
        away CBOE 0.05x10 5.10x10
        resume
            > resumed XYZ
            > opened
            ? bbo - nonfirm 4.50x10
        """);

    [Theory]
    [InlineData("19.90x10 20.00x10", "20.50")]
    [InlineData("0.05x10 0.50x10", "1.00")]
    public void A_Valid_Width_NBBO_or_a_narrower_range_takes_the_place_of_the_old_one(string away, string threshold) =>
        Scenario.Open($"""
            class atrAmount=0.50 openAfterAwayQuotes=1
            away CBOE 1.00x10 1.10x10
            buy A 10 market
            halt
                > halted XYZ
            away CBOE {away}
            resume
                > resumed XYZ
                > opened
            away CBOE 0.05x10 -
                ? bbo {threshold}x10 - nonfirm
            """);

    [Fact]
    public void A_market_order_does_not_route_in_a_Limit_State() => Scenario.Open("""
        away CBOE 1.00x10 1.10x10
        buy A 10 market routing=SRCH
            > routed A 10 at 1.10 to CBOE XYZ-R1
        routeReturn routeId=XYZ-R1
            > routeReturned A 10
        limitState state=straddle
        away CBOE 1.00x10 1.09x10
            > cancelled A 10 limitState
        """);
}
