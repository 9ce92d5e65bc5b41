namespace NomCloud.Matching.Tests;

/// <summary>§18(c)(2)(A), (B), (D), (E) and (G).</summary>
public sealed class ThresholdTests
{
    [Fact]
    public void Series_Percentages_add_up_and_the_purge_takes_the_whole_underlying() =>
        Scenario.OpenWithSeveralSeries("""
        riskSettings MM1 periodMs=5000 percentage=100
        quote MM1 1.00x100 1.10x100
        quote MM1 1.00x100 1.10x100 series=P50
        quote MM1 1.00x100 1.10x100 series=ABC
        buy A 60 1.10
            > trade 60 at 1.10 A from MM1
        sell B 40 1.00 series=P50
            > P50 trade 40 at 1.00 MM1 from B
            > purged MM1 XYZ percentage
        buy C 1 1.10
        buy D 1 1.10 series=ABC
            > ABC trade 1 at 1.10 D from MM1
        """);

    [Fact]
    public void Long_calls_offset_short_calls() => Scenario.OpenWithSeveralSeries("""
        riskSettings MM1 periodMs=5000 percentage=70
        quote MM1 1.00x100 1.10x100
        quote MM1 1.00x100 1.10x100 series=C55
        buy A 60 1.10
            > trade 60 at 1.10 A from MM1
        sell B 60 1.00 series=C55
            > C55 trade 60 at 1.00 MM1 from B
        buy C 39 1.10
            > trade 39 at 1.10 C from MM1
        """);

    [Fact]
    public void A_refreshed_quote_counts_with_what_was_executed_before_it() => Scenario.Open("""
        riskSettings MM1 periodMs=5000 percentage=75
        quote MM1 - 1.10x100
        buy A 50 1.10
            > trade 50 at 1.10 A from MM1
        quote MM1 - 1.10x100
        buy B 61 1.10
            > trade 61 at 1.10 B from MM1
        buy C 1 1.10
            > trade 1 at 1.10 C from MM1
            > purged MM1 XYZ percentage
        """);

    [Fact]
    public void Exactly_a_half_rounds_up_even_when_it_is_a_sum_of_thirds_and_sixths() =>
        Scenario.OpenWithSeveralSeries("""
        riskSettings MM1 periodMs=5000 percentage=1
        quote MM1 - 1.10x300
        quote MM1 - 1.10x600 series=C55
        buy A 1 1.10
            > trade 1 at 1.10 A from MM1
        buy B 1 1.10 series=C55
            > C55 trade 1 at 1.10 B from MM1
            > purged MM1 XYZ percentage
        """);

    [Fact]
    public void An_execution_exactly_one_period_old_has_expired() => Scenario.Open("""
        riskSettings MM1 periodMs=5000 volume=10
        quote MM1 1.00x100 1.10x100
        buy A 6 1.10
            > trade 6 at 1.10 A from MM1
        10:00:05 buy B 6 1.10
            > trade 6 at 1.10 B from MM1
        10:00:09.999 sell C 4 1.00
            > trade 4 at 1.00 MM1 from C
            > purged MM1 XYZ volume
        """);

    [Fact]
    public void The_incoming_order_finishes_first_and_FIX_orders_are_left_out_of_it_all() => Scenario.Open("""
        riskSettings MM1 periodMs=5000 volume=10
        sell A 50 1.09 mm=MM1 protocol=FIX
        sell B 10 1.10 mm=MM1
        sell C 10 1.11 mm=MM1
        sell D 10 1.20 mm=MM1 protocol=FIX
        buy E 50 1.09
            > trade 50 at 1.09 E from A
        buy F 15 1.11
            > trade 10 at 1.10 F from B
            > trade 5 at 1.11 F from C
            > purged MM1 XYZ volume
            > cancelled C 5 volume
        sell G 1 1.20 mm=MM1
            > rejected G reentryRequired
        sell H 1 1.20 mm=MM1 protocol=FIX
            ? bbo - 1.20x11
        """);

    [Fact]
    public void Taking_liquidity_counts_too() => Scenario.Open("""
        riskSettings MM1 periodMs=5000 volume=10
        sell A 10 1.10
        buy B 15 1.10 mm=MM1
            > trade 10 at 1.10 B from A
            > purged MM1 XYZ volume
            > cancelled B 5 volume
        """);

