namespace NomCloud.Matching.Tests;

/// <summary>All-or-none, fill-or-kill, minimum-quantity, post-only and sweep orders.</summary>
public sealed class OrderTypeTests
{
    [Fact]
    public void All_or_none_and_fill_or_kill_execute_whole_at_once_or_are_cancelled() => Scenario.Open("""
        sell A 5 1.10
        buy B 10 1.10 allOrNone=true tif=GTC
            > cancelled B 10 ioc
        sell C 5 1.11
        buy D 11 1.11 tif=FOK
            > cancelled D 11 ioc
        buy E 10 1.11 allOrNone=true
            > trade 5 at 1.10 E from A
            > trade 5 at 1.11 E from C
        """);

    [Fact]
    public void What_is_left_after_a_minimum_is_cancelled() => Scenario.Open("""
        buy A 5 1.10
        sell B 10 1.10 minQuantity=6
            > cancelled B 10 ioc
        sell C 10 1.10 minQuantity=5
            > trade 5 at 1.10 A from C
            > cancelled C 5 ioc
        """);

    [Fact]
    public void A_minimum_counts_nothing_beyond_the_ABBO_or_the_range_and_never_routes() => Scenario.Open("""
        class atrAmount=0.05
        sell A 5 1.00
        sell B 5 1.06
        buy C 10 1.10 minQuantity=6
            > cancelled C 10 ioc
        class atrAmount=0.50
        away CBOE 0.90x50 1.05x50
        buy D 10 1.10 minQuantity=6 routable=true
            > cancelled D 10 ioc
        buy E 10 1.10 tif=FOK iso=true
            > trade 5 at 1.00 E from A
            > trade 5 at 1.06 E from B
        """);

    [Fact]
    public void A_minimum_leaves_out_the_Market_Makers_own_and_cancels_it_only_if_met() => Scenario.Open("""
        quote MM1 - 1.00x10
        sell A 5 1.00
        buy B 6 1.00 allOrNone=true mm=MM1
            > cancelled B 6 ioc
        buy C 5 1.00 allOrNone=true mm=MM1
            > cancelled MM1 10 antiInternalization
            > trade 5 at 1.00 C from A
        """);

    [Fact]
    public void A_minimum_cannot_wait_for_a_cross() => Scenario.BeforeOpen("""
        buy A 5 1.00 allOrNone=true
            > rejected A iocBeforeOpen
        buy B 5 1.00 minQuantity=2 protocol=OTTO
            > rejected B iocBeforeOpen
        """);

    [Fact]
    public void Post_only_rests_one_MPV_short_of_our_book_or_the_away_market() => Scenario.Open("""
        class increment=pennyProgram
        sell A 5 3.00
        buy B 10 3.10 postOnly=true
            > posted B at 2.99
        away CBOE 2.99x10 3.50x10
        cancel B
            > cancelled B 10 requested
        sell C 1 2.90 postOnly=true routing=SRCH
            > posted C at 3.00
        away CBOE 3.00x10 3.50x10
            ? bbo - 3.00x6
        """);

    [Fact]
    public void Post_only_that_was_held_goes_back_no_further_than_where_it_rested() => Scenario.Open("""
        away CBOE 0.90x10 1.10x10
        buy A 5 1.60 postOnly=true
        away CBOE 0.90x10 1.05x10
        sell B 1 1.05
            > trade 1 at 1.05 A from B
        away CBOE 0.90x10 1.50x10
            ? bbo 1.09x4 -
        """);

    [Fact]
    public void Post_only_with_no_price_left_is_cancelled() => Scenario.Open("""
        sell A 5 0.01
        buy B 1 0.01 postOnly=true
            > cancelled B 1 postOnly
        """);

    [Fact]
    public void Post_only_joins_a_cross_and_what_is_left_starts_no_Posting_Period() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        sell A 5 1.05
        buy B 10 1.20 postOnly=true routable=true
        09:30 underlyingOpen
            > opened 5 at 1.10
            > trade 5 at 1.10 B from A
            ? bbo 1.09x5 -
        """);

    [Fact]
    public void Terms_that_contradict_each_other_are_rejected() => Scenario.Open("""
        away CBOE 1.00x10 1.10x10
        buy A 1 market iso=true
            > rejected A conflictingTerms
        buy B 1 market postOnly=true
            > rejected B conflictingTerms
        buy C 1 1.00 postOnly=true tif=IOC
            > rejected C conflictingTerms
        buy D 1 1.00 minQuantity=2
            > rejected D conflictingTerms
        """);

    [Fact]
    public void Clearing_tags_reach_the_trade_as_last_replaced()
    {
        var trade = Scenario.Open("""
            sell A 1 1.00 clearingFirm=551 clearingAccount=X clearingText=Hedge
            replace A clearingAccount=Y
                > replaced A 1 at 1.00
            buy B 1 1.00
                > trade 1 at 1.00 B from A
            """).Trades.Single();

        Assert.True(trade.Seller is { ClearingFirm: "551", ClearingAccount: "Y", ClearingText: "Hedge" });
        Assert.True(trade.Buyer is { ClearingFirm: null, ClearingAccount: null, ClearingText: null });
    }
}
