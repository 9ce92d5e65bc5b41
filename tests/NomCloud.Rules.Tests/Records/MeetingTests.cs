using static NomCloud.Contracts.Api.AppealDecision;

namespace NomCloud.Rules.Tests.Records;

/// <summary>Proceedings that meet on one trade: a sale at 1.30 into a market of 2.50 by 3.00.</summary>
public sealed class MeetingTests
{
    private readonly Proceedings sale = Sale(Traded(10, at: 1.30));

    [Fact]
    public void A_barred_claim_cannot_put_back_an_adjustment_that_the_council_reversed()
    {
        sale.File(Side.Sell);
        sale.File(Side.Sell, ReviewKind.Catastrophic);
        sale.Appeal(Side.Buy);
        sale.Decide(new() { Decision = Reverse });

        Assert.Equal(["Adjusted", "Barred", "Stands", "Stands"], sale.Outcomes);
        Assert.Equal(1.30, sale.Price);
    }

    [Fact]
    public void A_finding_of_lateness_binds_its_own_claim_only()
    {
        sale.File(Side.Sell);
        var barred = sale.File(Side.Sell, ReviewKind.Catastrophic);
        sale.Appeal(Side.Buy);
        sale.Decide(new() { Decision = Reverse, Timely = false });

        Assert.Equal(["Adjusted", "Barred", "Untimely", "Adjusted"], sale.Outcomes);
        Assert.Equal((1.50, barred), (sale.Price, sale.Record.MatterOf(sale.Record.Rulings[^1].CaseId)));
    }

