namespace NomCloud.Matching.Tests;

/// <summary>That the count itself is right after every command is an invariant, which all the tests check.</summary>
public sealed class StateLimitTests
{
    private const string Fill = "stateLimit megabytes=1 gatewayMegabytes=1";

    private static readonly DateTimeOffset Morning = EasternTime.Parse("2026-03-02T09:00");
    private static readonly OrderTerms Terms = new("F1", Capacity.Customer, Side.Buy);

    [Fact]
    public void A_full_engine_rejects_what_would_add_to_it_until_the_limit_is_raised() =>
        Scenario.OpenWithSeveralSeries($"""
            buy A 10 1.00
            quote MM1 0.90x10 -
            {Fill}
            buy B 1 1.00
                > rejected B engineFull
            replace A newId=A2 price=1.01
                > rejected A engineFull
            quote MM1 0.90x10 1.20x10
                > rejected MM1 engineFull
            quote MM2 0.90x10 -
                > rejected MM2 engineFull
            away CBOE 0.90x10 1.20x10
                > rejected engineFull
            class underlying=NEW
                > rejected engineFull
            series series=XYZ270115C00060000
                > rejected engineFull
            participant NEW
                > rejected NEW engineFull
            riskSettings MM1 underlying=ABC volume=10
                > rejected MM1 engineFull
            multiTrigger NEW periodMs=1000 triggers=2
                > rejected NEW engineFull
            stateLimit megabytes=2
            sell B 1 1.00
                > trade 1 at 1.00 A from B
            """);

    [Fact]
    public void A_full_engine_takes_risk_off_and_changes_what_it_has_and_closes() => Scenario.Open($"""
        away CBOE 0.80x10 1.30x10
        buy A 10 1.00
        buy B 10 1.00
        buy C 10 1.00
        buy D 10 1.00
        quote MM1 0.90x10 1.20x10
        {Fill}
        buy A 10 1.00
            > rejected A duplicateId
        replace A price=1.01
            > replaced A 10 at 1.01
        replace A newId=A2 quantity=5
            > replaced A2 5 at 1.01
        quote MM1 0.91x20 1.21x20
        away CBOE 0.81x10 1.31x10
        class atrAmount=4
        series series=C50 previousClose=1
        participant MM1 marketMaker=true
        riskSettings MM1 volume=10
        cancel B
            > cancelled B 10 requested
        massCancel C
            > cancelled C 10 requested
            > massCancelled C 1
        killSwitch D
            > purged D all killSwitch
            > cancelled D 10 killSwitch
        purge MM1
            > purged MM1 XYZ requested
        halt
            > halted XYZ
        16:00 tick
            > closed XYZ
            > cancelled A2 5 expired
        """);

    [Fact]
    public void Orders_fill_it_and_a_cancel_makes_room()
    {
        var engine = WithSeries(1, megabytes: 1);
        var events = engine.Run(Enumerable.Range(100, 600).Select(Order));
        var refusal = events.First(e => e.Kind == EventKind.Rejected);

        Assert.InRange(events.Count(e => e.Kind == EventKind.Accepted), 495, 505);
        Assert.Equal(Reason.EngineFull, refusal.Reason);
        Assert.Contains("state limit of 1 MB", refusal.Message);
        Assert.Equal((new StateUsage(1, 0, 1), true), (engine.Reloaded().Usage, engine.Usage.Full));

        engine.Run(Engines.Command("""{"type":"cancel","participant":"F1","id":"O100"}"""));

        Assert.Equal([EventKind.Accepted, EventKind.Rejected], engine.Run(Order(698), Order(699)).Select(e => e.Kind));
    }

    [Fact]
    public void Entries_of_the_first_revision_go_past_the_limit_and_the_first_after_them_is_refused()
    {
        // With no limit of its own, a journal of the first revision is past the default only at millions of orders.
        var engine = WithSeries(1, megabytes: 1, RulesRevisions.First);
        var old = Enumerable.Range(100, 600).Select(id => Order(id) with { RulesRevision = RulesRevisions.First });

        Assert.Equal(600, engine.Run(old).Count(e => e.Kind == EventKind.Accepted));
        Assert.All(
            [engine.Reloaded(), engine], each => Assert.Equal(Reason.EngineFull, each.Run(Order(1))[^1].Reason));
    }

    [Fact]
    public void A_day_near_the_limit_gives_the_same_events_after_a_snapshot_at_any_point()
    {
        var (refused, accepted) = (0, 0);
        RandomDayTests.ForEachSeed(4, seed =>
        {
            var (straight, reloaded) = (WithSeries(460, megabytes: 1), WithSeries(460, megabytes: 1));
            foreach (var command in new RandomDay(seed).Commands(straight, 300))
            {
                var events = straight.Run(command);
                reloaded = reloaded.Reloaded();
                Assert.Equal(events.Json(), reloaded.Run(command).Json());
                straight.CheckInvariants();
                accepted += refused > 0 ? events.Count(e => e.Kind == EventKind.Accepted) : 0;
                refused += events.Count(e => e.Reason == Reason.EngineFull);
            }
        });

        Assert.InRange(Math.Min(refused, accepted), 20, int.MaxValue);
    }

    [Fact]
    public void Quotes_that_have_gone_give_up_their_memory()
    {
        const int series = 1_000;
        const int makers = 20;
        var (engine, events) = (WithSeries(series, megabytes: 4), new EventBuffer());
        BidAsk[] upAndDown = [new(Price.FromCents(100), 1, Price.FromCents(110), 1), default];
        var quotes = (from maker in Enumerable.Range(1, makers)
                      from strike in Enumerable.Range(1, series)
                      from quote in upAndDown
                      select EngineCommand.MarketMakerQuote($"MM{maker}", Series(strike), quote)).ToArray();

        var before = GC.GetAllocatedBytesForCurrentThread();
        foreach (var quote in quotes)
        {
            events.Clear();
            engine.Apply(quote, events);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, series * makers * 128);
        Assert.Equal(EventKind.Quoted, events.Events[0].Kind);
        engine.CheckInvariants();
    }

    [Theory]
    [InlineData("stateLimit")]
    [InlineData("stateLimit megabytes=0")]
    [InlineData("stateLimit megabytes=1048577")]
    [InlineData("stateLimit gatewayMegabytes=-1")]
    public void A_limit_out_of_bounds_is_rejected(string command) =>
        Scenario.Open($"{command}\n> rejected invalidSetting");

    private static OptionSeries Series(int strike) =>
        new("BIG", new DateOnly(2027, 1, 15), OptionRight.Call, Price.FromDollars(strike));

    private static EngineCommand Order(int id) =>
        EngineCommand.Order($"O{id}", Series(1), Terms, 1, Price.FromCents(5));

    private static MatchingEngine WithSeries(int count, int megabytes, int revision = RulesRevisions.Current)
    {
        Instruction[] setUp =
        [
            new SetStateLimit(megabytes),
            new SetClass("BIG") { ImbalanceNewsOnly = true },
            .. Enumerable.Range(1, count).Select(strike => new ListSeries(Series(strike))),
        ];
        var engine = new MatchingEngine();
        engine.Run(setUp.Select(each => EngineCommand.Of(each) with { At = Morning, RulesRevision = revision }));
        return engine;
    }
}
