namespace NomCloud.Rules.Tests;

public sealed class DeadlineTests
{
    private static readonly Trade Purchase = Traded(10, at: 9.00);

    [Theory]
    [InlineData(240.035, "Filed at 10:04:00, within the deadline of 10:15:00 (")]
    [InlineData(900.35, "Filed at 10:15:00.35, after the deadline of 10:15:00.2 (")]
    public void A_reason_shows_a_fraction_of_a_second_only_where_that_decides(double filedAt, string reason)
    {
        var trade = Traded(10, at: 2.05) with { At = Second(0.2) };

        var window = Rule.Deadlines.For(trade, new Claim(Side.Sell, Second(filedAt), ReviewKind.Obvious));

        Assert.StartsWith(reason, window.Reason.Text);
    }

    [Theory]
    [InlineData(Capacity.Customer, "None", 30)]
    [InlineData(Capacity.Professional, "None", 15)]
    [InlineData(Capacity.BrokerDealer, "None", 15)]
    [InlineData(Capacity.MarketMaker, "None", 15)]
    [InlineData(Capacity.Customer, "WithTimelyOriginal", 45)]
    [InlineData(Capacity.MarketMaker, "WithTimelyOriginal", 30)]
    [InlineData(Capacity.Customer, "WithoutTimelyOriginal", 30)]
    [InlineData(Capacity.MarketMaker, "WithoutTimelyOriginal", 15)]
    public void The_window_follows_the_filers_capacity_and_includes_its_last_instant(
        Capacity filer, string linkage, int minutes)
    {
        var trade = Purchase.With(Side.Buy, filer).WithCustomer(Side.Sell);
        var last = Ten.AddMinutes(minutes);
        var claim = new Claim(Side.Buy, last, ReviewKind.Obvious) { Linkage = Enum.Parse<LinkageFiling>(linkage) };

        var inTime = Rule.Review(trade, claim, Steady(2.50, 3.00));
        var late = Rule.Review(trade, claim with { ReceivedAt = last.AddTicks(1) }, Steady(2.50, 3.00));

        Assert.Equal(("Nullified on 3.00", last), (inTime.Verdict(), inTime.Deadline));
        Assert.Equal(("Untimely", last, false), (late.Verdict(), late.Deadline, late.OnTheMerits));
    }

    [Fact]
    public void A_filing_that_names_no_kind_is_obvious_until_that_window_closes()
    {
        var last = Ten.AddMinutes(15);

        Assert.Equal((ReviewKind.Obvious, "Adjusted to 3.30 on 3.00"), Heard(last));
        Assert.Equal((ReviewKind.Catastrophic, "Adjusted to 4.00 on 3.00"), Heard(last.AddTicks(1)));
        Assert.Equal((ReviewKind.Catastrophic, "Untimely"), Heard(Ten.AddDays(1)));

        static (ReviewKind, string) Heard(DateTimeOffset at)
        {
            var ruling = Rule.Review(Purchase, new Claim(Side.Buy, at), Steady(2.50, 3.00));
            return (ruling.Kind, ruling.Verdict());
        }
    }

    [Theory]
    [InlineData("2026-03-02T15:59", "270115", false, "2026-03-03T08:30:00-05:00")]
    [InlineData("2026-03-06T15:00", "270115", false, "2026-03-09T08:30:00-04:00")]     // the clocks change
    [InlineData("2026-04-02T15:00", "270115", false, "2026-04-06T08:30:00-04:00")]     // Good Friday
    [InlineData("2025-01-08T15:00", "270115", false, "2025-01-10T08:30:00-05:00")]     // a day of mourning
    [InlineData("2026-03-19T15:00", "260320", false, "2026-03-20T08:30:00-04:00")]
    [InlineData("2026-03-20T15:00", "260320", false, "2026-03-20T16:45:00-04:00")]
    [InlineData("2026-03-20T15:00", "260320", true, "2026-03-20T17:00:00-04:00")]
    [InlineData("2026-11-27T11:00", "261127", false, "2026-11-27T13:45:00-05:00")]
    [InlineData("2026-11-27T11:00", "261127", true, "2026-11-27T14:00:00-05:00")]
    [InlineData("2015-01-16T11:00", "150117", false, "2015-01-16T16:45:00-05:00")]     // a Saturday symbol
    public void A_catastrophic_error_may_be_filed_until(string tradedAt, string expiry, bool lateClose, string deadline)
    {
        var trade = Purchase with
        {
            At = EasternTime.Parse(tradedAt).ToUniversalTime(),
            Series = OptionSeries.Parse($"XYZ{expiry}C00050000"),
            LateClose = lateClose,
        };
        var claim = new Claim(Side.Buy, EasternTime.Parse(deadline), ReviewKind.Catastrophic);

        var window = Rule.Deadlines.For(trade, claim with { Linkage = LinkageFiling.WithTimelyOriginal });

        Assert.Equal((deadline, true), (EasternTime.Format(window.Deadline!.Value), window.Timely));
        Assert.False(Rule.Deadlines.For(trade, claim with { ReceivedAt = claim.ReceivedAt.AddTicks(1) }).Timely);
    }

    [Fact]
    public void A_special_closure_moves_the_next_morning()
    {
        var rule = new Section6(RuleEdition.Of2015, new ExchangeCalendar([new DateOnly(2026, 3, 3)]));

        Assert.Equal(EasternTime.Parse("2026-03-04T08:30"), rule.Deadlines.OwnMotion(Purchase));
    }

    [Fact]
    public void A_party_cannot_file_for_what_only_the_exchange_may_start()
    {
        Assert.Equal(4, Enum.GetValues<ReviewKind>().Count(Claim.MayName));
        Assert.Throws<ArgumentException>(() => Purchase.Files(Side.Buy, QuoteHistory.Empty, ReviewKind.OwnMotion));
    }
}
