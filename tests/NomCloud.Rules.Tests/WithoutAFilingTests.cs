namespace NomCloud.Rules.Tests;

/// <summary>
/// An officer's own motion, the parties' agreement, and the executing exchange's word on a linkage trade.
/// </summary>
public sealed class WithoutAFilingTests
{
    private static readonly DateTimeOffset NextMorning = EasternTime.Parse("2026-03-03T08:30");
    private static readonly QuoteHistory Market = Steady(2.50, 3.00);
    private static readonly Trade Sale = Traded(10, at: 2.05);

    [Theory]
    [InlineData(2.05, Side.Sell, "Adjusted to 2.35 on 2.50")]
    [InlineData(9.00, Side.Buy, "Adjusted to 3.30 on 3.00")]
    [InlineData(2.20, Side.Sell, "Stands on 2.50")]
    public void An_officer_looks_at_both_sides_up_to_and_including_8_30(double price, Side side, string verdict)
    {
        var ruling = Rule.ReviewOnOwnMotion(Traded(10, price), NextMorning, Market);

        Assert.Equal((side, verdict), (ruling.Side, ruling.Verdict()));
        Assert.Equal("Untimely", Rule.ReviewOnOwnMotion(Traded(10, price), NextMorning.AddTicks(1), Market).Verdict());
    }

    [Fact]
    public void An_agreement_must_come_before_8_30()
    {
        Assert.Equal("Nullified", Rule.ByAgreement(Sale, null, NextMorning.AddTicks(-1), Market).Verdict());
        Assert.Equal("Untimely", Rule.ByAgreement(Sale, null, NextMorning, Market).Verdict());
    }

    [Theory]
    [InlineData(2.49, true)]
    [InlineData(2.50, false)]
    [InlineData(3.00, false)]
    [InlineData(3.01, true)]
    public void An_agreed_price_outside_the_market_holds_but_is_flagged(double price, bool flagged)
    {
        var ruling = Rule.ByAgreement(Sale, Usd(price), Ten, Market);

        Assert.Equal((Usd(price), flagged), (ruling.AdjustedPrice, ruling.Evidence.TradesThrough));
    }

    [Theory]
    [InlineData(null, "Nullified")]
    [InlineData(2.35, "Adjusted to 2.35")]
    [InlineData(2.05, "Stands")]
    public void A_linkage_trade_follows_the_executing_exchange(double? price, string verdict) =>
        Assert.Equal(verdict, Rule.ByExecutingExchange(Sale, "CBOE", Usd(price)).Verdict());
}
