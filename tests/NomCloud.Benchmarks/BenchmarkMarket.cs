namespace NomCloud.Benchmarks;

/// <summary>An engine and its clock. Each pass of a benchmark is a new trading day on the same engine.</summary>
internal sealed class BenchmarkMarket
{
    private readonly EventBuffer events = new();
    private DateOnly day = new(2026, 3, 2);

    public MatchingEngine Engine { get; } = new();

    public void BeginNextDay()
    {
        day = ExchangeCalendar.Standard.NextTradingDay(day);
        Send(EngineCommand.Tick(ExchangeCalendar.OpenOn(day)));
    }

    /// <summary>Every threshold is on and counts each execution, and none can be reached.</summary>
    public void AddMarketMaker(string name, IEnumerable<string> underlyings)
    {
        Send(new RegisterParticipant(name) { MarketMaker = true, Firm = name, SelfTradeLevel = SelfTradeLevel.Firm });
        Send(new SetMultiTrigger([name], PeriodMs: 1_000, Triggers: 10));
        foreach (var underlying in underlyings)
        {
            Send(new SetRisk(name, underlying, PeriodMs: 1_000, Percentage: int.MaxValue, Volume: int.MaxValue));
        }
    }

    public ReadOnlySpan<EngineEvent> Send(Instruction instruction) => Send(EngineCommand.Of(instruction));

    /// <summary>For setting up, where a rejection would mean that something else was being measured.</summary>
    public ReadOnlySpan<EngineEvent> Send(EngineCommand command)
    {
        foreach (ref readonly var e in Apply([
                command.Ticks != 0 ? command : command with { At = ExchangeCalendar.OpenOn(day) },
            ]))
        {
            if (e.Kind == EventKind.Rejected)
            {
                throw new InvalidDataException($"The benchmark's set-up was rejected: {e.Message}");
            }
        }

        return events.Events;
    }

    /// <summary>Ten microseconds apart from now on, as sent with participants' own keys.</summary>
    public void Stamp(Span<EngineCommand> commands)
    {
        var ticks = Engine.Now.UtcTicks;
        foreach (ref var command in commands)
        {
            command = command with
            {
                Ticks = ticks += 10 * TimeSpan.TicksPerMicrosecond,
                FromParticipant = command.Participant is not null,
            };
        }
    }

    public ReadOnlySpan<EngineEvent> Apply(ReadOnlySpan<EngineCommand> commands)
    {
        events.Clear();
        if (commands.Length >= MatchingEngine.AnticipationDistance)
        {
            foreach (ref readonly var command in commands)
            {
                Engine.Anticipate(command);
            }
        }

        foreach (ref readonly var command in commands)
        {
            Engine.Apply(command, events);
        }

        return events.Events;
    }
}
