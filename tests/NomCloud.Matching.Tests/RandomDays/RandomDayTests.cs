using System.Buffers;

namespace NomCloud.Matching.Tests;

/// <summary>
/// What must hold on any day. Each failure names its seed; NOMCLOUD_SEEDS asks for more than the usual few.
/// </summary>
public sealed class RandomDayTests
{
    [Fact]
    public void No_trade_through_no_crossed_book_no_self_trade_and_every_contract_is_accounted_for()
    {
        HashSet<(EventKind, Reason)> seen = [];
        ForEachSeed(120, seed => seen.UnionWith(Audit(new RandomDay(seed))));

        // The days would prove little if they never reached the harder rules.
        Assert.Superset(
            new HashSet<(EventKind, Reason)>
            {
                (EventKind.Cancelled, Reason.AntiInternalization), (EventKind.Cancelled, Reason.AtrLimit),
                (EventKind.Cancelled, Reason.OpeningCancelTimer), (EventKind.Purged, Reason.Percentage),
                (EventKind.Purged, Reason.MultiTrigger), (EventKind.Posted, Reason.AwayMarket),
                (EventKind.RouteReturned, Reason.None), (EventKind.Delisted, Reason.None),
                (EventKind.Posted, Reason.PostOnly), (EventKind.Purged, Reason.KillSwitch),
                (EventKind.Cancelled, Reason.Halt), (EventKind.QuoteRemoved, Reason.Requested),
            },
            seen);
    }

    [Theory]
    [InlineData(RangeAuditor.BeyondThreshold)]
    [InlineData(RangeAuditor.OutlastsLeader)]
    [InlineData(RangeAuditor.Overtakes)]
    public void The_audit_finds_the_faults_of_the_first_revision(string promise) => Assert.Contains(
        promise,
        Enumerable.Range(0, 400)
            .Select(seed => Record.Exception(() => Audit(new RandomDay(seed, RulesRevisions.First)))?.Message));

    [Fact]
    public void An_upgrade_at_any_point_gives_the_same_events_after_a_snapshot_as_after_the_journal() =>
        ForEachSeed(30, seed =>
        {
            var (engine, count) = (new MatchingEngine(), 100 + (13 * seed % 400));
            var commands = new RandomDay(seed, RulesRevisions.First).Commands(engine);
            MatchingEngine? restarted = null;
            foreach (var (index, old) in commands.Index())
            {
                restarted ??= index == count ? engine.Reloaded() : null;
                var command = restarted is null ? old : old with { RulesRevision = RulesRevisions.Current };
                var events = engine.Run(command).Json();
                Assert.Equal(events, restarted?.Run(command).Json() ?? events);
                engine.CheckInvariants();
            }
        });

    [Fact]
    public void A_replay_of_the_journal_gives_the_same_events() => ForEachSeed(20, seed =>
    {
        var (commands, events) = Play(seed);
        var codec = new CommandCodec();
        var journal = commands.Select(command =>
        {
            var record = new ArrayBufferWriter<byte>();
            CommandCodec.Write(command, record);
            return codec.Read(record.WrittenSpan);
        });

        Assert.Equal(events.Json(), new MatchingEngine().Run(journal).Json());
    });

    [Fact]
    public void A_snapshot_at_any_point_and_then_the_rest_equal_the_straight_run() => ForEachSeed(18, seed =>
    {
        var (commands, straight) = Play(seed);
        var (engine, events) = (new MatchingEngine(), new List<EngineEvent>());
        foreach (var command in commands)
        {
            engine = engine.Reloaded();
            events.AddRange(engine.Run(command));
        }

        var uninterrupted = new MatchingEngine();
        uninterrupted.Run(commands);
        Assert.Equal(straight.Json(), events.Json());
        Assert.Equal(straight.Select(ScriptEvent.Describe), events.Select(ScriptEvent.Describe));
        Assert.Equal(Trades(straight), Trades(events));
        Assert.Equal(uninterrupted.Saved(), engine.Saved());
    });

