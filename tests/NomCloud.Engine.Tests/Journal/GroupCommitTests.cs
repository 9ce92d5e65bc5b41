using System.Net;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Journal;

public sealed class GroupCommitTests
{
    [Fact]
    public async Task Nothing_is_answered_or_put_out_before_the_flush_and_one_flush_serves_many()
    {
        var disk = new FaultyDisk("journal");
        await using var engine = await OpenOnAsync(disk);
        var flushed = new TaskCompletionSource();
        disk.FlushWaitsFor = flushed.Task;
        var before = disk.Flushes;

        var answer = engine.SendAsync(Trades(2_000));
        await Eventually.TrueAsync(() => disk.Flushes > before);
        var status = await engine.GetAsync("status", EngineUnderTest.OperatorKey);
        var answeredEarly = answer.IsCompleted;
        flushed.SetResult();

        Assert.False(answeredEarly);
        Assert.Equal("0", status.GetProperty("bus").Text("backlog"));
        Assert.Equal(2_000, (await answer).OfType("trade").Count());
        Assert.InRange(disk.Flushes - before, 1, 16);
    }

    [Fact]
    public async Task A_full_disk_refuses_commands_and_trading_goes_on_once_there_is_room()
    {
        var disk = new FaultyDisk("journal");
        await using var engine = await OpenOnAsync(disk);
        disk.Room = 50;

        using var refused = await engine.PostAsync(EngineUnderTest.OperatorKey, Sell("F1", "refused"));
        using var unready = await engine.CallAsync(HttpMethod.Get, "ready", key: null);
        disk.Room = long.MaxValue;
        var taken = await engine.SendAsync(Buy("F2", "taken"));
        await engine.GetAsync("ready", key: null);
        await engine.RestartAsync(crash: true);

        Assert.Equal(HttpStatusCode.ServiceUnavailable, refused.StatusCode);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, unready.StatusCode);
        Assert.Equal(["accepted taken"], taken.InBrief());
        Assert.Equal(
            ["rejected unknownOrder refused", "cancelled requested taken"],
            (await engine.SendAsync(Cancel("F1", "refused"), Cancel("F2", "taken"))).InBrief());
    }

    [Fact]
    public async Task A_disk_that_fills_within_a_body_takes_its_beginning_and_names_the_first_line_left()
    {
        var disk = new FaultyDisk("journal");
        await using var engine = await OpenOnAsync(disk);
        disk.Room = 1_100_000;

        var events = await engine.SendAsync(Trades(20_000));
        disk.Room = long.MaxValue;
        await engine.RestartAsync(crash: true);

        var taken = events.OfType("accepted").Count();
        Assert.Equal(("unavailable", $"{taken + 1}"), (events[^1].Text("reason"), events[^1].Text("line")));
        Assert.Contains($"trade XYZ-20260302-{(taken / 2) + 1}", (await engine.SendAsync(Trades(1, "next"))).InBrief());
    }

    [Fact]
    public async Task A_full_outbox_holds_the_answer_until_there_is_room()
    {
        var disk = new FaultyDisk("outbox");
        await using var engine = await OpenOnAsync(disk);
        disk.Room = 10;

        var answer = engine.SendAsync(Trades(1));
        await Eventually.TrueAsync(() => disk.Room == 0);
        disk.Room = long.MaxValue;

        Assert.Single((await answer).OfType("trade"));
        Assert.Equal(
            "1", (await engine.GetAsync("status", EngineUnderTest.OperatorKey)).GetProperty("bus").Text("backlog"));
    }

    private static async Task<EngineUnderTest> OpenOnAsync(FaultyDisk disk)
    {
        var engine = new EngineUnderTest { Hooks = disk.Hooks };
        await engine.StartAsync();
        await engine.SendAsync(Open());
        return engine;
    }
}
