namespace NomCloud.Matching.Tests;

/// <summary>The latest news of a halt's start and end reaches post-trade, or is rejected.</summary>
public sealed class HaltNewsTests
{
    [Theory]
    [InlineData("halt 10-30; halt 10-20", "10-30, 10-20")]
    [InlineData("halt 10-30; resume -20; resume -40", "10-30, 10-20, 10-40")]
    [InlineData("halt 10-30; resume -10", "10-30, 10-10")]
    [InlineData("halt 10-30; halt 10-", "10-30, 10- halted")]
    [InlineData("halt 10-; halt 10-20", "10-, 10-20")]
    [InlineData("halt 10-; halt 10-", "10- halted")]
    [InlineData("halt 10-; halt 15-; resume -20", "10-, 15-, 10-10, 15-20")]
    [InlineData("halt 10-; halt 05-", "10-, 05-, 10-10 halted")]
    [InlineData("halt 10-30; halt 15-30; resume -25", "10-30, 15-30, 10-10, 15-25")]
    [InlineData("halt 20-; halt 10-25", "20-, 10-25 halted")]
    [InlineData("halt 10-20; halt 30-; resume 10-15", "10-20, 30-, 10-15 halted")]
    [InlineData("halt 10-20; halt 30-; resume -15", "10-20, 30-, unknownHalt halted")]
    [InlineData("halt 10-20; resume 11-15", "10-20, unknownHalt")]
    [InlineData("resume -15", "unknownHalt")]
    public void News_in_minutes_past_nine(string commands, string reports)
    {
        var (engine, told) = (Scenario.Open("").Engine, new List<string>());
        foreach (var words in commands.Split("; ").Select(command => command.Split(' ', '-')))
        {
            var json = $$"""
                {"type":"{{words[0]}}","underlying":"XYZ","from":{{Time(words[1])}},"until":{{Time(words[2])}}}
                """;
            told.AddRange(engine.Run(Engines.Command(json)).Select(Describe).OfType<string>());
            engine = engine.Reloaded();
        }

        var halted = engine.BestQuotes()[0].State == SeriesState.Halted;
        Assert.Equal(reports, string.Join(", ", told) + (halted ? " halted" : ""));
    }

    [Fact]
    public void A_special_closure_is_published_once_even_with_no_class()
    {
        var closure = EngineCommand.Of(new CloseDay(new DateOnly(2026, 3, 3)));
        var engine = new MatchingEngine();

        var events = engine.Run(closure with { At = EasternTime.Parse("2026-03-02T10:00") })
            .Concat(engine.Reloaded().Run(closure, EngineCommand.Of(new CloseDay(new DateOnly(2026, 3, 4)))));

        Assert.Equal(
            [("test:NOM.CALENDAR:1", 3), ("test:NOM.CALENDAR:2", 4)],
            events.Select(e => MarketMessages.From(e, "test")).OfType<ClosureDeclared>()
                .Select(message => (message.MessageId, message.Date.Day)));
    }

    private static string Time(string minutes) => minutes == "" ? "null" : $"\"2026-03-02T09:{minutes}\"";

    private static string? Describe(EngineEvent e) =>
        e.Kind == EventKind.Rejected ? Names.Of(e.Reason)
        : MarketMessages.From(e, "test") is HaltReported { Halt: var halt } ? $"{halt.From:mm}-{halt.Until:mm}"
        : null;
}
