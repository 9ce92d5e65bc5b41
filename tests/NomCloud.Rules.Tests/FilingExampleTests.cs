namespace NomCloud.Rules.Tests;

/// <summary>
/// The worked examples of SR-NASDAQ-2015-054. Those of §6(e), (g) and (h) stand with their paragraphs.
/// </summary>
public sealed class FilingExampleTests
{
    [Fact]
    public void A_hundred_contracts_sold_at_2_05_through_a_bid_of_2_50_are_adjusted_to_2_20()
    {
        var quotes = Quoted(Away(-60, 2.50, 3.00), Ours(-60, 2.05, null, "B"));

        var ruling = Traded(100, at: 2.05).Files(Side.Sell, quotes);

        Assert.Equal("Adjusted to 2.20 on 2.50", ruling.Verdict());
        Assert.Equal(
            [
                "§6(c)(2)(B): Filed at 10:00:00, within the deadline of 10:15:00 "
                    + "(15 minutes for a non-Customer order).",
                "§6(b): The NBBO just prior to the trade was 2.50 x 3.00, so the Theoretical Price is the NBB, 2.50.",
                "§6(c)(1): The seller received 2.05, 0.45 below the Theoretical Price; "
                    + "0.40 or more is an Obvious Error.",
                "§6(a)(4): For 100 contracts the adjustment of 0.15 is multiplied by 2.",
                "§6(c)(4)(A): The trade is adjusted to 2.20, the Theoretical Price minus 0.30.",
            ],
            ruling.Reasons.Select(reason => reason.ToString()));
    }

    [Fact]
    public void Without_the_size_modifier_the_same_sale_is_adjusted_to_2_35() =>
        Assert.Equal("Adjusted to 2.35 on 2.50", Traded(50, at: 2.05).Files(Side.Sell, Steady(2.50, 3.00)).Verdict());

    [Fact]
    public void A_bid_that_went_before_the_order_came_is_no_longer_the_nbb()
    {
        var quotes = Quoted(Away(-60, 2.50, 3.00), Away(-0.001, 2.00, 3.00));

        Assert.Equal("Stands on 2.00", Traded(100, at: 2.05).Files(Side.Sell, quotes).Verdict());
    }

    [Fact]
    public void Paying_the_offer_of_a_long_wide_market_stands_though_it_narrows_just_after()
    {
        var quotes = Quoted(Away(-600, 3.00, 6.00), Away(0.001, 3.75, 4.25));

        Assert.Equal("Stands on 6.00", Traded(20, at: 6.00).Files(Side.Buy, quotes).Verdict());
    }

    [Fact]
    public void An_opening_trade_in_a_market_of_1_by_5_needs_an_official()
    {
        var ruling = (Traded(10, at: 1.25) with { Opening = true }).Files(Side.Sell, Steady(1.00, 5.00));

        Assert.Equal(("NeedsTheoreticalPrice", "§6(b)(1)"), (ruling.Verdict(), ruling.Paragraphs()[^1]));
    }
}
