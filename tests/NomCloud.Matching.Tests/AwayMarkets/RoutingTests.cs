namespace NomCloud.Matching.Tests;

/// <summary>DNR, SEEK and SRCH.</summary>
public sealed class RoutingTests
{
    [Fact]
    public void Our_book_goes_first_and_the_away_fill_is_a_linkage_trade()
    {
        var day = Scenario.Open("""
            away CBOE 1.00x10 1.10x10
            sell A 4 1.10
            buy B 10 1.15 routable=true
                > trade 4 at 1.10 B from A
                > routed B 6 at 1.10 to CBOE XYZ-R2
            routeFill routeId=XYZ-R2 price=1.10 quantity=6 awayTradeId=T9
                > trade 6 at 1.10 B from CBOE
            cancel B
                > rejected B tooLate
            """);

        Assert.Equal([1, 2, 3], day.Messages.Select(message => message.Sequence));
        Assert.True(day.Messages[1] is RouteRequested { Exchange: "CBOE", Side: Side.Buy, Quantity: 6 });
        Assert.Equal(new LinkageFill("CBOE", Side.Buy, "T9"), day.Trades[1].Linkage);
    }

    [Fact]
    public void What_comes_back_tries_the_next_exchange_at_that_price_and_then_rests() => Scenario.Open("""
        away CBOE 1.00x10 1.10x10
        away AMEX 1.00x10 1.10x20
        away PHLX 1.00x10 1.11x90
        buy A 50 1.15 routing=SEEK
            > routed A 50 at 1.10 to AMEX XYZ-R1
        routeFill routeId=XYZ-R1 price=1.10 quantity=20 awayTradeId=T1
            > trade 20 at 1.10 A from AMEX
        routeReturn routeId=XYZ-R1
            > routeReturned A 30
            > routed A 30 at 1.10 to CBOE XYZ-R3
        routeReturn routeId=XYZ-R3
            > routeReturned A 30
        away AMEX - -
        away CBOE - -
            ? bbo 1.10x30 -
        """);

    [Fact]
    public void Only_SRCH_routes_when_an_away_market_later_locks_it() => Scenario.Open("""
        buy A 1 1.05 routing=DNR
        buy B 1 1.05 routing=SEEK
        buy C 1 1.05 routing=SRCH
        away CBOE 1.00x10 1.05x10
            > routed C 1 at 1.05 to CBOE XYZ-R1
            ? bbo 1.05x2 -
        """);

    [Fact]
    public void A_cancel_waits_for_the_answer() => Scenario.Open("""
        away CBOE 1.00x10 1.10x10
        buy A 10 1.10 routable=true
            > routed A 10 at 1.10 to CBOE XYZ-R1
        replace A quantity=5
            > rejected A orderRouted
        cancel A
            > cancelPending A
        routeFill routeId=XYZ-R1 price=1.09 quantity=4 awayTradeId=T1
            > trade 4 at 1.09 A from CBOE
        routeReturn routeId=XYZ-R1
            > routeReturned A 6
            > cancelled A 6 requested
        """);

    [Fact]
    public void A_routable_IOC_is_cancelled_when_it_comes_back() => Scenario.Open("""
        away CBOE 1.00x10 1.10x10
        buy A 10 1.10 routable=true tif=IOC
            > routed A 10 at 1.10 to CBOE XYZ-R1
        routeReturn routeId=XYZ-R1
            > routeReturned A 10
            > cancelled A 10 ioc
        """);

    [Fact]
    public void A_wrong_or_repeated_answer_is_refused() => Scenario.Open("""
        away CBOE 1.00x10 1.10x10
        buy A 10 1.15 routable=true
            > routed A 10 at 1.10 to CBOE XYZ-R1
        routeReturn routeId=XYZ-R1 exchange=AMEX
            > rejected AMEX unknownRoute
        routeFill routeId=XYZ-R1 price=1.11 quantity=1 awayTradeId=T1
            > rejected invalidPrice
        routeFill routeId=XYZ-R1 price=1.10 quantity=11 awayTradeId=T1
            > rejected invalidQuantity
        routeFill routeId=XYZ-R1 price=1.10 quantity=1 awayTradeId=T1
            > trade 1 at 1.10 A from CBOE
        routeFill routeId=XYZ-R1 price=1.10 quantity=1 awayTradeId=T1
            > rejected duplicateId
        """);

    [Fact]
    public void A_route_that_is_never_answered_ends_with_the_day() => Scenario.Open("""
        away CBOE 1.00x10 1.10x10
        buy A 10 1.10 routable=true
            > routed A 10 at 1.10 to CBOE XYZ-R1
        2026-03-03T08:00 tick
            > 16:00:00 closed XYZ
            > 16:00:00 cancelPending A
            > 00:00:00 routeReturned A 10
            > 00:00:00 cancelled A 10 expired
        """);
}
