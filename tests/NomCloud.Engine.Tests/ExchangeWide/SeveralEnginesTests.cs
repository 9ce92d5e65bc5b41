using System.Net;
using System.Text.Json;
using Azure.Data.Tables;
using NomCloud.Contracts;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Engine.Tests.Tape;
using NomCloud.Local.Bus;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.ExchangeWide;

/// <summary>Two engines of one exchange: east lists XYZ, and west ABC.</summary>
public sealed class SeveralEnginesTests : IAsyncLifetime
{
    private static readonly string HaltAll = Json(new { type = "halt", all = true });
    private static readonly string ResumeAll = Json(new { type = "resume", all = true });
    private static readonly string LetBackIn = Json(new { type = "reentry", participant = "MM1", byStaff = true });
    private readonly EngineUnderTest east = new();
    private readonly EngineUnderTest west = new();

    private TableClient Table => new(east.Settings[SettingNames.Storage], AzureNames.ExchangeWideTable);

    public async ValueTask InitializeAsync()
    {
        var storage = await TestStorage.NewAccountAsync();
        west.Clock = east.Clock;
        foreach (var (engine, name, underlying) in new[] { (east, "east", "XYZ"), (west, "west", "ABC") })
        {
            engine.Settings[SettingNames.Storage] = storage;
            engine.Settings[EngineSettingNames.Name] = name;
            engine.Settings[EngineSettingNames.ExchangeWide] = "true";
            await engine.StartAsync();
            await engine.SendAsync(Open(underlying));
        }
    }

    [Fact]
    public async Task Triggers_on_two_engines_purge_on_both_and_one_reentry_by_staff_opens_both()
    {
        await east.SendAsync(
            Json(new { type = "multiTrigger", participant = "MM1", periodMs = 10_000, triggers = 3 }));
        await SettleAsync();
        await TriggerAsync(west, "ABC");
        east.Clock.Advance(TimeSpan.FromSeconds(10));
        await TriggerAsync(west, "ABC");
        await TriggerAsync(east, "XYZ");
        Assert.Equal(["", ""], await LockoutsAsync());

        await TriggerAsync(east, "XYZ");
        Assert.Equal(["multiTrigger", "multiTrigger"], await LockoutsAsync());
        Assert.Equal(["rejected reentryRequired"], (await west.SendAsync(Offer("ABC"))).InBrief());

        await west.SendAsync(LetBackIn);
        Assert.Equal(["", ""], await LockoutsAsync());
    }

    [Fact]
    public async Task An_engine_that_was_down_runs_what_it_missed_once_and_before_it_takes_an_order()
    {
        await west.StopAsync();
        await east.SendAsync(
            MarketMaker("MM1"),
            Json(new { type = "participant", participant = "refused", selfTradeLevel = "firm" }),
            Json(new { type = "selfHelp", exchange = "CBOE" }),
            Json(new { type = "halt", underlying = "XYZ" }),
            Json(new { type = "specialClosure", date = "2026-03-10" }),
            Json(new { type = "killSwitch", participant = "F9" }),
            HaltAll);
        await east.RestartAsync();

        await west.StartAsync();

        Assert.Equal(["accepted ABC1", "accepted ABC1"], (await west.SendAsync(Trades(1, "", "ABC"))).InBrief());
        await west.CrashWithTapeAsync();
        await west.StartAsync();
        await SettleAsync();
        Assert.Equal(["participant", "selfHelp", "specialClosure", "killSwitch", "halt"], await HeardAsync(west));
        Assert.Empty(await HeardAsync(east));
    }

