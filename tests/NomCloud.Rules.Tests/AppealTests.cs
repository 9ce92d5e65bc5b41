namespace NomCloud.Rules.Tests;

public sealed class AppealTests
{
    private static readonly QuoteHistory Market = Steady(2.50, 3.00);
    private static readonly Trade Sale = Traded(10, at: 2.05);

    [Fact]
    public void The_window_is_thirty_minutes_and_only_an_affirmed_decision_costs_the_fee()
    {
        var ruling = new Ruling
        {
            CaseId = "A",
            At = Ten,
            Determination = Traded(10, at: 2).Files(Side.Sell, QuoteHistory.Empty),
        };

        Assert.Equal(Ten.AddMinutes(30), Appeal.Deadline(ruling, notifiedAt: Ten));
        Assert.Equal(
            [Usd(500.00), Price.Zero, Price.Zero],
            Enum.GetValues<AppealDecision>()
                .Select(decision => ReviewCouncil.Fee([ruling with { OnAppeal = decision }])));
    }

    [Fact]
    public void What_may_be_appealed()
    {
        Assert.Null(Appeal.Bar(Sale.Files(Side.Buy, Market)));
        Assert.Null(Appeal.Bar(Rule.Review(Sale, new Claim(Side.Sell, Ten.AddDays(2)), Market)));
        Assert.Null(Appeal.Bar(Rule.ReviewOnOwnMotion(Sale, Ten, Market)));
        Assert.Equal("§6(c)(3)", Appeal.Bar(Rule.ReviewOnOwnMotion(Traded(10, 2.50), Ten, Market))?.Paragraph);
        Assert.Equal("§6(e)(5)", Appeal.Bar(Rule.MarketEvents.Rule(Sale, Market, new(Ten, Ten)))?.Paragraph);
        Assert.NotNull(Appeal.Bar(Rule.ByAgreement(Sale, null, Ten, Market)));
        Assert.NotNull(Appeal.Bar(Rule.ByExecutingExchange(Sale, "CBOE", null)));
        Assert.NotNull(Appeal.Bar(Sale.Files(Side.Sell, QuoteHistory.Empty)));
    }

    [Fact]
    public void A_panel_may_overrule_the_clock_and_the_quotes()
    {
        var late = new Claim(Side.Sell, Ten.AddHours(1), ReviewKind.Obvious);
        var findings = new ReviewFacts { PanelFindsTimely = true, PanelPrice = Usd(2.80) };

        Assert.Equal("Adjusted to 2.65 on 2.80", Rule.Review(Sale, late, Market, findings).Verdict());
        Assert.Equal("Untimely", Sale.Files(Side.Sell, Market, facts: new() { PanelFindsTimely = false }).Verdict());
    }

    [Theory]
    [InlineData(1, 2, 0, null)]
    [InlineData(2, 2, 0, null)]
    [InlineData(3, 2, 1, null)]
    [InlineData(3, 2, 0, "half")]
    [InlineData(0, 3, 0, "a member engaged in Market Making")]
    [InlineData(1, 1, 1, "two industry")]
    public void A_panels_make_up(int marketMakers, int industry, int others, string? fault)
    {
        var faults = Appeal.PanelFaults(Panel(marketMakers, industry, others), interested: []);

        Assert.Equal(fault is null ? [] : [true], faults.Select(found => found.Text.Contains(fault!)));
    }

    [Fact]
    public void Nobody_sits_twice_or_on_a_matter_of_their_own()
    {
        var panel = Panel(1, 2, 0);

        Assert.Contains("Member 1 has an interest", Assert.Single(Appeal.PanelFaults(panel, ["firm 1"])).Text);
        Assert.Contains("Member 2 has an interest", Assert.Single(Appeal.PanelFaults(panel, ["Member 2"])).Text);
        Assert.Contains("more than once", Assert.Single(Appeal.PanelFaults([panel[0], panel[1], panel[1]], [])).Text);
    }

    private static PanelMember[] Panel(params int[] seats) =>
    [
        .. seats.SelectMany((count, seat) => Enumerable.Repeat((PanelSeat)seat, count))
            .Select((seat, number) => new PanelMember($"Member {number}", $"Firm {number}", seat)),
    ];
}
