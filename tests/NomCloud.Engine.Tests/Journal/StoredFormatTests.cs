using NomCloud.Contracts;
using NomCloud.Engine.Journal;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Local.Bus;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Journal;

/// <summary>
/// The fixture is the folder of an engine that was killed. Its snapshot holds two trades, of which the bus took the
/// first. Its journal goes on with a third trade and F1's resting order S. Its one key is F1's.
/// </summary>
public sealed class StoredFormatTests
{
    private const string Key = "fixture";

    private static readonly string Fixture = Path.Combine(AppContext.BaseDirectory, "Journal", "Fixtures", "version-1");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_version_1_folder_opens_with_its_snapshot_or_from_its_journal_alone(bool withSnapshot)
    {
        await using var bus = LocalServiceBus.Start();
        await using var engine =
            new EngineUnderTest { Settings = { [SettingNames.ServiceBus] = bus.ConnectionString } };
        EngineUnderTest.Copy(Fixture, engine.Data);
        Array.ForEach(withSnapshot ? engine.Files("journal")[..^1] : engine.Files("snapshot"), File.Delete);

        await engine.StartAsync();
        using var feed = await engine.ConnectAsync("feed?after=0");

        Assert.Equal(["cancelled requested S"], (await engine.SendAsAsync(Key, Cancel("F1", "S"))).InBrief());
        Assert.Equal([2, 3], (await bus.TakeAsync("XYZ", 2)).Sequences());
        Assert.Equal("XYZ-20260302-1", (await feed.UntilAsync("trade"))[^1].Text("tradeId"));
    }

    [Fact]
    public void A_snapshot_that_is_cut_or_changed_anywhere_is_refused()
    {
        using var data = new TempFolder();
        EngineUnderTest.Copy(Fixture, data.Path);
        var snapshots = SnapshotStore.SnapshotsIn(data.Path);
        var entry = snapshots.Numbers().Single();
        var sound = File.ReadAllBytes(snapshots.PathOf(entry));
        var random = new Random(4);
        for (var round = 0; round < 300; round++)
        {
            var offset = round < 40 ? round : round < 80 ? sound.Length - round + 39 : random.Next(sound.Length);
            var bytes = sound.ToArray();
            bytes[offset] ^= (byte)random.Next(1, 256);
            File.WriteAllBytes(snapshots.PathOf(entry), random.Next(2) == 0 ? bytes : sound[..offset]);
            Assert.Throws<InvalidDataException>(() => SnapshotFile.Open(snapshots, entry));
        }
    }
}
