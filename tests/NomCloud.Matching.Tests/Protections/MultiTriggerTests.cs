namespace NomCloud.Matching.Tests;

/// <summary>§18(c)(2)(C), (E) and (F).</summary>
public sealed class MultiTriggerTests
{
    [Fact]
    public void A_Group_is_purged_everywhere_and_only_staff_let_it_back()
    {
        var day = Scenario.OpenWithSeveralSeries("""
            participant MM2 clearingFirm=Clearer notifyClearingFirm=true
            participant MM1 clearingFirm=Clearer
            multiTrigger participants=["MM1","MM2"] periodMs=10000 triggers=2
            riskSettings MM1 periodMs=1000 volume=1
            riskSettings MM2 periodMs=1000 volume=1
            sell X 5 2.00 mm=MM1 series=ABC
            quote MM1 - 1.10x5
            quote MM2 - 1.11x5
            buy A 1 1.11
                > trade 1 at 1.10 A from MM1
                > purged MM1 XYZ volume
            10:00:09 buy B 1 1.11
                > trade 1 at 1.11 B from MM2
                > purged MM2 XYZ volume
                > purged MM1 all multiTrigger
                > ABC cancelled X 5 multiTrigger
                > purged MM2 all multiTrigger
                > clearingNotice Clearer MM2 multiTrigger
            reentry MM2
                > reentryRequested MM2
            quote MM2 - 1.11x5 series=ABC
                > ABC rejected MM2 reentryRequired
            """);

        Assert.Equal(
            [new("MM2", null, Reason.MultiTrigger, true), new("MM1", null, Reason.MultiTrigger, false)],
            day.Engine.Overview().LockedOut);
        day.Play("""
            reentry MM2 byStaff=true
                > reentered MM2 all
                > clearingNotice Clearer MM2 reentry
            quote MM2 - 1.11x5
            quote MM1 - 1.11x5
                > rejected MM1 reentryRequired
            """);
    }

    [Fact]
    public void Triggers_expire_and_a_purge_of_its_own_neither_counts_nor_resets_them() => Scenario.Open("""
        multiTrigger participants=["MM1"] periodMs=10000 triggers=2
        riskSettings MM1 periodMs=1000 volume=1
        quote MM1 - 1.10x5
        buy A 1 1.10
            > trade 1 at 1.10 A from MM1
            > purged MM1 XYZ volume
        reentry MM1
            > reentered MM1 XYZ
        quote MM1 - 1.10x5
        10:00:10 buy B 1 1.10
            > trade 1 at 1.10 B from MM1
            > purged MM1 XYZ volume
        reentry MM1
            > reentered MM1 XYZ
        purge MM1
            > purged MM1 XYZ requested
        quote MM1 - 1.10x5
        buy C 1 1.10
            > trade 1 at 1.10 C from MM1
            > purged MM1 XYZ volume
            > purged MM1 all multiTrigger
        """);

    [Theory]
    [InlineData(new[] { 20, 0, 10 }, false)]
    [InlineData(new[] { 20, 11, 29 }, false)]
    [InlineData(new[] { 20, 11, 29, 12 }, true)]
    [InlineData(new[] { 0, 5, 50, 9 }, true)]
    [InlineData(new[] { 0, 5, 50, 10 }, false)]
    public void Other_engines_triggers_count_at_their_own_times_in_whatever_order_they_come(int[] seconds, bool purged)
    {
        var (engine, start) = (new MatchingEngine(), EasternTime.Parse("2026-03-02T10:00"));
        Instruction[] instructions =
        [
            new SetMultiTrigger(["MM1"], PeriodMs: 10_000, Triggers: 3),
            .. seconds.Select(second => new CountTrigger("MM1", start.AddSeconds(second))),
        ];

        engine.Run(instructions.Select(each => EngineCommand.Of(each) with { At = start.AddMinutes(5) }));

        Assert.Equal(purged, engine.LockoutsOf("MM1").Count > 0);
    }

    [Fact]
    public void Both_thresholds_at_once_are_one_trigger() => Scenario.Open("""
        multiTrigger participants=["MM1"] periodMs=10000 triggers=2
        riskSettings MM1 periodMs=1000 volume=1 percentage=1
        quote MM1 - 1.10x5
        buy A 1 1.10
            > trade 1 at 1.10 A from MM1
            > purged MM1 XYZ percentage
        """);
}
