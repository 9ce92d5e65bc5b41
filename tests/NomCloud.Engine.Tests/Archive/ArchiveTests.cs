using Azure.Storage.Blobs;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Local.Bus;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Archive;

public sealed class ArchiveTests
{
    private static readonly (string, string)[] Archiving =
        [(EngineSettingNames.Archive, "true"), (EngineSettingNames.SegmentKilobytes, "1")];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Closed_segments_leave_the_volume_and_every_reader_still_finds_them(bool stillArchives)
    {
        await using var bus = LocalServiceBus.Start();
        await using var engine =
            await EngineUnderTest.OpenWithStorageAsync([.. Archiving, (SettingNames.ServiceBus, bus.ConnectionString)]);
        await TradeAsync(engine);
        await engine.Host.PublishedAsync();
        await bus.TakeAsync("XYZ", 40);
        var before = await engine.JournalAsync();

        await engine.RestartAsync();
        await Eventually.TrueAsync(() => engine.Files("journal").Length == 1 && engine.Files("outbox").Length == 1);
        engine.Settings[EngineSettingNames.Archive] = $"{stillArchives}";
        await engine.RestartAsync();

        Assert.Equal(before.Select(line => $"{line}"), (await engine.JournalAsync()).Select(line => $"{line}"));
        using var again = await engine.CallAsync(
            HttpMethod.Post, "publish-again", EngineUnderTest.OperatorKey, new StringContent("{}"));
        Assert.Equal(Enumerable.Range(1, 40).Select(n => (long)n), (await bus.TakeAsync("XYZ", 40)).Sequences());
        await engine.StopAsync();
        Array.ForEach(engine.Files("snapshot"), File.Delete);
        await engine.StartAsync();
        Assert.Contains("trade XYZ-20260302-41", (await engine.SendAsync(Trades(1))).InBrief());
    }

    [Fact]
    public async Task What_the_bus_has_not_taken_stays_and_so_does_a_segment_whose_name_the_archive_has_for_another()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync(Archiving);
        await TradeAsync(engine);
        var (journal, outbox) = (engine.Files("journal"), engine.Files("outbox"));
        var archive = new BlobContainerClient(engine.Settings[SettingNames.Storage], AzureNames.ArchiveContainer);
        await archive.CreateAsync();
        await archive.UploadBlobAsync($"engine/journal/{Path.GetFileName(journal[1])}", new BinaryData("x"));

        await engine.RestartAsync();
        var fault = await Eventually.ReadAsync(
            async () => (await engine.GetAsync("status", EngineUnderTest.OperatorKey)).GetProperty("archive"),
            status => status.Text("fault") is not null);

        Assert.StartsWith("The archive already holds another", fault.Text("fault"), StringComparison.Ordinal);
        Assert.Equal(journal[1..], engine.Files("journal"));
        await archive.DeleteBlobAsync($"engine/journal/{Path.GetFileName(journal[1])}");
        await Eventually.TrueAsync(() => engine.Files("journal").Length == 1);
        await engine.StopAsync();
        Assert.Equal(outbox, engine.Files("outbox"));
    }

    [Theory]
    [InlineData(EngineSettingNames.Archive, "true", "false while AzureWebJobsStorage is not set")]
    [InlineData(EngineSettingNames.ExchangeWide, "true", "false while AzureWebJobsStorage is not set")]
    [InlineData(EngineSettingNames.Standby, "yes", "true or false")]
    public async Task A_setting_that_cannot_work_stops_the_start(string name, string value, string form)
    {
        await using var engine = new EngineUnderTest { Settings = { [name] = value } };

        var refusal = await Assert.ThrowsAsync<EngineStartException>(engine.StartAsync);

        Assert.EndsWith($"must be {form}.", refusal.Message, StringComparison.Ordinal);
    }

    private static async Task TradeAsync(EngineUnderTest engine)
    {
        for (var round = 0; round < 4; round++)
        {
            await engine.SendAsync(Trades(10, $"r{round}-"));
        }
    }
}
