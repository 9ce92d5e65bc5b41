using NomCloud.Engine.Fix.Ports;
using NomCloud.Engine.Fix.Reports;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Engine.Tests.Tape;
using NomCloud.Testing;
using static NomCloud.Testing.FixClient;

namespace NomCloud.Engine.Tests.Fix;

public sealed class SessionTests
{
    [Theory]
    [InlineData(true, "1000000")]
    [InlineData(true, "2")]
    [InlineData(false, "1000000")]
    public async Task Numbers_resends_and_missed_reports_survive_a_restart(bool crash, string snapshotEvery)
    {
        await using var engine = await FixRig.OpenAsync((EngineSettingNames.SnapshotEvery, snapshotEvery));
        using var client = await engine.LogOnAsync();
        await client.ExchangeAsync(Buy("a", 3));
        await client.LogOutAsync();
        await engine.HitAsync();
        await engine.RestartAsync(crash);
        await engine.HitAsync();

        Assert.Equal("5", (await client.LogOnAsync(engine.Host.FixAddress))[34]);
        Assert.Equal(["34=6|150=F|14=1", "34=7|150=F|14=2"], await client.ExchangeAsync().Show(34, 43, 150, 14));
        await client.LogOutAsync();
        await engine.RestartAsync(crash);
        await client.LogOnAsync(engine.Host.FixAddress);

        Assert.Equal(
            [
                "35=4|34=1|43=Y|36=2",
                "35=8|34=2|43=Y|14=0",
                "35=4|34=3|43=Y|36=6",
                "35=8|34=6|43=Y|14=1",
                "35=8|34=7|43=Y|14=2",
                "35=4|34=8|43=Y|36=11",
            ],
            await client.ExchangeAsync("35=2|7=1|16=0").Show(35, 34, 43, 36, 14));
    }

    [Fact]
    public async Task A_crash_between_the_journal_and_the_session_store_loses_and_doubles_nothing()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await client.ExchangeAsync();
        using var earlier = new TempFolder();
        EngineUnderTest.Copy(FolderOf(engine), earlier.Path);
        string[] requests = ["35=q|11=all|530=7", Buy("a")];
        await client.ExchangeAsync(requests);
        await engine.CrashAsync();
        Directory.Delete(FolderOf(engine), recursive: true);
        EngineUnderTest.Copy(earlier.Path, FolderOf(engine));
        await engine.StartAsync();

        await client.LogOnAsync(engine.Host.FixAddress);
        var resumed = new[] { await client.ReadAsync(), await client.ReadAsync(), await client.ReadAsync() };
        client.NextOut = 3;
        await client.SendAsync([.. requests.Select(request => request.Insert(4, "|43=Y")), "35=4|43=Y|123=Y|36=6"]);
        client.NextOut = 7;

        Assert.Equal(["35=2|7=3", "35=r|11=all", "35=8|11=a"], resumed.Select(message => message.Show(35, 7, 11)));
        Assert.Empty(await client.ExchangeAsync());
        Assert.NotNull(await engine.HitAsync());
        Assert.Null(await engine.HitAsync());
    }

    [Theory]
    [InlineData("FIX.4.4")]
    [InlineData("FIX.4.2")]
    public async Task A_client_that_starts_again_from_1_still_gets_what_it_missed(string version)
    {
        await using var engine = await FixRig.OpenAsync();
        using var first = await engine.LogOnAsync();
        await first.ExchangeAsync(Buy("a"));
        await first.LogOutAsync();
        await engine.HitAsync();

        using var second = new FixClient("F1", first.Key, version);

        Assert.Equal("34=1|141=Y", (await second.LogOnAsync(engine.Host.FixAddress, "108=30|141=Y")).Show(34, 141));
        Assert.Equal([$"8={version}|34=2|39=2"], await second.ExchangeAsync().Show(8, 34, 39));
        Assert.Equal(
            ["35=4|34=1", "35=8|34=2", "35=4|34=3"],
            await second.ExchangeAsync("35=2|7=1|16=999999999999").Show(35, 34));
    }

    [Fact]
    public async Task A_damaged_store_refuses_the_session_until_it_is_moved_away()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await client.ExchangeAsync(Buy("a"));
        await engine.StopAsync();
        var sent = Path.Combine(FolderOf(engine), "sent");
        var file = Directory.GetFiles(sent).Single();
        var bytes = await File.ReadAllBytesAsync(file);
        bytes[100] ^= 1;
        await File.WriteAllBytesAsync(file, bytes);
        await engine.StartAsync();

        var refusal = await client.TryLogOnAsync(engine.Host.FixAddress);
        Directory.Delete(sent, recursive: true);
        client.NextOut = 1;
        await client.LogOnAsync(engine.Host.FixAddress, "108=30|141=Y");

        Assert.Null(refusal);
        Assert.Equal(["11=a|150=0"], await client.ExchangeAsync().Show(11, 150));
    }

    [Theory]
    [InlineData("N", false, new string[0])]
    [InlineData("Y", false, new[] { "day", "gtc" })]
    [InlineData("D", false, new[] { "day" })]
    [InlineData("Y", true, new[] { "day", "gtc" })]
    public async Task Orders_are_cancelled_on_disconnect_as_the_logon_asked(
        string choice, bool crash, string[] cancelled)
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync(fields: $"108=30|8013={choice}");
        await client.ExchangeAsync(Buy("day"), Order("gtc", "54=1|38=1|40=2|44=1.04|59=1"));

        if (crash)
        {
            await engine.CrashWithTapeAsync();
            await engine.StartAsync();
            Assert.Null(await engine.HitAsync(1.04m));
        }

        await client.LogOnAsync(engine.Host.FixAddress);

        Assert.Equal(cancelled.Select(id => $"11={id}|150=4"), (await client.ExchangeAsync().Show(11, 150)).Order());
    }

    [Fact]
    public async Task A_silent_client_is_tested_then_dropped_and_its_orders_with_it()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await client.ExchangeAsync(Buy("a"));
        await client.LogOutAsync();

        await client.LogOnAsync(engine.Host.FixAddress, "108=1|8013=Y");

        Assert.Equal("35=5", (await client.ReadToEndAsync().Show(35))[^1]);
        await client.LogOnAsync(engine.Host.FixAddress);
        Assert.Equal(["11=a|150=4"], await client.ExchangeAsync().Show(11, 150));
    }

    [Fact]
    public async Task A_client_that_does_not_read_holds_up_nobody_and_misses_nothing()
    {
        // Their reports are several times what the two sockets can hold.
        const int trades = 12_000;
        await using var engine = await FixRig.OpenAsync();
        using var slow = await engine.LogOnAsync();
        using var other = await engine.LogOnAsync("F3");

        Assert.Equal(
            trades, (await engine.SendAsync(Lines.Trades(trades, new string('x', 50)))).OfType("trade").Count());
        Assert.Equal(["150=0"], await other.ExchangeAsync(Buy("a")).Show(150));

        var reports = await slow.ExchangeAsync();
        Assert.Equal(2 * trades, reports.Count);
        Assert.Equal(
            Enumerable.Range(1, trades).Select(number => $"XYZ-20260302-{number}"),
            reports.Where(report => report[150] == "F").Select(fill => fill[17]));
        Assert.Single(Directory.GetFiles(Path.Combine(FolderOf(engine), "reports")));
    }

    private static string FolderOf(EngineUnderTest engine) => PortState.FolderOf(engine.Data, FixPort.DefaultOf("F1"));
}
