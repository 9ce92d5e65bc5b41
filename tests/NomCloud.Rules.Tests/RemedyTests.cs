using CsCheck;

namespace NomCloud.Rules.Tests;

public sealed class RemedyTests
{
    private static readonly QuoteHistory Market = Steady(2.50, 3.00);

    [Fact]
    public void The_side_that_gained_has_no_claim() =>
        Assert.Equal("Stands on 3.00", Traded(10, at: 1.00).Files(Side.Buy, Market).Verdict());

    [Theory]
    [InlineData(Capacity.Professional, Capacity.BrokerDealer, false, "Adjusted to 2.20 on 2.50")]
    [InlineData(Capacity.Customer, Capacity.MarketMaker, false, "Nullified on 2.50")]
    [InlineData(Capacity.MarketMaker, Capacity.Customer, false, "Nullified on 2.50")]
    [InlineData(Capacity.MarketMaker, Capacity.Customer, true, "Adjusted to 2.20 on 2.50")]
    [InlineData(Capacity.Customer, Capacity.Customer, true, "Nullified on 2.50")]
    public void An_obvious_errors_remedy_looks_at_both_sides(Capacity buyer, Capacity seller, bool many, string verdict)
    {
        var trade = Traded(100, at: 2.05).With(Side.Buy, buyer, limit: 2.05).With(Side.Sell, seller);

        Assert.Equal(verdict, trade.Files(Side.Sell, Market, facts: new() { AmongTwoHundred = many }).Verdict());
    }

    [Theory]
    [InlineData(Side.Sell, 1001, 2.10, "Stands on 2.50")]
    [InlineData(Side.Sell, 1001, 2.05, "Stands on 2.50")]
    [InlineData(Side.Sell, 1001, 2.04, "Adjusted to 2.05 on 2.50")]
    [InlineData(Side.Buy, 51, 3.60, "Stands on 3.00")]
    [InlineData(Side.Buy, 51, 3.61, "Adjusted to 3.60 on 3.00")]
    public void An_adjustment_that_is_no_better_leaves_the_trade_standing(
        Side side, int size, double at, string verdict)
    {
        var ruling = Traded(size, at).Files(side, Market);

        Assert.Equal((verdict, true), (ruling.Verdict(), ruling.Erroneous));
    }

    [Fact]
    public void An_adjustment_never_goes_below_zero() =>
        Assert.Equal("Stands on 0.30", Traded(2000, at: 0.01).Files(Side.Sell, Steady(0.30, 0.35)).Verdict());

    [Theory]
    [InlineData(Side.Buy, 9.00, Side.Sell, Capacity.Customer, 4.01, "Nullified on 3.00")]
    [InlineData(Side.Buy, 9.00, Side.Sell, Capacity.Customer, 4.00, "Adjusted to 4.00 on 3.00")]
    [InlineData(Side.Buy, 9.00, Side.Sell, Capacity.Customer, null, "Adjusted to 4.00 on 3.00")]
    [InlineData(Side.Buy, 9.00, Side.Sell, Capacity.Professional, 9.00, "Adjusted to 4.00 on 3.00")]
    [InlineData(Side.Buy, 9.00, Side.Buy, Capacity.Customer, 9.00, "Adjusted to 4.00 on 3.00")]
    [InlineData(Side.Sell, 0.10, Side.Buy, Capacity.Customer, 1.49, "Nullified on 2.50")]
    [InlineData(Side.Sell, 0.10, Side.Buy, Capacity.Customer, 1.50, "Adjusted to 1.50 on 2.50")]
    [InlineData(Side.Buy, 4.00, Side.Sell, Capacity.Customer, 4.00, "Stands on 3.00")]
    public void A_catastrophic_error_is_adjusted_whatever_its_size_unless_a_customers_limit_is_passed(
        Side filer, double at, Side limited, Capacity capacity, double? limit, string verdict) => Assert.Equal(
        verdict, Traded(2000, at).With(limited, capacity, limit)
            .Files(filer, Market, ReviewKind.Catastrophic).Verdict());

    [Theory]
    [InlineData(true, false, "Stands")]
    [InlineData(true, true, "Stands")]
    [InlineData(false, false, "Adjusted to 3.30 on 3.00")]
    public void A_limit_or_straddle_state_bars_filings_while_the_setting_is_on(
        bool on, bool catastrophic, string verdict)
    {
        var trade = Traded(10, at: 9.00) with { LimitOrStraddleState = true };
        var rule = new Section6(
            EditionSchedule.Always(RuleEdition.Of2015), ExchangeCalendar.Standard, limitStatesBarFilings: on);

        var ruling = rule.Review(
            trade, new Claim(Side.Buy, Ten, catastrophic ? ReviewKind.Catastrophic : null), Market);

        Assert.Equal((verdict, !on), (ruling.Verdict(), ruling.OnTheMerits));
        Assert.Equal("Adjusted to 3.30 on 3.00", rule.ReviewOnOwnMotion(trade, Ten, Market).Verdict());
    }

    [Theory]
    [InlineData(200, 120.000, 200)]
    [InlineData(200, 120.001, 0)]
    [InlineData(199, 0, 0)]
    public void Two_hundred_orders_in_two_minutes_qualify(int orders, double lastAt, int qualifying) => Assert.Equal(
        qualifying,
        TwoHundredTransactions.Qualifying([Second(lastAt), .. Enumerable.Repeat(Ten, orders - 1)]).Count(one => one));

    [Fact]
    public void The_qualifying_orders_are_those_that_brute_force_finds()
    {
        var random = new PCG(stream: 1, seed: 200);
        var mixed = 0;
        for (var run = 0; run < 60; run++)
        {
            var seconds = Enumerable.Range(0, 500).Select(_ => (int)(random.Next(200) + random.Next(300))).ToList();
            var starts = seconds.Distinct().Where(start => seconds.Count(at => Within(start, at)) >= 200).ToList();
            var expected = seconds.Select(at => starts.Any(start => Within(start, at))).ToArray();

            Assert.Equal(expected, TwoHundredTransactions.Qualifying([.. seconds.Select(at => Second(at))]));
            mixed += expected.Distinct().Count() - 1;
        }

        Assert.InRange(mixed, 10, 59);

        static bool Within(int start, int at) => start <= at && at <= start + 120;
    }
}