    [Fact]
    public async Task A_market_wide_halt_has_one_start_and_end_however_late_an_engine_hears()
    {
        await west.StopAsync();
        await using var bus = LocalServiceBus.Start();
        west.Settings[SettingNames.ServiceBus] = bus.ConnectionString;
        var from = east.Clock.GetUtcNow();
        await east.SendAsync(HaltAll);
        east.Clock.Advance(TimeSpan.FromMinutes(1));
        await east.SendAsync(ResumeAll);
        await east.RestartAsync();
        east.Clock.Advance(TimeSpan.FromMinutes(1));

        await west.StartAsync();

        var halt = ((HaltReported)(await bus.TakeAsync("ABC", 2))[^1].Read()).Halt;
        Assert.Equal((from, from.AddMinutes(1)), (halt.From, halt.Until));
        await west.StopAsync();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_halt_and_a_resume_sent_to_each_engine_have_the_first_ones_times_on_all(bool eastIsFirst)
    {
        var (first, second) = eastIsFirst ? (east, west) : (west, east);
        using var eastFeed = await east.ConnectAsync("feed?after=0");
        using var westFeed = await west.ConnectAsync("feed?after=0");

        var from = await SendToEachAsync(HaltAll);
        var until = await SendToEachAsync(ResumeAll);
        var again = await SendToEachAsync(HaltAll);

        foreach (var (engine, feed, underlying) in new[] { (east, eastFeed, "XYZ"), (west, westFeed, "ABC") })
        {
            await engine.SendAsync(Json(new { type = "closeClass", underlying }));
            var halts = (await feed.UntilAsync("closed"))
                .Where(line => line.Text("type") is "halted" or "resumed" or "haltCorrected")
                .Select(line => (From: TimeOf(line, "from"), Until: TimeOf(line, "until")))
                .GroupBy(halt => halt.From, (_, news) => news.Last()).Where(halt => halt.From != halt.Until);
            Assert.Equal([(from, until), (again, null)], halts);
        }

        static DateTimeOffset? TimeOf(JsonElement line, string name) =>
            line.Text(name) is { } text ? EasternTime.Parse(text) : null;

        // Neither hears of the other's until it has had its own.
        async Task<DateTimeOffset?> SendToEachAsync(string command)
        {
            var blocker = await BlockTableAsync();
            east.Clock.Advance(TimeSpan.FromSeconds(1));
            var at = east.Clock.GetUtcNow();
            await first.SendAsync(command);
            east.Clock.Advance(TimeSpan.FromSeconds(1));
            await second.SendAsync(command);
            await Table.DeleteEntityAsync(blocker);
            await SettleAsync();
            return at;
        }
    }

    [Fact]
    public async Task A_standby_that_joins_the_others_runs_what_they_were_told_before_it_takes_an_order()
    {
        west.Settings[EngineSettingNames.ExchangeWide] = "false";
        await west.RestartAsync();
        await east.SendAsync(Json(new { type = "killSwitch", participant = "F1" }));
        await east.StopAsync();
        await using var joining = await west.StartStandbyAsync((EngineSettingNames.ExchangeWide, "true"));

        await west.StopAsync();
        await joining.Host.Active.WaitAsync(Eventually.Limit);

        Assert.Equal(["rejected reentryRequired B"], (await joining.SendAsync(Buy("F1", "B", 1, "ABC"))).InBrief());
    }

    [Fact]
    public async Task An_engine_that_is_down_until_the_day_of_a_closure_stays_closed()
    {
        await west.StopAsync();
        await east.SendAsync(Json(new { type = "specialClosure", date = "2026-03-03" }));
        await east.StopAsync();
        east.Clock.Advance(TimeSpan.FromDays(1));

        await west.StartAsync();

        Assert.Equal(["rejected marketClosed B"], (await west.SendAsync(Buy("F1", "B", 1, "ABC"))).InBrief());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Of_contrary_commands_given_while_the_table_is_out_the_later_holds_on_both(bool killIsLater)
    {
        var kill = Json(new { type = "killSwitch", participant = "MM1" });
        var blocker = await BlockTableAsync();
        await east.SendAsync(killIsLater ? LetBackIn : kill);
        east.Clock.Advance(TimeSpan.FromSeconds(1));
        await west.SendAsync(killIsLater ? kill : LetBackIn);
        var status = await Eventually.ReadAsync(() => StatusAsync(west), each => each.Text("fault") is not null);
        Assert.Contains("a newer release wrote it", status.Text("fault"), StringComparison.Ordinal);

        // What it has yet to tell passes to its standby.
        await using var standby = await west.StartStandbyAsync();
        await west.WaitForStandbyAsync();
        await west.StopAsync();
        await standby.Host.Active.WaitAsync(Eventually.Limit);
        await Table.DeleteEntityAsync(blocker);

        var expected = killIsLater ? "killSwitch" : "";
        Assert.Equal([expected, expected], await LockoutsAsync(standby));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_later_command_holds_though_an_earlier_one_reaches_the_journal_behind_it(bool isHalt)
    {
        var disk = new FaultyDisk("journal");
        west.Hooks = disk.Hooks;
        await west.RestartAsync();
        await east.SendAsync(isHalt ? HaltAll : Json(new { type = "killSwitch", participant = "MM1" }));
        await SettleAsync();
        var blocker = await BlockTableAsync();
        east.Clock.Advance(TimeSpan.FromSeconds(1));
        await east.SendAsync(isHalt ? ResumeAll : LetBackIn);
        east.Clock.Advance(TimeSpan.FromSeconds(1));
        await west.Host.ClockMovedAsync();
        var (flushes, release) = (disk.Flushes, new TaskCompletionSource());
        disk.FlushWaitsFor = release.Task;
        var later = west.SendAsync(isHalt ? HaltAll : Json(new { type = "killSwitch", participant = "MM1" }));
        await Eventually.TrueAsync(() => disk.Flushes > flushes);

        // The wait lets west read the row meanwhile. The outcome is the same if it has not.
        await Table.DeleteEntityAsync(blocker);
        await Eventually.TrueAsync(async () => (await StatusAsync(east)).Text("backlog") == "0");
        await Task.Delay(TimeSpan.FromSeconds(1.2));
        release.SetResult();
        await later;

        Assert.Equal(isHalt ? ["", ""] : ["killSwitch", "killSwitch"], await LockoutsAsync());
        Assert.Equal(isHalt, !(await east.SendAsync(Trades(1))).OfType("trade").Any());
        Assert.Equal(isHalt, !(await west.SendAsync(Trades(1, "", "ABC"))).OfType("trade").Any());
    }

    [Fact]
    public async Task A_version_1_row_is_run_by_every_engine()
    {
        const string row = """
            {"id":"north entry 7 639080604000000000","stamp":{"ticks":639080604000000000,"engine":"north"},
            "command":"{\"at\":\"2026-03-02T10:00:00\",\"type\":\"killSwitch\",\"participant\":\"MM1\"}",
            "subjects":["block MM1"],"overtakenBy":["reentry MM1"],"version":1}
            """;

        await Table.AddEntityAsync(
            new TableEntity("commands", "0000000000000000001") { ["Json0"] = row[..50], ["Json1"] = row[50..] });

        Assert.Equal(["killSwitch", "killSwitch"], await LockoutsAsync());
    }

    [Fact]
    public async Task Nothing_is_shared_from_the_time_before_an_engine_joined()
    {
        east.Settings[EngineSettingNames.ExchangeWide] = "false";
        await east.RestartAsync();
        await east.SendAsync(HaltAll, ResumeAll);
        east.Settings[EngineSettingNames.ExchangeWide] = "true";
        await east.StopAsync();
        Array.ForEach(east.Files("snapshot"), File.Delete);

        await east.StartAsync();
        await east.SendAsync(MarketMaker("MM1"));
        await SettleAsync();

        Assert.Equal(["participant"], await HeardAsync(west));
    }

    [Fact]
    public async Task An_underlying_is_listed_on_one_engine_and_a_rejected_listing_claims_nothing()
    {
        using var twice = await west.PostAsync(EngineUnderTest.OperatorKey, Open("XYZ")[0]);
        var bad = await west.SendAsync(Json(new { type = "class", underlying = "NEW", defaultPeriodMs = 99_999 }));

        Assert.Equal(HttpStatusCode.Forbidden, twice.StatusCode);
        Assert.Contains("XYZ is listed on the engine named", await twice.Content.ReadAsStringAsync());
        Assert.Single(bad.OfType("rejected"));
        Assert.Single((await east.SendAsync(Open("NEW"))).OfType("opened"));
        Assert.Empty((await east.SendAsync(Open("XYZ")[0])).OfType("rejected"));
    }

    [Fact]
    public async Task A_series_is_listed_on_one_engine_whatever_class_it_is_put_in()
    {
        Assert.Equal(["rejected unknownUnderlying"], (await west.SendAsync(Listing("WEEKLY", "XYZ"))).InBrief());
        Assert.Empty((await east.SendAsync(Listing("WEEKLY", "XYZ"))).OfType("rejected"));

        foreach (var line in new[] { Listing("XYZ", "ABC"), Listing("WEEKLY", "ABC"), Open("WEEKLY")[0] })
        {
            using var twice = await west.PostAsync(EngineUnderTest.OperatorKey, line);
            Assert.Equal(HttpStatusCode.Forbidden, twice.StatusCode);
        }

        static string Listing(string root, string underlying) =>
            Json(new { type = "series", series = SeriesOf(root), underlying });
    }

    [Fact]
    public async Task With_Storage_down_a_listed_class_can_be_changed_but_no_new_one_listed()
    {
        // An account that our own emulator does not have.
        var account = Table.AccountName;
        west.Settings[SettingNames.Storage] = west.Settings[SettingNames.Storage]!.Replace(account, "absent");
        await west.RestartAsync();

        using var listing = await west.PostAsync(EngineUnderTest.OperatorKey, [.. Open("NEW"), MarketMaker("MM1")]);

        Assert.Equal(HttpStatusCode.ServiceUnavailable, listing.StatusCode);
        Assert.Empty((await west.SendAsync(Open("ABC")[0])).OfType("rejected"));
        Assert.DoesNotContain(await west.JournalAsync(), line => line.Text("type") == "participant");
    }

    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(east.DisposeAsync().AsTask(), west.DisposeAsync().AsTask());

    private static string Offer(string underlying) =>
        Json(new { type = "quote", series = SeriesOf(underlying), participant = "MM1", ask = 1.05m, askSize = 9 });

    private static async Task<JsonElement> StatusAsync(EngineUnderTest engine) =>
        (await engine.GetAsync("status", EngineUnderTest.OperatorKey)).GetProperty("exchangeWide");

    private static async Task<IEnumerable<string?>> HeardAsync(EngineUnderTest engine) =>
        (await engine.JournalAsync()).Where(line => line.Text("sender") == "exchange-wide")
        .Select(line => line.Text("type")).Where(type => type != "tick");

    private static async Task TriggerAsync(EngineUnderTest engine, string underlying)
    {
        var events = await engine.SendAsync(
            Json(new { type = "riskSettings", participant = "MM1", underlying, periodMs = 1_000, volume = 1 }),
            Offer(underlying),
            Buy("F1", $"{Guid.NewGuid():N}", underlying: underlying),
            Json(new { type = "reentry", participant = "MM1", underlying }));
        Assert.Contains("purged volume", events.InBrief());
    }

    private int Rows() => Table.Query<TableEntity>(row => row.PartitionKey == "commands").Count();

    /// <summary>Adds a row that no engine can read or get past.</summary>
    private async Task<TableEntity> BlockTableAsync()
    {
        var blocker = new TableEntity("commands", $"{Rows() + 1:D19}") { ["Json0"] = "{\"version\":99}" };
        await Table.AddEntityAsync(blocker);
        return blocker;
    }

    /// <summary>Waits until neither engine has anything to tell or to read.</summary>
    private Task SettleAsync(EngineUnderTest? other = null) => Eventually.TrueAsync(async () =>
    {
        JsonElement[] both = [await StatusAsync(east), await StatusAsync(other ?? west)];
        var rows = Rows();
        return both.All(status => (status.Text("backlog"), status.Text("row")) == ("0", $"{rows}"));
    });

    private async Task<string[]> LockoutsAsync(EngineUnderTest? other = null)
    {
        await SettleAsync(other);
        return await Task.WhenAll(new[] { east, other ?? west }.Select(async engine => string.Concat(
            (await engine.GetAsync("overview", EngineUnderTest.OperatorKey)).GetProperty("lockedOut").EnumerateArray()
            .Where(lockout => lockout.Text("underlying") is null).Select(lockout => lockout.Text("reason")))));
    }
}
