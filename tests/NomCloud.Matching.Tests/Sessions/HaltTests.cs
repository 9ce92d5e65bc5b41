namespace NomCloud.Matching.Tests;

/// <summary>Halts, and the news that is passed on to post-trade.</summary>
public sealed class HaltTests
{
    [Fact]
    public void A_series_halt_stops_only_that_series() => Scenario.OpenWithSeveralSeries("""
        halt series=P50
            > halted XYZ
        buy A 1 1.00 series=P50
        sell B 1 1.00 series=P50
        buy C 1 1.00
        sell D 1 1.00
            > trade 1 at 1.00 C from D
        away CBOE 1.00x1 1.10x1 series=P50
        resume
            > rejected unknownHalt
        resume series=P50
            > resumed XYZ
            > P50 opened 1 at 1.00
            > P50 trade 1 at 1.00 A from B
        """);

    [Fact]
    public void A_market_halt_covers_every_class_and_does_not_end_a_halt_of_one() => Scenario.OpenWithSeveralSeries("""
        away CBOE 1.00x1 1.10x1
        away CBOE 1.00x1 1.10x1 series=ABC
        halt
            > halted XYZ
        halt all=true
            > halted XYZ
            > halted ABC
        class underlying=NEW
            > halted NEW
        resume underlying=ABC
            > rejected unknownHalt
        resume all=true
            > resumed XYZ
            > resumed ABC
            > resumed NEW
            > ABC opened
        """);

    [Fact]
    public void A_halt_lasts_overnight() => Scenario.Open("""
        halt
            > halted XYZ
        2026-03-03T09:30 underlyingOpen
            > 16:00:00 closed XYZ
        away CBOE 1.00x1 1.10x1
        resume
            > resumed XYZ
            > opened
        """);

    [Fact]
    public void Market_orders_are_not_taken_or_worked_in_a_Limit_State() => Scenario.Open("""
        class atrAmount=0.05
        sell A 1 1.00
        buy B 5 market
            > trade 1 at 1.00 B from A
        limitState state=limit
        buy C 1 market
            > rejected C limitState
        10:00:01 tick
            > cancelled B 4 limitState
        """);

    [Fact]
    public void A_halt_that_makes_no_sense_is_refused() => Scenario.Open("""
        halt underlying=null
            > rejected invalidCommand
        halt from=2026-03-02T10:01
            > rejected invalidCommand
        halt component=AAPL
            > rejected invalidCommand
        halt underlying=NONE
            > rejected unknownUnderlying
        """);

    [Fact]
    public void A_halt_does_not_cover_a_trade_that_came_before_it_in_the_same_instant()
    {
        var day = Scenario.Open("""
            buy A 1 1.00
            sell B 1 1.00
                > trade 1 at 1.00 A from B
            halt
                > halted XYZ
            halt
            10:05 resume
                > resumed XYZ
            """);

        var halts = day.Messages.OfType<HaltReported>().Select(message => message.Halt).ToList();
        Assert.True(halts[0].From > day.Trades[0].At);
        Assert.Equal([halts[0], halts[0] with { Until = EasternTime.Parse("2026-03-02T10:05") }], halts);
    }

    [Fact]
    public void Late_news_component_halts_and_nullified_prints_are_passed_on_and_stop_nothing()
    {
        var day = Scenario.Open("""
            halt kind=primaryMarket from=2026-03-02T09:50 until=2026-03-02T09:55
                > resumed XYZ
            halt component=AAPL weightPercent=12.5
                > halted XYZ
            printsNullified market=NYSE from=2026-03-02T09:40 to=2026-03-02T09:41
                > printsNullified XYZ
            buy A 1 1.00
            sell B 1 1.00
                > trade 1 at 1.00 A from B
            resume component=AAPL
                > resumed XYZ
            """);

        Assert.Equal([1, 2, 3, 4, 5], day.Messages.Select(message => message.Sequence));
        Assert.True(day.Messages[0] is HaltReported { Halt: { Kind: HaltKind.PrimaryMarket, Until.Minute: 55 } });
        Assert.True(day.Messages[1] is HaltReported { Halt: { Kind: HaltKind.IndexComponent, WeightPercent: 12.5m } });
        Assert.True(day.Messages[2] is PrintsNullified { Nullification: { Market: "NYSE", NotifiedAt.Hour: 10 } });
    }

    [Fact]
    public void A_class_can_have_a_halt_purge_its_quotes() => Scenario.OpenWithSeveralSeries("""
        class purgeQuotesAtHalt=true
        quote MM1 1.00x10 1.10x10
        quote MM1 1.00x7 1.10x7 series=P50
        buy A 1 0.90 mm=MM1
        halt series=C50
            > halted XYZ
            > cancelled MM1 10 halt
        quote MM1 0.80x5 0.95x5
        resume series=C50
            > resumed XYZ
            > opened
            ? bbo 0.90x1 0.95x5
        """);

    [Fact]
    public void Overlapping_halts_of_the_market_are_all_remembered_for_a_new_class() => Scenario.Open("""
        halt all=true
            > halted XYZ
        halt all=true kind=primaryMarket
            > halted XYZ
        resume all=true kind=option
            > resumed XYZ
        class underlying=NEW
            > halted NEW
        resume all=true
            > resumed XYZ
            > resumed NEW
        """);
}
