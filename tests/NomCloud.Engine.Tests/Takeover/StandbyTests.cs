using System.Net;
using System.Net.Sockets;
using NomCloud.Contracts;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Takeover;
using NomCloud.Engine.Tests.Fix;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Engine.Tests.Tape;
using NomCloud.Local.Bus;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Takeover;

public sealed class StandbyTests
{
    [Fact]
    public async Task A_standby_answers_only_probes_and_after_a_handover_the_book_and_the_bus_go_on()
    {
        await using var bus = LocalServiceBus.Start();
        await using var first = await EngineUnderTest.OpenAsync(
            (SettingNames.ServiceBus, bus.ConnectionString), (EngineSettingNames.SnapshotEvery, "20"),
            (EngineSettingNames.SegmentKilobytes, "1"));
        await first.SendAsync(Trades(15, "a"));
        await Eventually.TrueAsync(() => first.Files("snapshot").Length > 0);
        Assert.Equal(HttpStatusCode.Conflict, await StatusAsync(first, HttpMethod.Post, "handover"));

        await using var second = await first.StartStandbyAsync();
        await first.SendAsync([.. Trades(15, "b"), Sell("F1", "rests")]);
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(second, HttpMethod.Get, "health"));
        foreach (var path in new[] { "ready", "status", "quotes/XYZ" })
        {
            Assert.Equal(HttpStatusCode.ServiceUnavailable, await StatusAsync(second, HttpMethod.Get, path));
        }

        await HandOverAsync(first, second);

