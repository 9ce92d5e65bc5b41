namespace NomCloud.Matching.Tests;

/// <summary>The nine examples of SR-NASDAQ-2014-116.</summary>
public sealed class FilingExampleTests
{
    [Fact]
    public void Example_1_opens_with_no_trade_on_a_valid_width() => Scenario.BeforeOpen("""
        quote MM1 0.90x10 1.15x10
        quote MM2 0.80x10 0.95x10
        away CBOE 0.85x10 1.00x10
        09:30 underlyingOpen
            > opened
            > bbo 0.90x10 0.95x10
        """);

    [Fact]
    public void Example_2_waits_for_the_away_markets_to_uncross() => Scenario.BeforeOpen("""
        quote MM1 1.05x10 1.15x10
        quote MM2 1.00x10 1.10x10
        away CBOE 0.90x10 1.10x10
        away AMEX 0.70x10 0.85x10
        09:30 underlyingOpen
        09:45 away AMEX 0.90x10 1.15x10
            > opened
            > bbo 1.05x10 1.10x10
        """);

    [Fact]
    public void Example_3_crosses_Market_Makers_at_the_away_midpoint() => Scenario.BeforeOpen("""
        quote MM1 1.05x10 1.15x10
        quote MM2 0.90x10 0.95x10
        quote MM3 0.90x10 1.15x10
        away CBOE 0.95x10 1.10x10
        away AMEX 0.95x10 1.05x10
        09:30 underlyingOpen
            > opened 10 at 1.00
            > trade 10 at 1.00 MM1 from MM2
            > quoteRemoved MM1
            > quoteRemoved MM2
            > bbo 0.90x10 1.15x10
        """);

    [Fact]
    public void Example_4_has_one_possible_price() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        quote MM1 0.99x10 1.15x10
        buy A 10 1.05
        sell B 10 1.05
        09:30 underlyingOpen
            > opened 10 at 1.05
            > trade 10 at 1.05 A from B
            > bbo 0.99x10 1.15x10
        """);

    [Fact]
    public void Example_5_takes_the_midpoint() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        quote MM1 0.99x10 1.11x10
        buy A 10 1.08
        sell B 10 1.00
        09:30 underlyingOpen
            > opened 10 at 1.04
            > trade 10 at 1.04 A from B
            > bbo 0.99x10 1.11x10
        """);

    [Fact]
    public void Example_5_with_a_market_order_uses_the_National_Best_Offer() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        quote MM1 0.99x10 1.11x10
        buy A 10 market
        sell B 10 1.00
        09:30 underlyingOpen
            > opened 10 at 1.05
            > trade 10 at 1.05 A from B
            > bbo 0.99x10 1.11x10
        """);

    [Fact]
    public void Example_6_stops_at_the_defined_range() => Scenario.BeforeOpen("""
        away CBOE 1.05x10 1.50x10
        quote MM1 1.15x10 1.20x10
        quote MM2 1.05x10 1.50x10
        buy A 30 1.45
        09:30 underlyingOpen
            > opened 10 at 1.30
            > trade 10 at 1.30 A from MM1
            > quoteRemoved MM1
            > bbo 1.30x20 1.50x10 nonfirm
        """);

    [Fact]
    public void Example_6_stops_at_a_nearer_ABBO() => Scenario.BeforeOpen("""
        away CBOE 1.05x10 1.25x10
        quote MM1 1.15x10 1.20x10
        quote MM2 1.05x10 1.50x10
        buy A 30 1.45
        09:30 underlyingOpen
            > opened 10 at 1.25
            > trade 10 at 1.25 A from MM1
            > quoteRemoved MM1
            > bbo 1.24x20 1.50x10
        """);

    [Fact]
    public void Example_7_posts_a_residual_at_its_limit_and_shows_it_one_MPV_away() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        quote MM1 0.99x10 1.11x10
        buy A 10 market
        sell B 50 1.00
        09:30 underlyingOpen
            > opened 10 at 1.00
            > trade 10 at 1.00 A from B
            > posted B at 1.00 shown 1.01
            > bbo 0.99x10 1.01x40
        """);

    [Fact]
    public void Example_8_holds_a_residual_at_the_ABBO_with_both_sides_firm() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        quote MM1 0.99x10 1.11x10
        buy A 10 market
        sell B 50 0.85
        09:30 underlyingOpen
            > opened 10 at 1.00
            > trade 10 at 1.00 A from B
            > posted B at 1.00 shown 1.01
            > bbo 0.99x10 1.01x40
        09:31 tick
        """);

    [Fact]
    public void Example_9_posts_a_residual_with_the_contra_side_non_firm() => Scenario.BeforeOpen("""
        away CBOE - 5.00x10
        quote MM1 0.99x10 1.09x10
        buy A 10 market
        buy B 10 0.70
        sell C 50 0.85
        09:30 underlyingOpen
            > opened 20 at 0.89
            > trade 10 at 0.89 A from C
            > trade 10 at 0.89 MM1 from C
            > quoteRemoved MM1
            > posted C at 0.89
            > bbo 0.70x10 nonfirm 0.89x30
        09:30:01 tick
            > bbo 0.70x10 0.85x30
        """);
}
