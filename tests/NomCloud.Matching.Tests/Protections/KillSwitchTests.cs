namespace NomCloud.Matching.Tests;

/// <summary>The kill switch, which any participant may use.</summary>
public sealed class KillSwitchTests
{
    [Fact]
    public void It_cancels_everything_and_blocks_until_staff_allow_reentry() => Scenario.OpenWithSeveralSeries("""
        quote MM1 1.00x10 1.10x10
        buy A 1 0.90 participant=MM1 tif=GTC
        buy B 1 0.90 participant=MM1 series=ABC
        buy C 1 0.80
        killSwitch MM1
            > purged MM1 all killSwitch
            > cancelled A 1 killSwitch
            > ABC cancelled B 1 killSwitch
        buy D 1 0.90 participant=MM1
            > rejected D reentryRequired
        reentry MM1 ownKey=true
            > reentryRequested MM1
        quote MM1 1.00x10 1.10x10
            > rejected MM1 reentryRequired
        reentry MM1 byStaff=true
            > reentered MM1 all
        buy E 1 0.90 participant=MM1
            ? bbo 0.90x1 -
        """);

    [Fact]
    public void It_takes_a_routed_order_on_its_return_and_lasts_overnight()
    {
        var day = Scenario.Open("""
            away CBOE 1.00x10 1.10x10
            buy A 5 1.10 routable=true
                > routed A 5 at 1.10 to CBOE XYZ-R1
            killSwitch A
                > purged A all killSwitch
                > cancelPending A
            routeReturn routeId=XYZ-R1
                > routeReturned A 5
                > cancelled A 5 killSwitch
            2026-03-03T09:00 buy A 1 1.00
                > 16:00:00 closed XYZ
                > rejected A reentryRequired
            """);

        Assert.Equal([new Lockout("A", null, Reason.KillSwitch, false)], day.Engine.LockoutsOf("A"));
    }
}
