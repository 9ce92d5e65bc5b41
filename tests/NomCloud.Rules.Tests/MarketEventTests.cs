namespace NomCloud.Rules.Tests;

public sealed class MarketEventTests
{
    private static readonly MarketEventRules Events = Rule.MarketEvents;
    private static readonly EventTerms Terms = new(Second(-60), Second(60)) { Underlyings = ["XYZ"] };
    private static readonly QuoteHistory Market = Steady(2.50, 3.00);

    [Fact]
    public void A_sale_of_a_hundred_contracts_has_a_worst_case_penalty_of_6000()
    {
        var sale = Events.StatisticsOf(Traded(100, at: 2.05));
        var minis = Events.StatisticsOf(Traded(300, at: 1.00) with { Multiplier = 10 });

        Assert.Equal(new EventStatistics(6_000, 100, 20_500, 1), sale);
        Assert.Equal(new EventStatistics(8_250, 400, 23_500, 2), EventStatistics.Sum([sale, minis]));
    }

    [Theory]
    [InlineData(12_000_000, 300_000, 30_000_000, 12_000, 230, true)]    // the filing's three examples
    [InlineData(600_000, 20_000, 20_000_000, 20_000, 126, false)]
    [InlineData(15_000_000, 490_000, 99_000_000, 9_000, 337, true)]
    [InlineData(30_000_000, 0, 0, 0, 100, true)]
    [InlineData(29_999_999.99, 0, 0, 0, 99.99, false)]
    [InlineData(0, 375_000, 0, 7_500, 150, true)]
    [InlineData(0, 375_000, 74_999_999.99, 0, 149.99, false)]
    [InlineData(22_499_999.99, 374_999, 74_999_999.99, 7_499, 299.98, false)]
    [InlineData(1e25, long.MaxValue, 1e25, long.MaxValue, 400, true)]
    public void The_test_is_exact(double penalty, long contracts, double notional, long trades, double sum, bool met)
    {
        var test = Events.Test(new EventStatistics((decimal)penalty, contracts, (decimal)notional, trades));

        Assert.Equal(((decimal)sum, met), (test.SumPercent, test.Significant));
    }

    [Fact]
    public void Buys_after_10_05_25_are_priced_at_the_offer_of_2_20_that_stood_then()
    {
        var quotes = Quoted(Away(0, 2.10, 2.20), Away(325, 2.10, 2.30), Away(326, 2.10, 2.45), Away(327, 2.10, 2.50));
        var trade = Traded(10, at: 2.80) with { At = Second(328) };
        var suspected = new EventTerms(Second(325), Second(400));
        var agreed = suspected with { ReferenceTimes = [new(Second(325))] };

        Assert.False(Events.IsPotentiallyErroneous(trade, quotes, suspected));
        Assert.True(Events.IsPotentiallyErroneous(trade, quotes, agreed));
        Assert.Equal("Adjusted to 2.35 on 2.20", Events.Rule(trade, quotes, agreed).Verdict());
        Assert.Equal(new TapeSpan(Second(315), Second(328)), Events.SpanFor(trade, agreed));
    }

    [Fact]
    public void The_narrowest_and_then_the_latest_reference_time_before_the_trade_applies()
    {
        ReferenceTime[] times =
            [new(Second(-50), Series: Series), new(Second(-40), "XYZ"), new(Second(-20)), new(Second(-30))];
        ReferenceTime[] others = [new(Second(1), Series: Series), new(Second(-1), "ABC")];

        Assert.Equal(
            [Second(-50), Second(-40), Second(-20), Second(-30), Ten],
            Enumerable.Range(0, 5).Select(skip =>
                (Terms with { ReferenceTimes = [.. times[skip..], .. others] }).ReferenceTimeFor(Traded(1, 1.00)) ?? Ten));
    }

    [Fact]
    public void Only_trades_in_the_period_and_classes_are_part_of_an_event()
    {
        var trade = Traded(10, at: 9.00);

        Assert.True(Events.IsPotentiallyErroneous(trade with { At = Second(60) }, Market, Terms));
        Assert.False(Events.IsPotentiallyErroneous(trade with { At = Second(60.001) }, Market, Terms));
        Assert.False(Events.IsPotentiallyErroneous(trade, Market, Terms with { Underlyings = ["ABC"] }));
        Assert.Throws<ArgumentException>(() => Events.Rule(trade, Market, Terms with { Underlyings = ["ABC"] }));
    }

    [Fact]
    public void Until_an_official_sets_a_price_the_last_narrow_nbbo_stands_in_and_with_none_the_trade_counts()
    {
        var quotes = Quoted(
            Away(-900, 8.00, 8.10), Away(-600, 2.50, 3.00), Away(-300, 1.00, 9.00), Away(-5, 5.00, 4.00));

        Assert.False(Events.IsPotentiallyErroneous(Traded(10, at: 3.39), quotes, Terms));
        Assert.True(Events.IsPotentiallyErroneous(Traded(10, at: 3.40), quotes, Terms));
        Assert.False(Events.IsPotentiallyErroneous(Traded(10, at: 3.40), quotes, Terms, officialPrice: Usd(3.30)));
        Assert.True(Events.IsPotentiallyErroneous(Traded(10, at: 3.39), QuoteHistory.Empty, Terms));
        Assert.Equal("NeedsTheoreticalPrice", Events.Rule(Traded(10, at: 3.40), quotes, Terms).Verdict());
    }

    [Theory]
    [InlineData(9.00, null, "Adjusted to 3.60 on 3.00")]
    [InlineData(9.00, 3.60, "Adjusted to 3.60 on 3.00")]
    [InlineData(9.00, 3.61, "Nullified on 3.00")]
    [InlineData(3.50, 3.50, "Stands on 3.00")]
    public void Customers_are_adjusted_too_within_their_limits(double price, double? sellerLimit, string verdict)
    {
        var trade = Traded(100, price).WithCustomer(Side.Buy, limit: price).WithCustomer(Side.Sell, sellerLimit);

        Assert.Equal(verdict, Events.Rule(trade with { LimitOrStraddleState = true }, Market, Terms).Verdict());
    }

    [Fact]
    public void The_exchanges_may_nullify_everything_or_a_class_between_two_times_or_one_side()
    {
        Assert.Equal("Nullified Nullified Nullified", Under(new()));
        Assert.Equal("Nullified Nullified Nullified", Under(new() { Underlyings = ["XYZ"], From = Ten, To = Ten }));
        Assert.Equal("Adjusted Stands Adjusted", Under(new() { Underlyings = ["ABC"] }));
        Assert.Equal("Adjusted Stands Adjusted", Under(new() { From = Second(1) }));
        Assert.Equal("Adjusted Stands Adjusted", Under(new() { To = Second(-1) }));
        Assert.Equal("Nullified Stands Adjusted", Under(new() { Side = Side.Sell }));

        static string Under(NullificationCriterion criterion) => string.Join(' ', new[] { 1.00, 2.75, 9.00 }
            .Select(price => Events.Rule(Traded(10, price), Market, Terms with { Nullify = [criterion] }).Outcome));
    }
}
