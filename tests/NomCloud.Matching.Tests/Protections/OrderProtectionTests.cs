namespace NomCloud.Matching.Tests;

/// <summary>§18(a)(1) Order Price Protection, and (a)(2) Market Order Spread Protection.</summary>
public sealed class OrderProtectionTests
{
    [Fact]
    public void Above_a_dollar_more_than_half_through_is_rejected() => Scenario.Open("""
        away CBOE 1.10x10 1.10x10
        buy A 1 1.66
            > rejected A orderPriceProtection
        sell B 1 0.54 tif=GTC
            > rejected B orderPriceProtection
        buy C 1 1.65 tif=IOC
            > cancelled C 1 ioc
        sell D 1 0.55
        """);

    [Fact]
    public void Up_to_a_dollar_more_than_double_is_rejected_and_any_sell_is_accepted() => Scenario.Open("""
        away CBOE 1.00x10 1.00x10
        buy A 1 2.01
            > rejected A orderPriceProtection
        buy B 1 2.00 tif=IOC
            > cancelled B 1 ioc
        sell C 1 0.01
        """);

    [Fact]
    public void The_reference_is_the_internal_price_where_that_is_better_than_the_displayed_one() => Scenario.Open("""
        away CBOE 0.90x10 1.01x10
        buy A 1 1.05
            ? bbo 1.00x1 -
        sell B 1 0.50
            > rejected B orderPriceProtection
        """);

    [Fact]
    public void It_spares_ISOs_and_quotes_and_orders_with_no_contra_side() => Scenario.Open("""
        sell A 1 0.01 tif=IOC
            > cancelled A 1 ioc
        buy B 1 900 tif=IOC
            > cancelled B 1 ioc
        away CBOE 1.00x10 1.10x10
        buy C 1 9.00 iso=true
        quote MM1 9.00x1 9.10x1
        """);

    [Fact]
    public void Neither_applies_before_the_opening_or_in_a_halt() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 9.00x10
        buy A 1 50.00 tif=OPG
        buy B 1 market tif=OPG
        09:30 underlyingOpen
        10:00 halt
            > 09:40:00 opened
            > 09:40:00 cancelled A 1 opg
            > 09:40:00 cancelled B 1 opg
            > halted XYZ
        buy C 1 50.00
        buy D 1 market
        """);

    [Fact]
    public void A_market_order_needs_a_spread_no_wider_than_the_threshold() => Scenario.Open("""
        quote MM1 1.00x10 6.01x10
        sell A 1 market
            > rejected A marketOrderSpread
        away CBOE 1.01x10 9.00x10
        buy B 1 market
            > trade 1 at 6.01 B from MM1
        class maxMarketSpread=4.99
        buy C 1 market
            > rejected C marketOrderSpread
        """);

    [Fact]
    public void No_offer_is_infinitely_wide_and_no_bid_is_zero() => Scenario.Open("""
        buy A 1 1.00
        sell B 1 market
            > rejected B marketOrderSpread
        cancel A
            > cancelled A 1 requested
        sell C 5 5.00
        buy D 1 market
            > trade 1 at 5.00 D from C
        sell E 1 market
            > cancelled E 1 noReferencePrice
        """);
}
