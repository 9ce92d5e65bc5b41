using NomCloud.Contracts;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Local.Bus;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Journal;

/// <summary>
/// The fixture is what the first release left when it was killed, with the bus messages that it had made. Its snapshot
/// holds a special closure, a held market order, a routed one and a resting ISO. In the journal after it, both market
/// orders pay 20.00, a replace sweeps, a market ISO trades through, one contract of a hundred purges a Market Maker,
/// an all-or-none order is half filled, and followers get Posting Periods of their own. STILL is a market order that
/// remains held at 1.10, and LATE is in a Posting Period.
/// </summary>
public sealed class RulesRevisionTests
{
    private static readonly string Fixture =
        Path.Combine(AppContext.BaseDirectory, "Journal", "Fixtures", "revision-1");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_old_journal_replays_to_its_own_trades_and_then_the_new_rules_apply(bool withSnapshot)
    {
        await using var bus = LocalServiceBus.Start();
        await using var engine =
            new EngineUnderTest { Settings = { [SettingNames.ServiceBus] = bus.ConnectionString } };
        EngineUnderTest.Copy(Path.Combine(Fixture, "data"), engine.Data);
        Array.ForEach(withSnapshot ? [] : engine.Files("snapshot"), File.Delete);
        var sent = await File.ReadAllLinesAsync(Path.Combine(Fixture, "messages.jsonl"));

        await engine.StartAsync();
        var answer = await engine.SendAsync(Json(
            new { type = "awayQuote", series = "XYZ270115C00057000", exchange = "CBOE", bid = 1, bidSize = 10 }));

        Assert.Equal(sent, (await bus.TakeAsync("XYZ", sent.Length)).Select(message => message.Body.ToString()));
        var posted = Assert.Single(answer.OfType("posted"));
        Assert.Equal(("STILL", 1.60m), (posted.Text("id"), posted.GetProperty("price").GetDecimal()));
        Assert.True(
            (await bus.TakeAsync(ClosureDeclared.Session, 1))[0].Read()
                is ClosureDeclared { Sequence: 1, Date: { Month: 3, Day: 4 } });

        // The journal now holds both revisions.
        var quotes = (await engine.GetAsync("quotes/XYZ", null)).ToString();
        await engine.RestartAsync(crash: true);
        Assert.Equal(quotes, (await engine.GetAsync("quotes/XYZ", null)).ToString());
    }
}
