namespace NomCloud.Rules.Tests;

public sealed class TheoreticalPriceTests
{
    private static readonly Trade Sale = Traded(10, at: 2.05);

    [Fact]
    public void Within_one_instant_the_sequence_says_what_was_just_prior()
    {
        var quotes = Quoted(At(99, 2.50), At(100, 2.60), At(101, 2.70));

        Assert.Equal(Usd(2.50), Sale.Files(Side.Sell, quotes).TheoreticalPrice);

        static SeriesQuote At(long sequence, double bid) => Away(0, bid, 3.00) with { Position = new(Ten, sequence) };
    }

    [Theory]
    [InlineData(true, 2.50)]
    [InlineData(false, 2.10)]
    public void Only_an_order_executed_at_several_prices_looks_to_its_receipt(bool several, double theoretical)
    {
        var trade = Sale with
        {
            Taker = Side.Sell,
            TakerAtSeveralPrices = several,
            Seller = Sale.Seller with { Received = new(Second(-2), 50) },
        };

        var ruling = trade.Files(Side.Sell, Quoted(Away(-60, 2.50, 3.00), Away(-1, 2.10, 3.00)));

        Assert.Equal(Usd(theoretical), ruling.TheoreticalPrice);
        Assert.Equal(new TapeSpan(Second(several ? -12 : -10), Ten), Rule.SpanFor(trade));
    }

    [Theory]
    [InlineData("B", 2.50)]
    [InlineData("S", 2.50)]
    [InlineData("ANOTHER", 2.90)]
    public void Either_partys_own_quote_is_left_out(string quoter, double theoretical)
    {
        var ruling = Sale.Files(Side.Sell, Quoted(Away(-60, 2.50, 3.00), Ours(-5, 2.90, 3.00, quoter)));

        Assert.Equal(Usd(theoretical), ruling.TheoreticalPrice);
        Assert.Equal(quoter != "ANOTHER", ruling.Paragraphs().Contains("§6(b)(2)"));
    }

    [Fact]
    public void A_cross_made_by_a_partys_own_quote_goes_with_it() => Assert.Equal(
        Usd(2.50), Sale.Files(Side.Sell, Quoted(Away(-60, 2.50, 3.00), Ours(-5, 2.00, 2.05, "S"))).TheoreticalPrice);

    [Theory]
    [InlineData(-20, 5, 2.50)]
    [InlineData(-20, -1, 2.80)]
    [InlineData(1, 5, 2.80)]
    public void An_exchange_is_left_out_while_under_self_help(double declared, double revoked, double theoretical)
    {
        var quotes = new QuoteHistory(
            [Away(-60, 2.50, 3.00), Away(-30, 2.80, 3.00, "AMEX")],
            [new(new(Second(declared), 1), "AMEX", true), new(new(Second(revoked), 1), "AMEX", false)]);

        var ruling = Sale.Files(Side.Sell, quotes);

        Assert.Equal(Usd(theoretical), ruling.TheoreticalPrice);
        Assert.Equal(theoretical == 2.50 ? ["AMEX"] : null, ruling.Evidence.SelfHelp);
    }

    [Theory]
    [InlineData(Side.Sell, 2.50, 2.50, false, 2.50)]    // locked
    [InlineData(Side.Sell, 2.50, 2.49, false, null)]    // crossed
    [InlineData(Side.Sell, null, null, false, null)]
    [InlineData(Side.Buy, 2.50, null, false, null)]
    [InlineData(Side.Sell, 2.50, null, false, 2.50)]
    [InlineData(Side.Sell, null, 0.50, false, 0.00)]
    [InlineData(Side.Buy, null, 0.50, false, 0.50)]
    [InlineData(Side.Buy, null, 0.50, true, null)]
    [InlineData(Side.Sell, 2.50, null, true, null)]
    [InlineData(Side.Sell, 2.50, 3.00, true, 2.50)]
    public void Crossed_and_one_sided_markets(Side side, double? bid, double? ask, bool opening, double? theoretical) =>
        Assert.Equal(
            Usd(theoretical), (Sale with { Opening = opening }).Files(side, Steady(bid, ask)).TheoreticalPrice);