    [Fact]
    public void Extra_ticks_change_nothing() => ForEachSeed(20, seed =>
    {
        var (commands, straight) = Play(seed);
        var (engine, events) = (new MatchingEngine(), new List<EngineEvent>());
        foreach (var command in commands)
        {
            while (engine.NextTimer is { } due && due <= command.At)
            {
                events.AddRange(engine.Run(EngineCommand.Tick(due)));
            }

            events.AddRange(engine.Run(command));
        }

        Assert.Equal(straight.Json(), events.Json());
    });

    [Fact]
    public void Looking_ahead_in_a_large_market_changes_nothing() => ForEachSeed(3, seed =>
    {
        var terms = new OrderTerms("F9", Capacity.Customer, Side.Buy);
        var quiet = new SetClass("BIG") { ImbalanceNewsOnly = true };
        var listed = Enumerable.Range(1, 5_000).Select(strike =>
            new OptionSeries("BIG", new DateOnly(2026, 3, 2), OptionRight.Put, Price.FromCents(strike)));
        EngineCommand[] commands =
        [
            EngineCommand.Of(quiet) with { At = EasternTime.Parse("2026-03-02T09:00") },
            .. listed.Select(series => EngineCommand.Of(new ListSeries(series))),
            .. listed.Select(series => EngineCommand.Order($"{series}", series, terms, 1, Price.FromCents(5))),
            .. Play(seed).Commands,
        ];
        var (engine, events) = (new MatchingEngine(), new EventBuffer());
        for (var next = 0; next < commands.Length; next++)
        {
            // Some name one command at a time, and some a whole batch.
            var named = seed % 2 == 0 ? commands.Skip(next + MatchingEngine.AnticipationDistance).Take(1)
                : commands.Skip(next).Take(next % 100 == 0 ? 100 : 0);
            foreach (var command in named)
            {
                engine.Anticipate(command);
            }

            engine.Apply(commands[next], events);
        }

        Assert.Equal(new MatchingEngine().Run(commands).Json(), events.Events.ToArray().Json());
        Assert.Equal(3, engine.BestQuotes().Count(quote => engine.Explain(quote.Series) is not null));
    });

    internal static void ForEachSeed(int usually, Action<int> check)
    {
        var count = int.TryParse(Environment.GetEnvironmentVariable("NOMCLOUD_SEEDS"), out var asked) ? asked : usually;
        for (var seed = 0; seed < count; seed++)
        {
            if (Record.Exception(() => check(seed)) is { } failure)
            {
                Assert.Fail($"Seed {seed}: {failure}");
            }
        }
    }

    internal static (List<EngineCommand> Commands, List<EngineEvent> Events) Play(int seed, int count = 600)
    {
        var (engine, commands, events) = (new MatchingEngine(), new List<EngineCommand>(), new List<EngineEvent>());
        foreach (var command in new RandomDay(seed).Commands(engine, count))
        {
            commands.Add(command);
            events.AddRange(engine.Run(command));
        }

        return (commands, events);
    }

    /// <summary>Returns the kinds of event that the day gave.</summary>
    private static HashSet<(EventKind, Reason)> Audit(RandomDay day)
    {
        var (engine, auditor, seen) = (new MatchingEngine(), new Auditor(), new HashSet<(EventKind, Reason)>());
        EngineCommand[] end = [EngineCommand.Tick(EasternTime.Parse("2028-01-03T12:00"))];
        foreach (var command in day.Commands(engine).Concat(end))
        {
            foreach (var e in engine.Run(command))
            {
                auditor.Follow(e);
                seen.Add((e.Kind, e.Reason));
            }

            auditor.Compare(engine);
        }

        Assert.Equal(0, auditor.OpenOrders);
        return seen;
    }

    private static IEnumerable<Trade> Trades(List<EngineEvent> events) =>
        events.Where(e => e.Kind == EventKind.Trade).Select(e => MarketMessages.TradeOf(e, "test"));
}
