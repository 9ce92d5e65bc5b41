namespace NomCloud.Rules.Tests;

public sealed class UnderlyingTests
{
    // 0.20 over the offer: too little for an Obvious Error.
    private static readonly Trade Purchase = Traded(10, at: 2.70) with { LimitOrStraddleState = true };
    private static readonly QuoteHistory Market = Steady(2.40, 2.50);

    [Theory]
    [InlineData(0, 5, "Adjusted to 2.65 on 2.50")]
    [InlineData(0.001, 5, "Stands")]
    [InlineData(-5, -1, "Adjusted to 2.65 on 2.50")]
    [InlineData(-5, -1.001, "Stands")]
    public void A_nullified_print_covers_its_period_and_one_second_more(double from, double to, string verdict) =>
        Assert.Equal(verdict, OnPrints(Purchase, Ten, Notice(from, to, notifiedAt: 600)).Verdict());

    [Fact]
    public void The_clock_starts_at_the_first_notice_that_covers_the_trade()
    {
        PrintNullification[] notices = [Notice(-1, 1, 7200), Notice(-900, -800, 60), Notice(-2, 2, 3600)];
        var last = Second(3600).AddMinutes(15);

        Assert.Equal(Outcome.Adjusted, OnPrints(Purchase, last, notices).Outcome);
        Assert.Equal(Outcome.Untimely, OnPrints(Purchase, last.AddTicks(1), notices).Outcome);
        Assert.Equal(last.AddMinutes(15), OnPrints(Purchase.WithCustomer(Side.Buy), last, notices).Deadline);
    }

    [Fact]
    public void A_claim_before_any_notice_is_not_decided_on_its_merits()
    {
        var ruling = OnPrints(Purchase, Ten);

        Assert.Equal((Outcome.Stands, false, null), (ruling.Outcome, ruling.OnTheMerits, ruling.Deadline));
    }

    [Fact]
    public void Only_an_adjustment_waits_for_a_theoretical_price()
    {
        var facts = new ReviewFacts { PrintNullifications = [Notice(0, 0, 60)] };

        Assert.Equal(Outcome.NeedsTheoreticalPrice, Unquoted(Purchase));
        Assert.Equal(Outcome.Nullified, Unquoted(Purchase.WithCustomer(Side.Sell)));

        Outcome Unquoted(Trade trade) =>
            trade.Files(Side.Buy, QuoteHistory.Empty, ReviewKind.ErroneousPrint, facts).Outcome;
    }

    [Theory]
    [InlineData(0.10, null, 5.00, true)]    // the filing's liquidity gap
    [InlineData(0.20, 49.00, 50.00, true)]
    [InlineData(0.2001, 49.00, 50.00, false)]
    [InlineData(0.01, 49.01, 50.00, false)]
    [InlineData(0.10, 49.00, null, true)]
    public void An_erroneous_quote_is_a_dollar_wide_and_five_times_the_average(
        double usualWidth, double? bid, double? ask, bool erroneous)
    {
        var ruling = OnQuotes(Stock(-600, 49, 49 + usualWidth), Stock(-1, bid, ask), Stock(1, 49, 49 + usualWidth));

        Assert.Equal(erroneous ? "Adjusted to 2.65 on 2.50" : "Stands", ruling.Verdict());
    }

    [Fact]
    public void The_samples_are_the_quotes_in_force_every_fifteen_seconds_less_the_one_in_question()
    {
        var ruling = OnQuotes(
            Stock(-600, 49, 49.01), Stock(-35, 49, 49.02), Stock(-19, 10, 90), Stock(-5, 45, 50),
            Stock(40, 49, 49.03), Stock(115.001, 10, 90));

        Assert.Equal(
            [.. Enumerable.Repeat(Usd(0.01), 6), Usd(0.02), Usd(0.02), .. Enumerable.Repeat(Usd(0.03), 6)],
            ruling.Evidence.UnderlyingQuote!.SampleWidths);
    }

    [Theory]
    [InlineData(-3)]
    [InlineData(1)]
    public void An_unchanged_repeat_of_the_quote_in_question_changes_nothing(double repeatedAt)
    {
        UnderlyingQuote[] quotes = [Stock(-600, 49, 49.02), Stock(-25, 48, 52), Stock(70, 49, 49.02)];

        var repeated = OnQuotes(quotes[0], quotes[1], Stock(repeatedAt, 48, 52), quotes[2]);

        Assert.True(repeated.Erroneous);
        Assert.Equivalent(OnQuotes(quotes).Evidence.UnderlyingQuote, repeated.Evidence.UnderlyingQuote, strict: true);
    }

    [Fact]
    public void The_trade_must_fall_while_the_quote_is_in_force_and_there_must_be_another_to_compare()
    {
        Assert.False(OnQuotes(Stock(-600, 49, 49.10), Stock(-2, null, 5), Stock(-1, 49, 49.10)).Erroneous);
        Assert.False(OnQuotes(Stock(-2, null, 5)).Erroneous);
        Assert.False(OnQuotes().Erroneous);
    }

    [Fact]
    public void A_ruling_waits_two_minutes_from_the_quote_unless_it_is_too_narrow_to_matter()
    {
        Assert.Equal(
            new TapeSpan(Second(-125), Second(115)), ErroneousQuote.SpanToSample(Purchase, [Stock(-5, 49, 50)]));
        Assert.Null(ErroneousQuote.SpanToSample(Purchase, [Stock(-5, 49, 49.99)]));
    }

    private static PrintNullification Notice(double from, double to, double notifiedAt) =>
        new("ARCA", Second(from), Second(to), Second(notifiedAt));

    private static UnderlyingQuote Stock(double second, double? bid, double? ask) =>
        new(new TapePosition(Second(second), 1), Usd(bid), Usd(ask));

    private static Determination OnPrints(Trade trade, DateTimeOffset filedAt, params PrintNullification[] notices) =>
        Rule.Review(
            trade, new(Side.Buy, filedAt, ReviewKind.ErroneousPrint), Market, new() { PrintNullifications = notices });

    private static Determination OnQuotes(params UnderlyingQuote[] quotes) =>
        Purchase.Files(Side.Buy, Market, ReviewKind.ErroneousQuote, new() { UnderlyingQuotes = quotes });
}