    [Fact]
    public void An_official_prices_a_series_listed_nowhere_else_or_quoted_only_by_the_parties()
    {
        Assert.Null((Sale with { SinglyListed = true }).Files(Side.Sell, Steady(2.50, 3.00)).TheoreticalPrice);
        Assert.Null(Sale.Files(Side.Sell, Quoted(Ours(-5, 2.50, 3.00, "B"))).TheoreticalPrice);
        Assert.Null(Sale.Files(Side.Sell, QuoteHistory.Empty).TheoreticalPrice);
    }

    [Theory]
    [InlineData(-9.999, "NeedsTheoreticalPrice")]
    [InlineData(-10.000, "Stands on 6.00")]
    public void A_narrow_quote_counts_while_in_force_however_old(double replacedAt, string verdict) => Assert.Equal(
        verdict,
        Traded(10, at: 6.00).Files(Side.Buy, Quoted(Away(-600, 3.00, 3.20), Away(replacedAt, 3.00, 6.00))).Verdict());

    [Theory]
    [InlineData(1.90, 2.90, true)]      // wide for its own bid, but under the 1.25 of the bid just prior
    [InlineData(5.50, 6.80, false)]     // narrow for its own bid, but not under 1.25
    [InlineData(3.00, 4.25, false)]
    [InlineData(3.20, 3.00, false)]     // crossed
    [InlineData(3.00, 3.00, true)]
    [InlineData(null, 1.20, true)]
    public void The_look_back_uses_one_amount_throughout(double? bid, double ask, bool needsOfficial)
    {
        var quotes = Quoted(Away(-60, 3.00, 6.00), Away(-5, bid, ask), Away(-4, 3.00, 6.00));

        var ruling = Traded(10, at: 6.00).Files(Side.Buy, quotes);

        Assert.Equal(needsOfficial, ruling.Outcome == Outcome.NeedsTheoreticalPrice);
        Assert.Equal(needsOfficial ? new Nbbo(Second(-5), Usd(bid), Usd(ask)) : null, ruling.Evidence.NarrowNbbo);
    }

    [Fact]
    public void A_market_that_only_a_party_made_narrow_was_wide_all_along()
    {
        var quotes = Quoted(Away(-60, 3.00, 6.00), Ours(-5, 3.00, 3.10, "S"), Ours(-4, null, null, "S"));

        Assert.Equal("Stands on 6.00", Traded(10, at: 6.00).Files(Side.Buy, quotes).Verdict());
    }

    [Fact]
    public void A_bid_whose_offer_has_just_gone_is_a_wide_quote() =>
        Assert.Null(Sale.Files(Side.Sell, Quoted(Away(-60, 2.50, 3.00), Away(-1, 2.50, null))).TheoreticalPrice);

    [Theory]
    [InlineData(3.00, 2.50)]
    [InlineData(3.75, null)]
    public void With_only_the_last_nbbo_known_a_wide_one_needs_an_official(double ask, double? theoretical) =>
        Assert.Equal(
            Usd(theoretical),
                Sale.Files(Side.Sell, QuoteHistory.OfNbboBefore(Ten, Usd(2.50), Usd(ask))).TheoreticalPrice);

    [Fact]
    public void An_officials_price_is_used_only_where_the_rule_calls_for_one()
    {
        var facts = new ReviewFacts { OfficialPrice = Usd(2.80) };

        Assert.Equal("Adjusted to 2.65 on 2.80", Sale.Files(Side.Sell, Steady(2.50, 2.40), facts: facts).Verdict());
        Assert.Equal("Adjusted to 2.35 on 2.50", Sale.Files(Side.Sell, Steady(2.50, 3.00), facts: facts).Verdict());
    }

    [Fact]
    public void A_chart_shows_each_change_of_the_valid_nbbo()
    {
        var quotes = Quoted(
            Away(-60, 2.50, 3.00), Ours(-8, 2.90, 2.95, "B"), Away(-6, 2.40, 3.10, "AMEX"), Away(-4, null, null),
            Away(-2, null, null, "AMEX"), Away(30, 2.00, 2.10));

        Assert.Equal(
            [new(Second(-10), Usd(2.50), Usd(3.00)), new(Second(-4), Usd(2.40), Usd(3.10)),
                new(Second(-2), null, null)],
            new ValidQuotes(quotes, Sale).Over(new TapeSpan(Second(-10), Second(10))));
    }
}
