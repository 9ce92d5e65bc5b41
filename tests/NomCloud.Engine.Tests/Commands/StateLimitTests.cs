using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Engine.Tests.Fix;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Commands;

public sealed class StateLimitTests
{
    private const string Refusal = "The engine is at its state limit of 1 MB";

    [Fact]
    public async Task A_full_engine_says_so_over_HTTP_the_stream_and_FIX_and_takes_cancels()
    {
        await using var engine = await FixRig.OpenAsync();
        using var fix = await engine.LogOnAsync();
        using var stream = await engine.ConnectAsync("orders", await engine.IssueAsync(Role.Participant, "F2"));
        await fix.ExchangeAsync(FixClient.Buy("rests", 1));
        Assert.Equal("8192", (await StateAsync(engine)).Text("limitMegabytes"));
        await FillAsync(engine);

        var overHttp = Assert.Single(await engine.SendAsync(Buy("F3", "A")));
        await stream.SendAsync([Buy("F2", "A")]);
        var overStream = (await stream.UntilAsync("rejected"))[^1];
        var overFix = await fix.ExchangeAsync(FixClient.Buy("A", 1), "35=F|11=c|41=rests");

        Assert.All([overHttp, overStream], each => Assert.Equal("engineFull", each.Text("reason")));
        Assert.All([overHttp, overStream], each => Assert.StartsWith(Refusal, each.Text("message")));
        Assert.StartsWith($"engineFull: {Refusal}", overFix[0][58]);
        Assert.Equal(["8", "4"], overFix.Select(report => report[150]));

        await engine.SendAsync(Limit(100));
        Assert.Equal("0", Assert.Single(await fix.ExchangeAsync(FixClient.Buy("A", 1)))[150]);
    }

    [Fact]
    public async Task A_standby_and_a_restart_are_as_full_as_the_engine_was()
    {
        await using var first = await EngineUnderTest.OpenAsync();
        await using var second = await first.StartStandbyAsync();
        await FillAsync(first);

        await first.StopAsync();
        await second.Host.Active.WaitAsync(Eventually.Limit);

        Assert.Equal(["rejected engineFull A"], (await second.SendAsync(Buy("F1", "A"))).InBrief());
        await second.RestartAsync();
        Assert.Equal(["rejected engineFull A"], (await second.SendAsync(Buy("F1", "A"))).InBrief());
    }

    [Fact]
    public async Task What_the_gateways_hold_counts_and_is_journaled()
    {
        await using var engine = await EngineUnderTest.OpenAsync();

        // The book is left empty, and only the events kept for the firms' streams grow.
        await engine.SendAsync([.. Trades(1_500), Limit(1)]);
        await Eventually.TrueAsync(async () => (await StateAsync(engine)).GetProperty("full").GetBoolean());

        Assert.Equal(["rejected engineFull A"], (await engine.SendAsync(Buy("F1", "A"))).InBrief());
        Assert.Contains((await engine.JournalAsync()).OfType("stateLimit"), each => each.Text("sender") == "gateways");
    }

    private static string Limit(int megabytes) => Json(new { type = "stateLimit", megabytes });

    private static async Task<JsonElement> StateAsync(EngineUnderTest engine) =>
        (await engine.GetAsync("status", EngineUnderTest.OperatorKey)).GetProperty("state");

    private static async Task FillAsync(EngineUnderTest engine)
    {
        await engine.SendAsync([.. Enumerable.Range(1, 600).Select(id => Buy("F4", $"{id}", 1.01m)), Limit(1)]);
        Assert.True((await StateAsync(engine)).GetProperty("full").GetBoolean());
    }
}
