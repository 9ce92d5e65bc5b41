namespace NomCloud.Matching.Tests;

/// <summary>§8(c).</summary>
public sealed class CancelTimerTests
{
    [Fact]
    public void It_returns_the_non_GTC_FIX_orders_of_a_firm_that_asked() => Scenario.BeforeOpen("""
        participant F1 returnUnopenedOrders=true
        buy A 5 1.10 participant=F1
        buy B 5 1.10 participant=F1 tif=GTC
        buy C 5 1.10 participant=F1 protocol=OTTO
        buy D 5 1.10 participant=F1 tif=OPG
        sell E 5 1.00
        09:33 underlyingOpen
        10:00 tick
            > 09:38:00 cancelled A 5 openingCancelTimer
            > 09:38:00 cancelled D 5 openingCancelTimer
        """);

    [Fact]
    public void A_series_that_has_opened_keeps_its_orders_even_if_it_is_then_halted() => Scenario.BeforeOpen("""
        participant A returnUnopenedOrders=true
        away CBOE 1.00x10 1.10x10
        buy A 5 1.00
        09:30 underlyingOpen
            > opened
        09:32 halt
            > halted XYZ
        10:00 tick
        """);

    [Fact]
    public void It_runs_again_from_the_end_of_a_halt() => Scenario.Open("""
        participant A returnUnopenedOrders=true
        halt
            > halted XYZ
        buy A 5 1.10
        sell B 5 1.00
        10:10 resume
            > resumed XYZ
        10:30 tick
            > 10:15:00 cancelled A 5 openingCancelTimer
            > 10:20:00 opened
        """);
}
