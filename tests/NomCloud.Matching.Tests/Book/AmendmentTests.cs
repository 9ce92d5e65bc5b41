namespace NomCloud.Matching.Tests;

/// <summary>Each field of a cancel, a replace and a mass cancel is carried out or refused.</summary>
public sealed class AmendmentTests
{
    [Fact]
    public void A_replace_sweeps_only_if_it_says_so_itself() => Scenario.Open("""
        buy A 10 0.90 iso=true
        away CBOE 1.00x10 1.10x10
        sell B 10 1.50
        replace A price=1.50
            > replaced A 10 at 1.50
            ? bbo 1.09x10 1.50x10
        replace A iso=true
            > replaced A 10 at 1.50
            > trade 10 at 1.50 A from B
        """);

    [Fact]
    public void What_cannot_change_must_be_the_orders_own() => Scenario.Open("""
        buy A 10 1.00
        replace A price=1.01 side=sell
            > rejected A sideMismatch
        replace A price=1.01 series=C55
            > rejected A seriesMismatch
        replace A price=1.01 capacity=marketMaker
            > rejected A termsMismatch
        cancel A seriesRoot=ABC
            > rejected A seriesMismatch
        cancel A quantity=4
            > rejected A termsMismatch
            ? bbo 1.00x10 -
        cancel A side=buy series=C50 quantity=10
            > cancelled A 10 requested
        """);

    [Fact]
    public void A_replace_changes_the_time_in_force() => Scenario.Open("""
        buy A 1 1.00
        buy B 1 1.00
        buy C 1 1.00
        replace A tif=GTC
            > replaced A 1 at 1.00
        replace B tif=IOC
            > replaced B 1 at 1.00
            > cancelled B 1 ioc
        replace C tif=OPG
            > rejected C opgAfterOpen
        16:00 tick
            > closed XYZ
            > cancelled C 1 expired
        """);

    [Fact]
    public void Restating_a_term_keeps_priority_and_changing_one_loses_it() => Scenario.Open("""
        buy A 2 1.00 account=K
        buy B 2 1.00 account=K
        buy C 2 1.00
        replace A account=L
            > replaced A 2 at 1.00
        replace B account=K tif=DAY quantity=1
            > replaced B 1 at 1.00
        sell D 5 1.00
            > trade 1 at 1.00 B from D
            > trade 2 at 1.00 C from D
            > trade 2 at 1.00 A from D
        """);

    [Fact]
    public void A_mass_cancel_keeps_to_its_account_and_port() => Scenario.Open("""
        buy A 1 1.00 participant=F1 account=K
        buy B 1 1.00 participant=F1 account=L fixPort=P1
        buy C 1 1.00 participant=F1 fixPort=P2
        massCancel F1 account=K
            > cancelled A 1 requested
            > massCancelled F1 1
        massCancel F1 fixPort=P2
            > cancelled C 1 requested
            > massCancelled F1 1
        """);

    [Fact]
    public void A_mass_cancel_of_one_side_leaves_the_other_side_of_a_quote() => Scenario.Open("""
        quote MM1 1.00x10 1.10x10
        massCancel MM1 side=buy
            > quoteRemoved MM1
            > massCancelled MM1 1
            ? bbo - 1.10x10
        """);

    [Fact]
    public void A_mass_cancel_whose_series_is_not_of_its_underlying_is_rejected() => Scenario.OpenWithSeveralSeries("""
        massCancel F1 series=C50 underlying=ABC
            > rejected F1 invalidCommand
        """);
}
