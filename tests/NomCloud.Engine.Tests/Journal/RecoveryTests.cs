using Microsoft.Extensions.Time.Testing;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Journal;

public sealed class RecoveryTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Orders_and_trade_numbers_outlive_a_restart(bool crash)
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        await engine.SendAsync([.. Trades(2), Sell("F1", "rests")]);

        await engine.RestartAsync(crash);

        Assert.Equal(["accepted B", "trade XYZ-20260302-3"], (await engine.SendAsync(Buy("F2", "B"))).InBrief());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_order_refused_in_a_halt_is_refused_the_same_way_after_a_restart(bool crash)
    {
        var ioc = Buy("F2", "B").Replace("}", ""","tif":"IOC"}""", StringComparison.Ordinal);
        await using var engine = await EngineUnderTest.OpenAsync();
        await engine.SendAsync(Sell("F1", "S"), Json(new { type = "halt", underlying = "XYZ" }));
        Assert.Equal(["rejected iocBeforeOpen B"], (await engine.SendAsync(ioc)).InBrief());

        await engine.RestartAsync(crash);

        var again = await engine.SendAsync(ioc.Replace("\"B\"", "\"C\"", StringComparison.Ordinal));
        Assert.Equal(["rejected iocBeforeOpen C"], again.InBrief());
    }

    [Fact]
    public async Task A_last_write_with_half_its_body_is_cut_and_the_run_goes_on()
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        await engine.SendAsync(Sell("F1", "whole"));
        await engine.SendAsync(Sell("F1", "torn"));
        await engine.CrashAsync();
        var segment = engine.Files("journal").Single();
        await File.WriteAllBytesAsync(segment, (await File.ReadAllBytesAsync(segment))[..^20]);

        await engine.StartAsync();
        await engine.SendAsync(Sell("F1", "later"));
        await engine.RestartAsync(crash: true);

        Assert.Equal(
            ["cancelled requested whole", "rejected unknownOrder torn", "cancelled requested later"],
            (await engine.SendAsync(Cancel("F1", "whole"), Cancel("F1", "torn"), Cancel("F1", "later"))).InBrief());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Damage_before_the_last_write_stops_the_start_and_is_left_as_it_is(bool crash)
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        await engine.SendAsync(Sell("F1", "S"));
        await (crash ? engine.CrashAsync() : engine.StopAsync());
        var segment = engine.Files("journal").Single();
        var bytes = await File.ReadAllBytesAsync(segment);
        bytes[bytes.Length / 2] ^= 1;
        await File.WriteAllBytesAsync(segment, bytes);

        var refusal = await Assert.ThrowsAsync<EngineStartException>(engine.StartAsync);

        Assert.Contains("journal is damaged", refusal.Message, StringComparison.Ordinal);
        Assert.Contains(segment, refusal.Message, StringComparison.Ordinal);
        Assert.Equal(bytes, await File.ReadAllBytesAsync(segment));
    }

    [Fact]
    public async Task A_restart_needs_only_its_snapshot_and_the_segments_from_there()
    {
        await using var engine = await EngineUnderTest.OpenAsync((EngineSettingNames.SegmentKilobytes, "1"));
        for (var round = 0; round < 4; round++)
        {
            await engine.SendAsync(Trades(20, $"r{round}-"));
        }

        await engine.RestartAsync();
        await engine.SendAsync(Trades(20, "after-"));
        await engine.CrashAsync();
        Assert.True(engine.Files("journal").Length >= 5);
        Array.ForEach(engine.Files("journal")[..^1], File.Delete);

        await engine.StartAsync();

        Assert.Contains("trade XYZ-20260302-101", (await engine.SendAsync(Trades(1))).InBrief());
    }

    [Fact]
    public async Task A_damaged_snapshot_is_passed_over_and_a_missing_segment_is_named()
    {
        await using var engine = await EngineUnderTest.OpenAsync(
            (EngineSettingNames.SegmentKilobytes, "1"), (EngineSettingNames.SnapshotEvery, "30"));
        await engine.SendAsync(Trades(20));
        await Eventually.TrueAsync(() => engine.Files("snapshot").Length == 1);
        await engine.SendAsync(Trades(5, "more-"));
        await engine.StopAsync();
        var latest = engine.Files("snapshot")[1];
        await File.WriteAllBytesAsync(latest, (await File.ReadAllBytesAsync(latest))[..^1]);

        await engine.StartAsync();
        Assert.Contains("trade XYZ-20260302-26", (await engine.SendAsync(Trades(1, "last-"))).InBrief());

        await engine.StopAsync();
        Array.ForEach([.. engine.Files("snapshot"), engine.Files("journal")[0]], File.Delete);
        var refusal = await Assert.ThrowsAsync<EngineStartException>(engine.StartAsync);
        Assert.Contains("lacks the segment that holds entry 1.", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Time_never_goes_back_though_the_clock_does()
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        var before = engine.Host.Now;
        engine.Clock = new FakeTimeProvider(before.AddHours(-3));

        await engine.RestartAsync(crash: true);

        var accepted = (await engine.SendAsync(Sell("F1", "S")))[0];
        Assert.Equal(before, EasternTime.Parse(accepted.Text("at")));
    }

    [Fact]
    public async Task A_timer_fires_with_no_command_and_its_tick_is_in_the_journal()
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        await engine.SendAsync(Sell("F1", "day"));
        var morning = engine.Clock.GetUtcNow();

        engine.Clock.Advance(TimeSpan.FromHours(7));
        await Eventually.TrueAsync(() => engine.Host.Now == engine.Clock.GetUtcNow());
        engine.Clock = new FakeTimeProvider(morning);
        await engine.RestartAsync(crash: true);

        Assert.Equal(["rejected marketClosed late"], (await engine.SendAsync(Buy("F2", "late"))).InBrief());
    }

    [Fact]
    public async Task A_folder_takes_one_engine_at_a_time_and_always_the_same_one()
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        var second = await Assert.ThrowsAsync<EngineStartException>(engine.StartAsync);
        Assert.StartsWith("Another engine is using", second.Message, StringComparison.Ordinal);

        await engine.StopAsync();
        engine.Settings[EngineSettingNames.Name] = "other";
        var renamed = await Assert.ThrowsAsync<EngineStartException>(engine.StartAsync);
        Assert.Contains("belongs to the engine named 'engine'", renamed.Message, StringComparison.Ordinal);
    }
}
