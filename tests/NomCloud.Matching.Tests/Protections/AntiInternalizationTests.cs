namespace NomCloud.Matching.Tests;

/// <summary>§18(c)(1).</summary>
public sealed class AntiInternalizationTests
{
    [Fact]
    public void The_older_is_cancelled_and_the_newer_goes_on_to_trade() => Scenario.Open("""
        quote MM1 1.00x10 1.05x10
        sell A 10 1.05
        buy B 4 1.05 mm=MM1 protocol=FIX
            > cancelled MM1 10 antiInternalization
            > trade 4 at 1.05 B from A
            ? bbo - 1.05x6
        """);

    [Fact]
    public void Interest_that_would_not_have_been_reached_is_left_alone() => Scenario.Open("""
        sell A 10 1.05
        sell B 10 1.05 mm=MM1
        buy C 10 1.05 mm=MM1
            > trade 10 at 1.05 C from A
        """);

    [Fact]
    public void It_covers_only_Market_Maker_interest() => Scenario.Open("""
        sell A 1 1.05 participant=F1
        buy B 1 1.05 mm=F1
            > trade 1 at 1.05 B from A
        """);

    [Fact]
    public void By_default_two_identifiers_of_one_firm_may_trade() => Scenario.Open("""
        participant MM1 firm=Acme account=X
        participant MM2 firm=Acme account=X
        sell A 1 1.05 mm=MM1
        buy B 1 1.05 mm=MM2
            > trade 1 at 1.05 B from A
        """);

    [Fact]
    public void A_member_can_widen_it_to_its_account() => Scenario.Open("""
        participant MM1 firm=Acme account=X selfTradeLevel=account
        participant MM2 firm=Acme account=X selfTradeLevel=account
        participant MM3 firm=Acme account=Y selfTradeLevel=account
        sell A 1 1.05 mm=MM2
        sell B 1 1.05 mm=MM3
        buy C 1 1.05 mm=MM1
            > cancelled A 1 antiInternalization
            > trade 1 at 1.05 C from B
        """);

    [Fact]
    public void A_member_can_widen_it_to_its_firm() => Scenario.Open("""
        participant MM1 firm=Acme account=X selfTradeLevel=firm
        participant MM2 firm=Acme account=Y
        participant MM3 firm=Other
        sell A 1 1.05 mm=MM2
        sell B 1 1.05 mm=MM3
        buy C 1 1.05 mm=MM1
            > cancelled A 1 antiInternalization
            > trade 1 at 1.05 C from B
        """);

    [Fact]
    public void Pro_rata_shares_are_worked_out_again_without_it() => Scenario.Open("""
        class allocation=proRata
        quote MM1 - 1.05x10
        quote MM2 - 1.05x10
        quote MM3 - 1.05x30
        buy A 8 1.05 mm=MM2
            > cancelled MM2 10 antiInternalization
            > trade 2 at 1.05 A from MM1
            > trade 6 at 1.05 A from MM3
        """);

    [Fact]
    public void Before_the_opening_the_older_goes_at_once() => Scenario.BeforeOpen("""
        quote MM1 1.00x10 1.05x10
        buy A 5 1.05 mm=MM1
            > cancelled MM1 10 antiInternalization
        sell B 5 1.00 mm=MM2
        participant MM1 firm=Acme selfTradeLevel=firm
        participant MM2 firm=Acme
            > cancelled A 5 antiInternalization
        """);

    [Fact]
    public void A_held_order_that_meets_its_own_later_offer_is_the_older_one() => Scenario.Open("""
        away CBOE 1.00x10 1.10x10
        buy A 5 1.15 mm=MM1
        sell B 5 1.12 mm=MM1
        away CBOE 1.00x10 1.20x10
            > cancelled A 5 antiInternalization
        """);

    [Fact]
    public void Under_pro_rata_all_of_its_own_at_the_price_go_once_one_would_share() => Scenario.Open("""
        class allocation=proRata
        sell A 1 1.00 mm=MM1
        sell B 9 1.00 mm=MM2
        sell C 1 1.00 mm=MM1
        sell D 1 1.01 mm=MM1
        buy E 1 1.01 mm=MM1
            > cancelled A 1 antiInternalization
            > cancelled C 1 antiInternalization
            > trade 1 at 1.00 E from B
        """);
}
