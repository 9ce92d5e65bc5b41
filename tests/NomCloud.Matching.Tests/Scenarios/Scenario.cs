using System.Text;

namespace NomCloud.Matching.Tests;

/// <summary>
/// Plays a script of commands (see <see cref="ScriptCommand"/>), each followed by all of its events in order on lines
/// that start with "&gt;". Acknowledgements are left out; so are bbo, imbalance, posted and displayed events unless the
/// script has one. "? bbo" checks the last one. The engine is saved and loaded again after every command.
/// </summary>
internal sealed class Scenario
{
    private static readonly EventKind[] Optional =
        [EventKind.Bbo, EventKind.Imbalance, EventKind.Posted, EventKind.Displayed, EventKind.AwayQuote];

    private readonly List<EngineEvent> events = [];
    private DateTimeOffset now = EasternTime.Parse("2026-03-02T09:00");

    private Scenario() => Play("""
        class validWidth=0.10 definedRange=0.10 atrAmount=5 atrPostingMs=1000 atrIterations=3
        class openAfterAwayQuotes=3 openAfterSeconds=600 cancelTimerSeconds=300
        series series=C50
        """);

    public MatchingEngine Engine { get; private set; } = new();

    public IReadOnlyList<EngineEvent> Events => events;

    public List<MarketMessage> Messages =>
        [.. events.Select(e => MarketMessages.From(e, "test")).OfType<MarketMessage>()];

    public List<Trade> Trades => [.. Messages.OfType<TradeExecuted>().Select(message => message.Trade)];

    /// <summary>From 9:00 on Monday 2 March 2026, with one series listed.</summary>
    public static Scenario BeforeOpen(string script) => new Scenario().Play(script);

    /// <summary>From 10:00, with that series open and empty.</summary>
    public static Scenario Open(string script) => BeforeOpen("""
        09:30 underlyingOpen
        10:00 tick
            > 09:40:00 opened
        """).Play(script);

    /// <summary>The same with calls and a put on XYZ, and a call on ABC.</summary>
    public static Scenario OpenWithSeveralSeries(string script) => Open("""
        series series=C55
            > C55 opened
        series series=P50
            > P50 opened
        class underlying=ABC openAfterSeconds=0
        series series=ABC
        underlyingOpen underlying=ABC
            > ABC opened
        """).Play(script);

    public Scenario Play(string script)
    {
        var expected = script
            .Split('\n')
            .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))
            .Where(line => line.Length > 0).ToList();
        var hidden = Optional
            .Where(kind => !expected.Any(line => line[0] == '>' && line.Split(' ').Contains(Names.Of(kind))))
            .ToList();
        List<string> actual = [];
        foreach (var line in expected.Where(line => line[0] != '>'))
        {
            actual.Add(line[0] == '?' ? $"? {ScriptEvent.Describe(events.Last(e => e.Kind == EventKind.Bbo))}" : line);
            actual.AddRange(line[0] == '?' ? [] : Run(line).Where(e => !hidden.Contains(e.Kind)).SelectMany(Describe));
        }

        Assert.True(expected.SequenceEqual(actual), $"The script played as:\n{string.Join('\n', actual)}");
        return this;
    }

    public OpeningExplanation Explain() => Engine.Explain(OptionSeries.Parse(ScriptCommand.Symbols["C50"]))!;

    private EngineEvent[] Run(string line)
    {
        var json = ScriptCommand.ToJson(line, ref now);
        Assert.True(
            new CommandReader().TryRead(Encoding.UTF8.GetBytes(json), out var command, out var fault),
            $"{line}: {fault}");
        var buffer = new EventBuffer();
        Engine.Apply(
            command with
            {
                At = now,
                FromParticipant = line.Contains("ownKey", StringComparison.Ordinal),
            },
            buffer);
        Engine = Engine.Reloaded();
        events.AddRange(buffer.Events);
        return buffer.Events.ToArray();
    }

    private IEnumerable<string> Describe(EngineEvent e) => ScriptEvent.Describe(e) is { } text
        ? [e.At == now ? $"> {text}" : $"> {EasternTime.Format(e.At)[11..^6]} {text}"]
        : [];
}
