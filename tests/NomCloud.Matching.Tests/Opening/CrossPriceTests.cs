namespace NomCloud.Matching.Tests;

/// <summary>§8(b)(4) to (6), where the examples leave off.</summary>
public sealed class CrossPriceTests
{
    [Fact]
    public void A_half_penny_rounds_down_to_a_lower_close() => Scenario.BeforeOpen("""
        series series=C50 previousClose=1.00
        away CBOE 1.00x10 1.10x10
        buy A 10 1.09
        sell B 10 1.00
        09:30 underlyingOpen
            > opened 10 at 1.04
            > trade 10 at 1.04 A from B
        """);

    [Fact]
    public void A_half_penny_rounds_up_with_no_close() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        buy A 10 1.09
        sell B 10 1.00
        09:30 underlyingOpen
            > opened 10 at 1.05
            > trade 10 at 1.05 A from B
        """);

    [Fact]
    public void A_halt_cross_rounds_towards_the_last_execution_and_not_the_close() => Scenario.BeforeOpen("""
        series series=C50 previousClose=1.20
        away CBOE 1.00x10 1.10x10
        09:30 underlyingOpen
            > opened
        buy A 1 1.01
        sell B 1 1.01
            > trade 1 at 1.01 A from B
        09:31 halt
            > halted XYZ
        buy C 10 1.09
        sell D 10 1.00
        09:32 resume
            > resumed XYZ
            > opened 10 at 1.04
            > trade 10 at 1.04 C from D
        """);

    [Fact]
    public void A_midpoint_that_would_leave_an_imbalance_gives_way_to_the_nearest_price_that_does_not() =>
        Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        buy A 10 1.10
        buy B 5 1.07
        sell C 10 1.00
        09:30 underlyingOpen
            > opened 10 at 1.08
            > trade 10 at 1.08 A from C
        """);

    [Fact]
    public void Where_the_imbalance_changes_sides_the_smaller_one_wins() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        buy A 10 1.10
        buy B 3 1.04
        sell C 10 1.00
        sell D 5 1.05
        09:30 underlyingOpen
            > opened 10 at 1.04
            > trade 10 at 1.04 A from C
        """);

    [Fact]
    public void Equal_imbalances_on_either_side_round_up() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        buy A 10 1.10
        buy B 5 1.04
        sell C 10 1.00
        sell D 5 1.05
        09:30 underlyingOpen
            > opened 10 at 1.05
            > trade 10 at 1.05 A from C
        """);

    [Fact]
    public void The_cross_is_in_pennies_whatever_the_increment() => Scenario.BeforeOpen("""
        class increment=standard
        away CBOE 1.00x10 1.10x10
        buy A 10 1.05
        sell B 10 1.00
        09:30 underlyingOpen
            > opened 10 at 1.03
            > trade 10 at 1.03 A from B
        """);

    [Fact]
    public void The_cross_is_never_below_a_penny() => Scenario.BeforeOpen("""
        away CBOE - 0.05x10
        buy A 5 0.02
        sell B 10 market
        09:30 underlyingOpen
            > opened 5 at 0.01
            > trade 5 at 0.01 A from B
        """);

    [Fact]
    public void Market_orders_go_first_and_then_better_prices_and_then_time() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        buy A 5 1.05
        buy B 5 1.05
        buy C 5 1.06
        buy D 5 market
        sell E 17 1.05
        09:30 underlyingOpen
            > opened 17 at 1.05
            > trade 5 at 1.05 D from E
            > trade 5 at 1.05 C from E
            > trade 5 at 1.05 A from E
            > trade 2 at 1.05 B from E
        """);

    [Fact]
    public void A_pro_rata_class_shares_the_marginal_price_by_size() => Scenario.BeforeOpen("""
        class allocation=proRata
        away CBOE 1.00x10 1.10x10
        quote MM1 1.05x10 1.20x10
        quote MM2 1.05x30 1.20x10
        buy A 2 1.05
        sell B 10 1.05
        09:30 underlyingOpen
            > opened 10 at 1.05
            > trade 2 at 1.05 A from B
            > trade 2 at 1.05 MM1 from B
            > trade 6 at 1.05 MM2 from B
        """);

    [Fact]
    public void A_crossed_book_with_no_price_in_range_opens_without_a_cross_and_arrives_in_time_order() =>
        Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        buy A 10 1.30
        sell B 10 1.20
        09:30 underlyingOpen
            > opened
            > posted A at 1.10 shown 1.09
            > bbo 1.09x10 1.20x10
        """);

    [Fact]
    public void An_operator_is_told_why_the_cross_chose_its_price()
    {
        var day = Scenario.BeforeOpen("""
            away CBOE 1.00x10 1.10x10
            buy A 10 1.08
            sell B 10 1.00
            09:30 underlyingOpen
                > opened 10 at 1.04
                > trade 10 at 1.04 A from B
            """);

        Assert.True(day.Trades is [{ Opening: true, Taker: null }]);
        Assert.Equal(Price.FromCents(104), day.Explain().Price);
        Assert.Collection(
            day.Explain().Reasons,
            reason => Assert.EndsWith("a Valid Width NBBO was present, §8(b)(1).", reason),
            reason => Assert.Contains("1.00 bid and 1.10 offered", reason),
            reason => Assert.StartsWith("Prices from 1.00 to 1.10", reason),
            reason => Assert.Equal("The most contracts, 10, pair from 1.00 to 1.08.", reason),
            reason => Assert.Contains("midpoint of 1.00 and 1.08", reason));
    }
}