    [Theory]
    [InlineData(ReviewKind.Catastrophic, 1.30)]
    [InlineData(ReviewKind.ErroneousPrint, 2.35)]
    public void The_councils_price_binds_a_later_claim_under_c_or_d_and_no_other(ReviewKind kind, double price)
    {
        sale.File(Side.Sell);
        sale.Appeal(Side.Buy);
        sale.Decide(new() { Decision = Reverse, TheoreticalPrice = Proceedings.Dollars(1.35) });
        sale.File(Side.Sell, kind);

        Assert.Equal(price, sale.Price);
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, 2.45)]
    public void The_200_transaction_rule_reaches_a_rehearing_if_it_came_to_apply_meanwhile(bool reached, double? price)
    {
        var trade = Traded(10, at: 1.30);
        var retail = Sale(trade with { Seller = trade.Seller with { Capacity = Capacity.Customer } });
        var filing = retail.File(Side.Sell);
        retail.Appeal(Side.Sell);
        if (reached)
        {
            retail.ReachTwoHundred(filing);
        }

        Assert.Null(retail.Decide(new() { Decision = Modify, TheoreticalPrice = Proceedings.Dollars(2.60) }));
        Assert.Equal(price, retail.Price);
    }

    [Fact]
    public void Appeals_by_both_parties_are_ended_by_one_decision()
    {
        sale.File(Side.Sell);
        var (first, second) = (sale.Appeal(Side.Buy).CaseId, sale.Appeal(Side.Sell).CaseId);
        sale.Decide(new() { Decision = Modify, AdjustedPrice = Proceedings.Dollars(2.00) }, second);

        Assert.Equal((2.00, Modify), (sale.Price, sale.Record.RulingIn(first)?.OnAppeal));
        Assert.True(sale.Record.IsFinal(sale.Now));
    }

    [Fact]
    public void An_appeal_that_names_no_case_is_of_the_appellants_own_claim_before_a_later_one()
    {
        var close = Sale(Traded(10, at: 2.30));
        var own = close.File(Side.Sell);
        close.File(Side.Buy);
        var appeal = close.Appeal(Side.Sell).CaseId;

        Assert.Equal(own, close.Record.BeforeTheCouncil(appeal)?.CaseId);
    }

    [Fact]
    public void An_appeal_that_names_no_case_passes_over_a_later_ruling_that_cannot_be_appealed()
    {
        var close = Sale(Traded(10, at: 2.30));
        close.Wait(20);
        var late = close.File(Side.Sell, ReviewKind.Obvious);
        close.TakeUp();
        var appeal = close.Appeal(Side.Sell).CaseId;

        Assert.Equal(["Untimely", "Stands"], close.Outcomes);
        Assert.Equal(late, close.Record.BeforeTheCouncil(appeal)?.CaseId);
    }

    [Fact]
    public void A_party_that_could_not_appeal_during_a_halt_has_30_minutes_from_its_withdrawal()
    {
        var filing = sale.File(Side.Sell);
        sale.Halt(covers: true);
        var during = sale.Appeal(Side.Buy, filing).Bar;
        sale.Wait(45);
        sale.Halt(covers: false);

        Assert.NotNull(during);
        Assert.Equal(sale.Now.AddMinutes(30), sale.Record.AppealBy(sale.Record.Rulings[0]));
        Assert.Equal(
            $"After ruling 3, trade {sale.Record.Trade.TradeId} is adjusted from 1.30 to 2.35, as another ruling "
                + "decided. "
                + "Ruling 1 may be appealed for 30 minutes from now.",
            RulingNotices.InWords([sale.Record.NoticesOf(sale.Record.Rulings[2]).First()]));
        Assert.Null(sale.Appeal(Side.Buy).Bar);
    }

    [Fact]
    public void A_ruling_that_was_final_before_a_halt_is_not_opened_by_its_withdrawal()
    {
        var filing = sale.File(Side.Sell);
        sale.Wait(31);
        sale.Halt(covers: true);
        sale.Halt(covers: false);

        Assert.Contains("had to be received", sale.Appeal(Side.Buy, filing).Bar?.Text);
    }

    [Fact]
    public void An_agreement_cannot_undo_a_halt_but_holds_if_the_halt_is_withdrawn()
    {
        sale.Halt(covers: true);
        sale.Agree(2.60);
        var halted = sale.Price;
        sale.Halt(covers: false);

        Assert.Equal((null, 2.60), (halted, sale.Price));
    }

    [Theory]
    [InlineData(2.50, 2.35)]
    [InlineData(1.40, 1.30)]
    public void An_events_ruling_ends_a_pending_appeal(double theoreticalPrice, double price)
    {
        sale.Wait(20);
        sale.File(Side.Sell, ReviewKind.Obvious);
        var appeal = sale.Appeal(Side.Sell).CaseId;
        sale.RuleInEvent(theoreticalPrice);

        Assert.Equal((price, "§6(e)(5)"), (sale.Price, sale.Record.RulingIn(appeal)?.Determination.Paragraphs()[0]));
    }

    [Fact]
    public void A_claim_that_waits_for_the_tape_goes_before_a_later_one()
    {
        sale.File(Side.Sell, tapeIsLate: true);
        sale.File(Side.Sell, ReviewKind.Catastrophic);
        Assert.Empty(sale.Outcomes);

        sale.HearOpenClaims();

        Assert.Equal(["Adjusted", "Barred"], sale.Outcomes);
        Assert.Equal(2.35, sale.Price);
    }

    [Theory]
    [InlineData(1.30)]
    [InlineData(0.21)]
    public void The_council_cannot_adjust_to_a_price_that_is_no_better(double price)
    {
        sale.File(Side.Sell);
        sale.Appeal(Side.Buy);

        var bar = sale.Decide(new() { Decision = Modify, AdjustedPrice = Proceedings.Dollars(price) });

        Assert.Equal(("§6 Commentary .02", 2.35), (bar?.Paragraph, sale.Price));
    }

    [Fact]
    public void On_a_linkage_trade_the_council_can_find_only_that_the_claim_was_timely()
    {
        var routed = Sale(Traded(10, at: 1.30) with { Linkage = new("BX", Side.Sell, "T1") });
        routed.Wait(20);
        routed.File(Side.Sell, ReviewKind.Obvious);
        routed.Appeal(Side.Sell);

        var priced =
            routed.Decide(new() { Decision = Reverse, Timely = true, TheoreticalPrice = Proceedings.Dollars(2) });
        routed.Decide(new() { Decision = Reverse });

        Assert.Equal(("§6(j)", 1.30), (priced?.Paragraph, routed.Price));
        Assert.True(ReviewCouncil.PassesOn(routed.Record.Trade, routed.Record.Rulings[^1]));
    }

    private static Proceedings Sale(Trade trade) =>
        new(trade, QuoteHistory.OfNbboBefore(trade.At, Proceedings.Dollars(2.50), Proceedings.Dollars(3.00)));
}
