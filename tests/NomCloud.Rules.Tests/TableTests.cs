namespace NomCloud.Rules.Tests;

/// <summary>Each table on both sides of each of its boundaries, through whole reviews.</summary>
public sealed class TableTests
{
    private const double Tick = 0.0001;

    public static TheoryData<double, double, double, double> Rows => new()
    {
        // price, wide quote, obvious, catastrophic
        { 1.9999, 0.75, 0.25, 0.50 },
        { 2.0000, 1.25, 0.40, 1.00 },
        { 5.0000, 1.25, 0.40, 1.00 },
        { 5.0001, 1.50, 0.50, 1.50 },
        { 10.0000, 1.50, 0.50, 1.50 },
        { 10.0001, 2.50, 0.80, 2.00 },
        { 20.0000, 2.50, 0.80, 2.00 },
        { 20.0001, 3.00, 1.00, 2.50 },
        { 50.0000, 3.00, 1.00, 2.50 },
        { 50.0001, 4.50, 1.50, 3.00 },
        { 100.0000, 4.50, 1.50, 3.00 },
        { 100.0001, 6.00, 2.00, 4.00 },
    };

    [Theory]
    [MemberData(nameof(Rows))]
    public void Each_minimum_amount_is_met_exactly_and_missed_by_a_tick(
        double price, double wide, double obvious, double catastrophic)
    {
        Assert.Equal((true, false), (IsWide(wide), IsWide(wide - Tick)));
        foreach (var side in new[] { Side.Buy, Side.Sell })
        {
            Assert.True(Review(side, obvious, ReviewKind.Obvious).Erroneous);
            Assert.False(Review(side, obvious - Tick, ReviewKind.Obvious).Erroneous);
            Assert.True(Review(side, catastrophic, ReviewKind.Catastrophic).Erroneous);
            Assert.False(Review(side, catastrophic - Tick, ReviewKind.Catastrophic).Erroneous);
            Assert.Equal(
                Usd(Off(side, catastrophic)), Review(side, catastrophic + Tick, ReviewKind.Catastrophic).AdjustedPrice);
        }

        bool IsWide(double width) => (Traded(1, price) with { Opening = true })
            .Files(Side.Sell, Steady(price, price + width)).Outcome == Outcome.NeedsTheoreticalPrice;

        double Off(Side side, double by) => side == Side.Buy ? price + by : price - by;

        Determination Review(Side side, double miss, ReviewKind kind) =>
            Traded(1, Off(side, miss)).Files(side, Steady(price, price), kind);
    }

    [Theory]
    [InlineData(2.9999, 1, 0.15)]
    [InlineData(3.0000, 1, 0.30)]
    [InlineData(2.50, 50, 0.15)]
    [InlineData(2.50, 51, 0.30)]
    [InlineData(2.50, 250, 0.30)]
    [InlineData(2.50, 251, 0.375)]
    [InlineData(2.50, 1000, 0.375)]
    [InlineData(2.50, 1001, 0.45)]
    [InlineData(3.00, int.MaxValue, 0.90)]
    public void An_obvious_error_is_adjusted_by_price_and_size_without_rounding(double price, int contracts, double by)
    {
        var market = Steady(price, price);

        Assert.Equal(Usd(price + by), Traded(contracts, at: 9.00).Files(Side.Buy, market).AdjustedPrice);
        Assert.Equal(Usd(price - by), Traded(contracts, at: 0.05).Files(Side.Sell, market).AdjustedPrice);
    }

    [Fact]
    public void The_bands_of_a_chart_are_where_errors_begin()
    {
        Assert.Equal(new(Usd(1.40), Usd(1.65), Usd(2.50), Usd(3.10)), Bands(1.90, 2.10));
        Assert.Equal(new(null, Usd(0.05), null, null), Bands(0.30, null));
        Assert.Equal(new(null, null, null, null), Bands(2.20, 2.10));

        static ErrorBands Bands(double? bid, double? ask) =>
            RuleEdition.Of2015.BandsAround(new Nbbo(Ten, Usd(bid), Usd(ask)));
    }

    [Fact]
    public void Another_edition_brings_its_own_tables_and_its_name()
    {
        var edition = RuleEdition.Of2015 with { Name = "Next", ObviousAdjustment = new(PriceTable.Higher(0.05m)) };

        var ruling = new Section6(edition, ExchangeCalendar.Standard)
            .Review(Traded(10, at: 2.05), new Claim(Side.Sell, Ten), Steady(2.50, 3.00));

        Assert.Equal(("Adjusted to 2.45 on 2.50", "Next"), (ruling.Verdict(), ruling.Edition));
    }
}
