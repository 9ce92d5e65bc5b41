using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Filings;

public sealed class UnderlyingTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    // Ten cents short of an Obvious Error, which these claims do not need.
    private static readonly Fill Slight = new(2.20m);

    [Theory]
    [InlineData(14, "Adjusted")]
    [InlineData(16, "Untimely")]
    public async Task The_clock_for_an_erroneous_print_starts_at_the_first_markets_notice(int minutes, string outcome)
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync(Slight);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromHours(1));
        var notified = day.Exchange.Now;
        await NullifyAsync(day, "NYSE", trade.At.AddSeconds(-0.9));
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(10));
        await NullifyAsync(day, "ARCA", trade.At);
        await day.Exchange.MoveClockAsync(notified.AddMinutes(minutes));

        await day.RuledFilingAsync(trade.TradeId, "erroneousPrint");

        Assert.Equal(outcome, Assert.Single((await day.ReadAsync(trade.TradeId)).Rulings).Outcome.ToString());
    }

    [Fact]
    public async Task A_claim_that_comes_before_the_markets_notice_waits_for_it_and_is_revived_if_it_comes_late()
    {
        var day = await shared.NewDayAsync();
        var covered = await day.TradeAsync(Slight);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromSeconds(5));
        var later = await day.TradeAsync(Slight);
        var filing = await day.UntilAsync(
            await day.Seller.FileAsync([covered.TradeId, later.TradeId], "erroneousPrint"),
            WaitingFor.UnderlyingNotice);

        await NullifyAsync(day, "NYSE", covered.At);
        await day.UntilAsync(filing, view => view.Tally is { Adjusted: 1, Pending: 1 });
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(16));

        Assert.Equal(new Tally(Trades: 2, Stands: 1, Adjusted: 1), (await day.RuledAsync(filing)).Tally);

        // News of a notice that was given long ago, when filing again would be too late.
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromHours(1));
        await day.SendAsync(
            new
            {
                type = "printsNullified",
                underlying = day.Underlying,
                market = "NYSE",
                from = later.At,
                to = later.At,
                notifiedAt = filing.ReceivedAt,
            });
        await day.UntilAsync(later.TradeId, trade => trade.Status == TradeStatus.Adjusted);
    }

    [Theory]
    [InlineData(50.10, "Adjusted")]
    [InlineData(51.50, "Stands")]
    public async Task An_erroneous_quote_is_judged_only_when_the_two_minutes_after_it_have_passed(
        decimal askAfterwards, string outcome)
    {
        var day = await shared.NewDayAsync();
        Task QuoteAsync(decimal ask) =>
            day.SendAsync(new { type = "underlyingQuote", underlying = day.Underlying, bid = 50.00, ask });
        await QuoteAsync(50.10m);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(3));
        await QuoteAsync(52.00m);
        var trade = await day.TradeAsync(Slight);
        await QuoteAsync(askAfterwards);

        var filing = await day.UntilAsync(
            await day.Seller.FileAsync(trade.TradeId, "erroneousQuote"),
            view => view is { WaitingFor: WaitingFor.Tape, Deadline: not null });
        await day.Exchange.MoveClockAsync(filing.Deadline!.Value.AddSeconds(1));
        await day.RuledAsync(filing);

        var ruling = Assert.Single((await day.ReadAsync(trade.TradeId)).Rulings);
        Assert.Equal(outcome, ruling.Outcome.ToString());
        Assert.Equal(ruling.Evidence.UnderlyingQuote!.At.AddMinutes(2), filing.Deadline);
    }

    [Fact]
    public async Task An_unchanged_repeat_of_an_erroneous_quote_is_no_sample()
    {
        var day = await shared.NewDayAsync();
        async Task QuoteAsync(decimal bid, decimal ask, int seconds)
        {
            await day.SendAsync(new { type = "underlyingQuote", underlying = day.Underlying, bid, ask });
            await day.Exchange.AdvanceClockAsync(TimeSpan.FromSeconds(seconds));
        }

        await QuoteAsync(50, 50.02m, seconds: 300);
        await QuoteAsync(48, 52, seconds: 1);
        var trade = await day.TradeAsync(Slight);
        await QuoteAsync(48, 52, seconds: 70);
        await QuoteAsync(50, 50.02m, seconds: 70);

        Assert.Equal(1, (await day.RuledFilingAsync(trade.TradeId, "erroneousQuote")).Tally.Adjusted);
    }

    [Fact]
    public async Task An_erroneous_quote_claim_has_the_ordinary_deadline()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync(Slight);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(16));

        Assert.Equal(1, (await day.RuledFilingAsync(trade.TradeId, "erroneousQuote")).Tally.Untimely);
    }

    private static async Task NullifyAsync(Scenario day, string market, DateTimeOffset printed)
    {
        await day.SendAsync(
            new { type = "printsNullified", underlying = day.Underlying, market, from = printed, to = printed });

        // Messages of one underlying are stored in order, so the notice is in when a later trade is.
        await day.TradeAsync();
    }
}
