namespace NomCloud.Matching.Tests;

/// <summary>§8(a)(2) and (b)(3).</summary>
public sealed class ImbalanceIndicatorTests
{
    [Fact]
    public void It_starts_at_925_and_repeats_every_five_seconds() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        buy A 10 market
        sell B 50 1.00
        09:25:07 cancel B
            > 09:25:00 imbalance 10 at 1.00 sell 40
            > 09:25:05 imbalance 10 at 1.00 sell 40
            > cancelled B 50 requested
        09:25:17 cancel A
            > 09:25:10 imbalance none
            > 09:25:15 imbalance none
            > cancelled A 10 requested
        09:29 tick
        """);

    [Fact]
    public void The_start_and_a_shorter_interval_can_be_set() => Scenario.BeforeOpen("""
        away CBOE 1.00x10 1.10x10
        buy A 10 1.05
        sell B 10 1.05
        class imbalanceStart=09:20 imbalanceIntervalMs=1000
        09:20:01.5 tick
            > 09:20:00 imbalance 10 at 1.05
            > 09:20:01 imbalance 10 at 1.05
        """);

    [Fact]
    public void Settings_outside_the_rule_are_refused() => Scenario.BeforeOpen("""
        class imbalanceStart=09:19:59
            > rejected invalidSetting
        class imbalanceStart=09:28:01
            > rejected invalidSetting
        class imbalanceIntervalMs=5001
            > rejected invalidSetting
        class imbalanceStart=09:28
        """);

    [Fact]
    public void It_runs_during_a_halt_and_stops_at_the_reopening() => Scenario.Open("""
        away CBOE 1.00x10 1.10x10
        halt
            > halted XYZ
        buy A 10 1.05
        sell B 4 1.05
        10:00:06 resume
            > 10:00:05 imbalance 4 at 1.05 buy 6
            > resumed XYZ
            > opened 4 at 1.05
            > trade 4 at 1.05 A from B
        10:01 tick
        """);

    [Fact]
    public void Quiet_series_can_be_kept_from_flooding_the_feed_and_one_that_never_opens_falls_silent()
    {
        var day = Scenario.BeforeOpen("""
            class imbalanceNewsOnly=true
            series series=C55
            series series=P50
            buy C 1 0.50 series=P50
            away CBOE 1.00x10 1.10x10
            buy A 10 1.05
            sell B 10 1.05
            15:59 tick
            """);

        var counts = day.Events.Where(e => e.Kind == EventKind.Imbalance).CountBy(e => e.Listing!.Symbol);
        Assert.Equal([new("XYZ270115C00050000", 1 + (15 * 12)), new("XYZ270115P00050000", 1)], counts);
    }

    [Theory]
    [InlineData("false", 421)]
    [InlineData("true", 181)]
    public void An_unchanged_message_goes_on_unless_the_class_asks_only_for_news(string newsOnly, int messages) =>
        Assert.Equal(
            messages,
            Scenario.BeforeOpen($"""
                class imbalanceNewsOnly={newsOnly}
                away CBOE 1.00x10 1.10x10
                buy A 5 1.05
                sell B 5 1.05
                10:00 tick
                """).Events.Count(e => e.Kind == EventKind.Imbalance));

    [Fact]
    public void After_an_outage_a_large_market_gets_the_present_round_and_not_all_that_it_missed()
    {
        var (engine, events) = (new MatchingEngine(), new EventBuffer());
        var terms = new OrderTerms("F1", Capacity.Customer, Side.Buy) { TimeInForce = TimeInForce.Gtc };
        var listed = Enumerable.Range(1, 1_000).Select(strike =>
            new OptionSeries("XYZ", new DateOnly(2027, 1, 15), OptionRight.Put, Price.FromCents(strike)));
        engine.Run(
        [
            EngineCommand.Of(new SetClass("XYZ")) with { At = EasternTime.Parse("2026-03-02T09:00") },
            .. listed.Select(series => EngineCommand.Of(new ListSeries(series))),
            .. listed.Select(series => EngineCommand.Order($"{series}", series, terms, 1, Price.FromCents(5))),
        ]);
        var round = EasternTime.Parse("2026-03-03T15:00");

        engine.Apply(EngineCommand.Tick(round.AddSeconds(2)), events);

        Assert.InRange(events.Count, Clock.MostEventsInOneMove, Clock.MostEventsInOneMove + 3_000);
        Assert.All(events.Events[^1_000..].ToArray(), e => Assert.Equal((EventKind.Imbalance, round), (e.Kind, e.At)));
        Assert.Equal(1_000, engine.Run(EngineCommand.Tick(round.AddSeconds(5))).Length);
    }
}
