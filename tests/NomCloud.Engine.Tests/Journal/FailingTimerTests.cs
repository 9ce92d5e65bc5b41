using System.Text;
using Microsoft.Extensions.Logging;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Matching;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Journal;

public sealed class FailingTimerTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Each_class_whose_timer_throws_is_closed_and_the_others_trade_on(bool firedByTick)
    {
        using var log = new TestLog();
        var broken = new HashSet<string>();
        await using var engine = new EngineUnderTest
        {
            Hooks = new EngineHooks
            {
                Logging = logging => logging.AddProvider(log),
                BookLoaded = book => book.BeforeEachTimer(underlying =>
                    _ = broken.Contains(underlying) && book.Now.Minute > 0 ? throw new KeyNotFoundException() : 0),
            },
        };
        await engine.StartAsync();
        await engine.SendAsync([.. Open(), .. Waiting("BAD"), .. Waiting("ALSO"), Sell("F1", "rests")]);

        broken.UnionWith(["BAD", "ALSO"]);
        engine.Clock.Advance(TimeSpan.FromMinutes(3));
        if (!firedByTick)
        {
            using var lost = await engine.PostAsync(EngineUnderTest.OperatorKey, MarketMaker("MM1"));
        }

        await Assert.ThrowsAnyAsync<InvalidOperationException>(() => engine.Host.Stopped.WaitAsync(Eventually.Limit));
        await engine.RestartAsync();

        Assert.Equal(
            ["accepted B", "trade XYZ-20260302-1", "rejected marketClosed C", "rejected marketClosed D"],
            (await engine.SendAsync(Buy("F2", "B"), Buy("F2", "C", 1, "BAD"), Buy("F2", "D", 1, "ALSO"))).InBrief());
        Assert.Equal(2, log.Lines.Count(line => line.Contains("so the class is closed", StringComparison.Ordinal)));

        // With the defect mended, every way of replaying the journal still gives the same events.
        broken.Clear();
        var live = (await engine.SendAsync(Sell("F1", "last")))[0].Text("sequence");
        var (book, reader, events) = (new MatchingEngine(), new CommandReader(), new EventBuffer());
        foreach (var line in await engine.JournalAsync())
        {
            Assert.True(reader.TryRead(Encoding.UTF8.GetBytes(line.GetRawText()), out var command, out _));
            book.Apply(command, events);
        }

        await engine.RestartAsync(crash: true);
        Assert.Equal(live, $"{events.Events.ToArray().Last(e => e.Kind == EventKind.Accepted).Sequence}");
        Assert.Equal($"{book.Sequence + 1}", (await engine.SendAsync(Cancel("F1", "last")))[0].Text("sequence"));
    }

    // The fixture's engine closed BAD when a timer threw. With no such defect here, only the mark can close it.
    [Fact]
    public async Task A_version_1_mark_closes_its_class_in_a_replay()
    {
        await using var engine = new EngineUnderTest();
        EngineUnderTest.Copy(Path.Combine(AppContext.BaseDirectory, "Journal", "Fixtures", "closed-1"), engine.Data);
        engine.Clock.Advance(TimeSpan.FromMinutes(3));

        await engine.StartAsync();

        Assert.Equal(
            ["accepted B", "trade XYZ-20260302-1", "rejected marketClosed C"],
            (await engine.SendAsync(Buy("F2", "B"), Buy("F2", "C", 1, "BAD"))).InBrief());
    }

    // A class with an order that waits for the opening, and so with timers.
    private static string[] Waiting(string underlying) =>
    [
        Json(new { type = "class", underlying, cancelTimerSeconds = 120 }),
        Json(new { type = "series", series = SeriesOf(underlying) }),
        Buy("F1", underlying, underlying: underlying),
        Sell("F2", underlying, underlying: underlying),
        Json(new { type = "underlyingOpen", underlying }),
    ];
}
