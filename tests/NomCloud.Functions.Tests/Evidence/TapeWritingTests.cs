using Azure.Core;
using Microsoft.Extensions.Logging.Abstractions;
using NomCloud.Contracts;
using NomCloud.Engine.Tape;
using NomCloud.Local;
using NomCloud.Testing;
using static NomCloud.Functions.Tests.Evidence.TapeRig;

namespace NomCloud.Functions.Tests.Evidence;

public sealed class TapeWritingTests
{
    private static readonly OptionSeries Call = Series("XYZ");

    [Fact]
    public async Task Five_thousand_underlyings_take_the_same_writes_as_one()
    {
        await using var tape = await StartAsync();
        await tape.TradeAsync();
        await Eventually.TrueAsync(
            () => tape.Storage.Requests.Count(request => request.Method == RequestMethod.Put) == 3);
        tape.Storage.Requests.Clear();
        for (var i = 0; i < 5_000; i++)
        {
            tape.Quote(Series($"U{i}"), i);
        }

        await tape.TradeAsync();
        await tape.AssertExactAsync("U4321", Open, Open);
        await tape.CoveredAsync(tape.Pass(5));
        await tape.AssertExactAsync("U1234", tape.Now, tape.Now);
        await tape.Writer.DisposeAsync();

        Assert.Equal(
            ["slices", "head", "segments", "head"],
            tape.Storage.Requests.Select(request => request.Path.Split("/east/")[1].Split('/')[0]));
    }

    [Fact]
    public async Task Time_alone_moves_the_coverage_and_adds_no_blob()
    {
        await using var tape = await StartAsync();
        tape.Quote(Call, 100);
        await tape.CoveredAsync(tape.Pass(119));
        await tape.CoveredAsync(tape.Pass(1));
        await tape.CoveredAsync(tape.Pass(3_600));
        var idleSince = tape.Storage.Requests.Count;

        for (var second = 0; second < 180; second++)
        {
            var position = tape.Pass(1);
            await (second % 60 == 59 ? tape.CoveredAsync(position) : Task.Delay(1));
        }

        Assert.InRange(tape.Storage.Requests.Count - idleSince, 2, 4);
        Assert.Equal(2, (await tape.Storage.NamesAsync("east/")).Count);
        await tape.AssertExactAsync("XYZ", tape.Now, tape.Now);
    }

    [Fact]
    public async Task Trades_under_a_stopped_clock_do_not_pile_up_slices()
    {
        await using var tape = await StartAsync();
        for (var trade = 0; trade < 70; trade++)
        {
            tape.Quote(Call, trade);
            await tape.TradeAsync();
        }

        Assert.Single(await tape.Storage.NamesAsync("east/segments/"));
        await tape.AssertExactAsync("XYZ", Open, Open);
    }

    [Fact]
    public async Task While_storage_is_down_segments_wait_on_disk_even_over_a_crash()
    {
        await using var tape = await StartAsync();
        tape.Quote(Call, 1);
        await tape.TradeAsync();
        tape.Storage.IsDown = true;
        for (var segment = 0; segment < 50; segment++)
        {
            tape.Quote(Call, segment);
            tape.Pass(10);
        }

        tape.Snapshot();
        await Eventually.TrueAsync(() => tape.Writer.Fault == "Storage is down.");
        Assert.Equal(50, tape.Writer.Backlog);

        await tape.CrashAsync();
        await tape.TradeAsync();

        await tape.AssertExactAsync("XYZ", Open, tape.Now);
        await Eventually.TrueAsync(
            () => Directory.GetFiles(tape.Settings.Directory).Length < 50 && tape.Writer.Backlog == 0);
    }

    [Fact]
    public async Task An_engine_starts_without_storage_and_catches_up()
    {
        var storage = await WatchedStorage.NewAsync();
        storage.IsDown = true;
        await using var tape = await StartAsync(storage);
        tape.Quote(Call, 1);
        var trade = tape.Commit(traded: true);
        await Eventually.TrueAsync(() => tape.Writer.Fault is not null);

        storage.IsDown = false;

        await tape.CoveredAsync(trade);
        await tape.AssertExactAsync("XYZ", Open, Open);
        await Eventually.TrueAsync(() => tape.Writer.Fault is null);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_tape_heals_when_one_side_forgets(bool spoolForgets)
    {
        await using var tape = await StartAsync();
        for (var segment = 0; segment < 3; segment++)
        {
            tape.Quote(Series("XYZ", 1 + segment), 100);
            await tape.CoveredAsync(tape.Pass(5));
        }

        tape.Quote(Call, 200);
        await tape.TradeAsync();
        await (spoolForgets ? Task.CompletedTask : tape.Storage.Container.DeleteAsync());

        await tape.CrashAsync(loseSpool: spoolForgets);
        await tape.CoveredAsync(tape.Pass(5));

        await tape.AssertExactAsync("XYZ", Open, tape.Now);
        await tape.AssertExactAsync("XYZ", tape.Now, tape.Now);
    }

    [Fact]
    public async Task A_disk_that_refuses_a_segment_holds_up_a_snapshot_but_not_a_stop()
    {
        using var folder = new TempFolder();
        using var stopping = new CancellationTokenSource();
        var (settings, storage) = (new TapeSettings("east", folder.File("tape")), await WatchedStorage.NewAsync());
        await using var writer = await LocalTape.OpenAsync(
            settings, storage.Blobs, NullLogger.Instance, stopping.Token);
        writer.Record("XYZ", TapeEntry.Of(new UnderlyingQuote(new(Open, 1), null, null)));
        writer.Commit(new(Open, 1));
        Directory.Delete(settings.Directory);

        var snapshot = Task.Run(() => writer.Save(BinaryWriter.Null));
        await Eventually.TrueAsync(() => writer.Fault is not null);
        Assert.False(snapshot.IsCompleted);
        await stopping.CancelAsync();

        await Assert.ThrowsAnyAsync<IOException>(() => snapshot.WaitAsync(Eventually.Limit));
    }

    [Fact]
    public async Task Another_journal_cannot_write_over_an_engines_tape()
    {
        await using var tape = await StartAsync();
        tape.Quote(Call, 100);
        await tape.CoveredAsync(tape.Pass(5));
        using var folder = new TempFolder();
        var twin = await LocalTape.OpenAsync(
            tape.Settings with { Directory = folder.Path }, tape.Storage.Blobs, NullLogger.Instance, default);
        var blindStorage = tape.Storage.Another();
        blindStorage.IsDown = true;
        await using var blindTwin = await StartAsync(blindStorage);
        blindTwin.Quote(Call, 999);
        blindTwin.Pass(9);
        blindStorage.IsDown = false;

        Assert.Contains(
            "past the end of its journal",
            Assert.Throws<InvalidDataException>(twin.Start).Message,
            StringComparison.Ordinal);
        await Eventually.TrueAsync(
            () =>
                blindTwin.Writer.Fault?.Contains("If another engine has this name", StringComparison.Ordinal) == true);
        await tape.AssertExactAsync("XYZ", Open, tape.Now);
    }
}