    [Fact]
    public void A_purge_in_one_cross_comes_before_the_next_series_opens() => Scenario.BeforeOpen("""
        series series=P50
        riskSettings MM1 periodMs=5000 volume=10
        quote MM1 1.00x100 1.10x100
        quote MM1 1.00x100 1.10x100 series=P50
        buy A 10 1.10
        buy B 10 1.10 series=P50
        09:30 underlyingOpen
            > opened 10 at 1.10
            > trade 10 at 1.10 A from MM1
            > purged MM1 XYZ volume
        """);

    [Fact]
    public void Reentry_starts_the_count_afresh() => Scenario.Open("""
        riskSettings MM1 periodMs=5000 volume=10
        quote MM1 - 1.10x100
        buy A 10 1.10
            > trade 10 at 1.10 A from MM1
            > purged MM1 XYZ volume
        10:05 quote MM1 - 1.10x100
            > rejected MM1 reentryRequired
        reentry MM1
            > reentered MM1 XYZ
        quote MM1 - 1.10x100
        buy B 9 1.10
            > trade 9 at 1.10 B from MM1
        """);

    [Fact]
    public void Its_own_purge_resets_the_period_and_needs_no_reentry() => Scenario.Open("""
        riskSettings MM1 periodMs=5000 volume=10
        quote MM1 - 1.10x100
        buy A 9 1.10
            > trade 9 at 1.10 A from MM1
        purge MM1
            > purged MM1 XYZ requested
        quote MM1 - 1.10x100
        buy B 9 1.10
            > trade 9 at 1.10 B from MM1
        """);

    [Fact]
    public void The_default_is_ten_thousand_contracts_a_second_until_it_is_replaced() => Scenario.Open("""
        quote MM1 - 1.10x50000
        quote MM2 - 1.10x50000
        riskSettings MM2 periodMs=1000 percentage=90
        buy A 9999 1.10
            > trade 9999 at 1.10 A from MM1
        buy B 1 1.10
            > trade 1 at 1.10 B from MM1
            > purged MM1 XYZ volume
        buy C 20000 1.10
            > trade 20000 at 1.10 C from MM2
        """);

    [Fact]
    public void Thresholds_outside_the_rule_are_refused() => Scenario.Open("""
        riskSettings MM1 periodMs=15001 volume=10
            > rejected MM1 invalidSetting
        riskSettings MM1 periodMs=1000 percentage=0.9
            > rejected MM1 invalidSetting
        riskSettings MM1 periodMs=1000
            > rejected MM1 invalidSetting
        multiTrigger participants=["MM1"] periodMs=15001 triggers=2
            > rejected MM1 invalidSetting
        riskSettings MM1 periodMs=15000 percentage=1
        """);

    [Fact]
    public void The_size_available_is_all_that_is_on_the_side_over_the_designated_protocols() => Scenario.Open("""
        riskSettings MM1 periodMs=15000 percentage=50
        sell A 1 1.10 mm=MM1
        quote MM1 1.00x99 1.10x49
        sell B 50 1.20 mm=MM1
        sell C 900 1.20 participant=MM1 capacity=marketMaker
        buy D 49 1.10
            > trade 1 at 1.10 D from A
            > trade 48 at 1.10 D from MM1
        buy E 1 1.10
            > trade 1 at 1.10 E from MM1
            > quoteRemoved MM1
            > purged MM1 XYZ percentage
            > cancelled B 50 percentage
        """);

    [Fact]
    public void A_mass_cancel_of_all_that_it_has_resets_the_period_and_a_narrower_one_does_not() => Scenario.Open("""
        riskSettings MM1 periodMs=15000 volume=10
        quote MM1 - 1.10x50
        buy A 9 1.10
            > trade 9 at 1.10 A from MM1
        massCancel MM1
            > cancelled MM1 41 requested
            > massCancelled MM1 1
        quote MM1 - 1.10x50
        buy B 9 1.10
            > trade 9 at 1.10 B from MM1
        massCancel MM1 protocol=OTTO
            > massCancelled MM1 0
        buy C 1 1.10
            > trade 1 at 1.10 C from MM1
            > purged MM1 XYZ volume
        """);
}
