namespace NomCloud.Matching.Tests;

/// <summary>Price/time and size pro-rata, with the faults that users of other books have reported.</summary>
public sealed class PriorityTests
{
    [Fact]
    public void Better_prices_go_first_and_executions_are_at_the_resting_price() => Scenario.Open("""
        sell A 10 1.02
        sell B 10 1.01
        sell C 10 1.01
        buy D 25 1.05
            > trade 10 at 1.01 D from B
            > trade 10 at 1.01 D from C
            > trade 5 at 1.02 D from A
            ? bbo - 1.02x5
        """);

    [Fact]
    public void A_cancelled_place_is_not_given_to_a_later_order() => Scenario.Open("""
        buy A 1 1.00
        buy B 1 1.00
        cancel A
            > cancelled A 1 requested
        buy C 1 1.00
        sell D 2 1.00
            > trade 1 at 1.00 B from D
            > trade 1 at 1.00 C from D
        """);

    [Fact]
    public void A_partly_filled_order_keeps_its_place() => Scenario.Open("""
        buy A 5 1.00
        buy B 5 1.00
        sell C 2 1.00
            > trade 2 at 1.00 A from C
        sell D 4 1.00
            > trade 3 at 1.00 A from D
            > trade 1 at 1.00 B from D
        """);

    [Fact]
    public void An_IOC_stops_at_its_limit_and_is_cancelled_in_the_same_command() => Scenario.Open("""
        buy A 5 3.00
        buy B 5 2.80
        sell C 10 2.90 tif=IOC
            > trade 5 at 3.00 A from C
            > cancelled C 5 ioc
        """);

    [Fact]
    public void Pro_rata_serves_Customers_and_then_Market_Makers_and_then_the_rest() => Scenario.Open("""
        class allocation=proRata
        sell A 10 1.05 capacity=professional
        sell B 30 1.05 capacity=brokerDealer
        quote MM1 - 1.05x10
        sell C 3 1.05
        sell D 3 1.05
        buy E 4 1.05
            > trade 3 at 1.05 E from C
            > trade 1 at 1.05 E from D
        buy F 20 1.05
            > trade 2 at 1.05 F from D
            > trade 10 at 1.05 F from MM1
            > trade 2 at 1.05 F from A
            > trade 6 at 1.05 F from B
        """);

    [Fact]
    public void Pro_rata_leftovers_go_one_each_in_time_order() => Scenario.Open("""
        class allocation=proRata
        quote MM1 - 1.05x1
        quote MM2 - 1.05x1
        quote MM3 - 1.05x10
        quote MM4 - 1.05x10
        buy A 4 1.05
            > trade 1 at 1.05 A from MM1
            > trade 1 at 1.05 A from MM2
            > trade 1 at 1.05 A from MM3
            > trade 1 at 1.05 A from MM4
        """);

    [Fact]
    public void A_smaller_quote_keeps_its_place_and_any_other_change_loses_it() => Scenario.Open("""
        quote MM1 1.00x10 1.10x10
        quote MM2 1.00x10 1.10x10
        quote MM1 1.00x5 1.10x11
        sell A 1 1.00
            > trade 1 at 1.00 MM1 from A
        buy B 1 1.10
            > trade 1 at 1.10 B from MM2
        """);

    [Fact]
    public void A_quote_that_moves_past_its_old_prices_does_not_meet_itself() => Scenario.Open("""
        quote MM1 1.00x10 1.10x10
            > bbo 1.00x10 1.10x10
        quote MM1 1.20x10 1.30x10
            > bbo 1.20x10 1.30x10
        quote MM1 - -
            > bbo - -
        """);

    [Fact]
    public void When_one_side_of_a_quote_is_executed_in_full_the_other_goes_too() => Scenario.Open("""
        quote MM1 1.00x10 1.10x10
        buy A 10 1.10
            > trade 10 at 1.10 A from MM1
            > quoteRemoved MM1
        sell B 5 1.00
        quote MM1 1.00x5 1.10x10
            > trade 5 at 1.00 MM1 from B
            > quoteRemoved MM1
            ? bbo - -
        """);

    [Fact]
    public void The_tape_hears_of_displayed_interest_only_after_the_trades() => Scenario.Open("""
        sell A 5 1.01
            > displayed A sell - to 1.01
        sell B 9 1.02
            > displayed B sell - to 1.02
        buy C 6 1.02
            > trade 5 at 1.01 C from A
            > trade 1 at 1.02 C from B
            > displayed A sell 1.01 to -
        halt
            > halted XYZ
            > displayed B sell 1.02 to -
        """);

    [Fact]
    public void A_trade_carries_what_a_review_needs()
    {
        var day = Scenario.Open("""
            class lateClose=true
            series series=C50 multiplier=10 singlyListed=true
            participant MM1 firm=Acme
            limitState state=limit
            quote MM1 - 1.01x5
            sell B 5 1.02 capacity=professional routedFrom=CBOE
            10:01 buy C 10 1.05
                > trade 5 at 1.01 C from MM1
                > trade 5 at 1.02 C from B
            """);

        var (first, second) = (day.Trades[0], day.Trades[1]);
        var received = day.Events.Last(e => e.Kind == EventKind.Accepted).Position;
        Assert.Equal(["XYZ-20260302-1", "XYZ-20260302-2"], day.Trades.Select(trade => trade.TradeId.ToString()));
        Assert.True(first is { Taker: Side.Buy, TakerAtSeveralPrices: false, Multiplier: 10, SinglyListed: true });
        Assert.True(first is { LateClose: true, LimitOrStraddleState: true, Opening: false, Linkage: null });
        Assert.True(first.Seller is { Capacity: Capacity.MarketMaker, OrderId: null, Firm: "Acme" });
        Assert.True(second is { TakerAtSeveralPrices: true, Seller: { RoutedFrom: "CBOE", OrderId: "B" } });
        Assert.Equal((Price.FromCents(105), received), (second.Buyer.Limit, second.Buyer.Received));
    }
}