        Assert.Equal(HttpStatusCode.OK, await StatusAsync(second, HttpMethod.Get, "ready"));
        Assert.Equal(["accepted B", "trade XYZ-20260302-31"], (await second.SendAsync(Buy("F2", "B"))).InBrief());
        await second.RestartAsync();
        Assert.Contains("trade XYZ-20260302-32", (await second.SendAsync(Trades(1, "c"))).InBrief());
        Assert.Equal(Enumerable.Range(1, 32).Select(n => (long)n), (await bus.TakeAsync("XYZ", 32)).Sequences());
    }

    [Fact]
    public async Task FIX_and_stream_clients_resume_and_get_what_they_missed_once()
    {
        await using var first = await FixRig.OpenWithPortAsync();
        await using var second = await first.StartStandbyAsync();
        using var client = await first.LogOnToPortAsync();
        using var feed = await first.ConnectAsync("feed?after=0");
        await client.AskAsync(FixClient.Buy("A", quantity: 3));
        await first.HitAsync();
        Assert.Equal("14=1", (await client.ReadAsync()).Show(14));
        var seen = (await feed.UntilAsync("trade"))[^1].Text("seq");
        await client.LogOutAsync();
        await first.HitAsync();

        await HandOverAsync(first, second);
        await second.HitAsync();

        Assert.Equal("34=5", (await client.LogOnAsync(second.Host.FixAddress)).Show(34));
        Assert.Equal(["34=6|14=2", "34=7|14=3"], await client.ExchangeAsync().Show(34, 14));
        using var again = await second.ConnectAsync($"feed?after={seen}");
        Assert.Equal("XYZ-20260302-2", (await again.UntilAsync("trade"))[^1].Text("tradeId"));
        Assert.Equal("XYZ-20260302-3", (await again.UntilAsync("trade"))[^1].Text("tradeId"));
    }

    [Fact]
    public async Task The_tape_has_each_quote_once_whichever_engine_sealed_it()
    {
        await using var first = await EngineUnderTest.OpenWithStorageAsync();
        await using var second = await first.StartStandbyAsync();
        var morning = first.Clock.GetUtcNow();
        await first.SendAsync(Away(1.01m, 1.10m));
        first.Clock.Advance(TimeSpan.FromSeconds(10));
        await first.SendAsync(Away(1.02m, 1.10m));
        await Eventually.TrueAsync(() => first.Files("tape").Length > 0);
        await first.SendAsync(Away(1.03m, 1.10m));

        await HandOverAsync(first, second);
        await second.SendAsync(Away(1.04m, 1.10m));

        Assert.Equal(["1.01", "1.02", "1.03", "1.04"], await BidsAsync(first.Clock.GetUtcNow()));
        Assert.Equal(["1.00", "1.01"], await BidsAsync(morning));

        // Those of one instant, after the one that was in force just before.
        async Task<IEnumerable<string>> BidsAsync(DateTimeOffset at) =>
            (await TapeFollowerTests.ReadAllAsync(second, at)).Quotes.Values.Single().Select(quote => $"{quote.Bid}");
    }

    [Fact]
    public async Task A_write_that_the_active_engine_takes_back_is_never_run_by_the_standby()
    {
        var disk = new FaultyDisk("journal");
        await using var first = new EngineUnderTest { Hooks = disk.Hooks };
        await first.StartAsync();
        await first.SendAsync(Open());
        await using var second = await first.StartStandbyAsync();
        var flushes = disk.Flushes;
        var release = new TaskCompletionSource();
        (disk.FlushWaitsFor, disk.FailsNextFlush) = (release.Task, true);

        var refused = first.PostAsync(EngineUnderTest.OperatorKey, Sell("F1", "refused"));
        await Eventually.TrueAsync(() => disk.Flushes > flushes);
        await Task.Delay(TimeSpan.FromMilliseconds(300));
        release.SetResult();
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await refused).StatusCode);
        await first.SendAsync(Sell("F1", "taken"));
        await HandOverAsync(first, second);

        Assert.Equal(
            ["rejected unknownOrder refused", "cancelled requested taken"],
            (await second.SendAsync(Cancel("F1", "refused"), Cancel("F1", "taken"))).InBrief());
    }

    [Fact]
    public async Task A_new_revision_asks_for_the_folder_and_the_old_one_does_not_ask_for_it_back()
    {
        await using var old = await EngineUnderTest.OpenAsync(
            (EngineSettingNames.Revision, "one"), (EngineSettingNames.Standby, "true"));

        await using var upgraded = await old.StartStandbyAsync((EngineSettingNames.Revision, "two"));
        await Task.WhenAll(old.Host.Stopped, upgraded.Host.Active).WaitAsync(Eventually.Limit);
        await old.RestartAsync();
        await upgraded.WaitForStandbyAsync();
        await Task.Delay(TimeSpan.FromMilliseconds(600));

        Assert.Contains("trade XYZ-20260302-1", (await upgraded.SendAsync(Trades(1))).InBrief());
        Assert.False(old.Host.Active.IsCompleted);
        await old.StopAsync();
    }

    [Theory]
    [InlineData("two", "d", true)]
    [InlineData("two", "b", false)]
    [InlineData("two", "c", false)]
    [InlineData("one", "d", false)]
    [InlineData("three", "d", true)]
    public void A_new_replica_asks_for_the_folder_unless_its_revision_is_outdated(
        string revision, string replica, bool asks)
    {
        using var data = new TempFolder();
        foreach (var earlier in new[] { ("one", "a"), ("two", "b"), ("two", "c") })
        {
            using var active = new Handover(data.Path, earlier.Item1, earlier.Item2);
            active.RecordRevision();
        }

        using var standby = new Handover(data.Path, revision, replica);
        standby.Offer();

        Assert.Equal(asks, FileLock.IsHeld(data.File("handover")));
    }

    [Fact]
    public async Task A_standby_whose_FIX_port_is_busy_trades_without_it_until_it_is_free()
    {
        await using var first = await FixRig.OpenWithPortAsync();

        // Bound to the end, so that nothing else is given the number.
        using var kept = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        kept.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var other = new TcpListener((IPEndPoint)kept.LocalEndPoint!);
        other.Start();
        await using var second =
            await first.StartStandbyAsync((EngineSettingNames.FixPort, $"{((IPEndPoint)other.LocalEndpoint).Port}"));

        await HandOverAsync(first, second);

        Assert.Contains("trade XYZ-20260302-1", (await second.SendAsync(Trades(1))).InBrief());
        Assert.Null(second.Host.FixAddress);
        other.Stop();
        await Eventually.TrueAsync(() => second.Host.FixAddress is not null);
        using var client = await second.LogOnToPortAsync();
    }

    [Fact]
    public async Task A_standby_must_have_the_name_of_its_folder()
    {
        await using var engine = await EngineUnderTest.OpenAsync();

        var refusal = await Assert.ThrowsAsync<EngineStartException>(
            () => engine.StartStandbyAsync((EngineSettingNames.Name, "other")));

        Assert.Contains("belongs to the engine named 'engine'", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_engine_whose_lock_has_gone_to_another_process_stops_before_it_writes()
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        var length = new FileInfo(engine.Files("journal").Single()).Length;

        await File.WriteAllTextAsync(Path.Combine(engine.Data, "writer"), $"{Guid.NewGuid():N}");
        await Task.Delay(TimeSpan.FromSeconds(1.1));
        using var answer = await engine.PostAsync(EngineUnderTest.OperatorKey, Sell("F1", "S"));

        Assert.False(answer.IsSuccessStatusCode);
        var failure = await Assert.ThrowsAsync<InvalidOperationException>(() => engine.Host.Stopped);
        Assert.StartsWith("Another process has taken", failure.Message, StringComparison.Ordinal);
        Assert.Equal(length, new FileInfo(engine.Files("journal").Single()).Length);
    }

    [Fact]
    public async Task What_the_last_engine_writes_after_a_takeover_is_never_replayed()
    {
        await using var first = await EngineUnderTest.OpenAsync();
        await using var second = await first.StartStandbyAsync();
        var files = NomCloud.Engine.Journal.Recovery.JournalIn(first.Data);
        using var end = new LogReader(files, 1);
        var tick = end.ReadWritten().Body.ToArray();
        while (end.Read() is not null)
        {
        }

        using var stale = new LogWriter(files, end, 1 << 20, LogWriter.OpenSegment);
        await HandOverAsync(first, second);
        await second.SendAsync(Sell("F1", "kept"));
        stale.Append(1, second.Host.Now, tick, flush: true);
        await second.StopAsync();
        Array.ForEach(second.Files("snapshot"), File.Delete);
        await second.StartAsync();

        Assert.Equal(["cancelled requested kept"], (await second.SendAsync(Cancel("F1", "kept"))).InBrief());
    }

    [Theory]
    [InlineData("/data/engine", "local_lock=flock")]
    [InlineData("/data/my share/engine", "nolock")]
    [InlineData("/data/sound", null)]
    [InlineData("/database", null)]
    public void A_mount_that_keeps_its_locks_to_itself_is_found(string folder, string? option) => Assert.Equal(
        option,
        FileLock.LocalOnlyOption(
            folder,
            [
                "overlay / overlay rw 0 0",
                "server:/a /data nfs4 rw,vers=4.1,local_lock=flock 0 0",
                @"server:/b /data/my\040share nfs rw,nolock 0 0",
                "server:/c /data/sound nfs4 rw,local_lock=none 0 0",
            ]));

    private static async Task HandOverAsync(EngineUnderTest from, EngineUnderTest to)
    {
        await from.WaitForStandbyAsync();
        Assert.Equal(HttpStatusCode.Accepted, await StatusAsync(from, HttpMethod.Post, "handover"));
        await Task.WhenAll(from.Host.Stopped, to.Host.Active).WaitAsync(Eventually.Limit);
    }

    private static async Task<HttpStatusCode> StatusAsync(EngineUnderTest engine, HttpMethod method, string path)
    {
        using var answer = await engine.CallAsync(method, path, EngineUnderTest.OperatorKey);
        return answer.StatusCode;
    }
}
