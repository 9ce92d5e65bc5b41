namespace NomCloud.Matching.Tests;

/// <summary>What is refused, and what a participant can change.</summary>
public sealed class OrderEntryTests
{
    [Fact]
    public void Prices_keep_to_the_increment() => Scenario.Open("""
        buy A 1 1.005
            > rejected A increment
        class increment=pennyProgram
        buy B 1 2.99
        buy C 1 3.01
            > rejected C increment
        buy D 1 3.05
        class increment=standard
        buy E 1 2.99
            > rejected E increment
        buy F 1 3.05
            > rejected F increment
        quote MM1 2.95x1 3.15x1
            > rejected MM1 increment
        quote MM1 2.95x1 3.10x1
        """);

    [Fact]
    public void Absurd_orders_and_quotes_are_rejected() => Scenario.Open("""
        buy A 0 1.00
            > rejected A invalidQuantity
        buy B 1000000 1.00
            > rejected B invalidQuantity
        buy C 1 0
            > rejected C invalidPrice
        buy D 1 1.00 series=C55
            > C55 rejected D unknownSeries
        quote MM1 1.00x1 1.00x1
            > rejected MM1 crossedQuote
        sell E 999999 199999.99
        buy F 999999 199999.99
            > trade 999999 at 199999.99 F from E
        """);

    [Fact]
    public void A_live_id_is_rejected_before_any_fill_and_belongs_to_one_participant() => Scenario.Open("""
        buy A 1 1.00 protocol=OTTO
        sell B 1 1.10
        buy A 1 1.10 protocol=OTTO
            > rejected A duplicateId
        buy A 1 1.00 participant=F2
        cancel B participant=F2
            > rejected B unknownOrder
        """);

    [Fact]
    public void An_id_is_good_once_a_day() => Scenario.Open("""
        buy A 1 1.00 tif=IOC
            > cancelled A 1 ioc
        buy A 1 1.00
            > rejected A duplicateId
        buy G07 1 1.00 tif=GTC participant=A
        buy G71 1 1.00 participant=A
        buy G7 1 1.00 participant=A
        2026-03-03T09:00 buy A 1 1.00
            > 16:00:00 closed XYZ
            > 16:00:00 cancelled G71 1 expired
            > 16:00:00 cancelled G7 1 expired
        buy G07 1 1.00 participant=A
            > rejected G07 duplicateId
        """);

    [Fact]
    public void A_cancel_after_a_replace_that_filled_is_too_late_and_touches_nothing_else() => Scenario.Open("""
        sell A 5 1.10
        buy B 5 1.00 protocol=OTTO
        replace B price=1.10
            > replaced B 5 at 1.10
            > trade 5 at 1.10 B from A
        buy C 5 1.00 participant=B
        cancel B
            > rejected B tooLate
            ? bbo 1.00x5 -
        """);

    [Fact]
    public void A_replace_keeps_priority_only_if_it_just_reduces_size() => Scenario.Open("""
        buy A 10 1.00
        buy B 10 1.00
        replace A quantity=8 newId=A2
            > replaced A2 8 at 1.00
        sell C 1 1.00
            > trade 1 at 1.00 A2 from C
        cancel A
            > rejected A tooLate
        replace A2 participant=A quantity=9
            > replaced A2 8 at 1.00
        sell D 1 1.00
            > trade 1 at 1.00 B from D
        """);

    [Fact]
    public void A_replace_to_no_more_than_has_executed_cancels_the_rest() => Scenario.Open("""
        buy A 10 1.00
        sell B 4 1.00
            > trade 4 at 1.00 A from B
        replace A quantity=4
            > cancelled A 6 requested
        """);

    [Fact]
    public void A_rejected_replace_leaves_the_order_as_it_was() => Scenario.Open("""
        sell A 5 1.10
        buy B 5 1.00
        replace B price=1.66
            > rejected B orderPriceProtection
        replace B newId=B quantity=1
            > rejected B duplicateId
            ? bbo 1.00x5 1.10x5
        """);

    [Fact]
    public void A_mass_cancel_keeps_to_its_filters() => Scenario.OpenWithSeveralSeries("""
        buy A 1 1.00 participant=F1
        buy B 1 1.00 participant=F1 tif=GTC
        buy C 1 1.00 participant=F1 series=ABC
        quote F1 0.90x1 1.10x1
        massCancel F1 protocol=FIX keepGtc=true
            > cancelled A 1 requested
            > massCancelled F1 1
        massCancel F1 underlying=null
            > cancelled B 1 requested
            > ABC cancelled C 1 requested
            > cancelled F1 1 requested
            > massCancelled F1 3
        """);

    [Fact]
    public void With_its_own_key_only_a_registered_Market_Maker_can_quote() => Scenario.Open("""
        quote MM1 1.00x1 1.10x1 ownKey=true
            > rejected MM1 notMarketMaker
        riskSettings MM1 periodMs=1000 volume=5 ownKey=true
            > rejected MM1 notMarketMaker
        buy A 1 0.50 participant=MM1 ownKey=true
        participant MM1 marketMaker=true
        quote MM1 1.00x1 1.10x1 ownKey=true
            ? bbo 1.00x1 1.10x1
        """);
}
