using NomCloud.Engine.ExchangeWide;
using NomCloud.Engine.Journal;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;

namespace NomCloud.Engine.Tests.ExchangeWide;

/// <summary>The fixture's engine, east, has read back its kill switch of F9, and has yet to tell of a halt.</summary>
public sealed class StoredStateTests
{
    private static readonly string Fixture = Path.Combine(AppContext.BaseDirectory, "ExchangeWide", "Fixtures", "v1");

    [Fact]
    public void The_snapshots_part_opens_in_version_1()
    {
        using var stored = new BinaryReader(File.OpenRead(Path.Combine(Fixture, "state.bin")));

        Assert.True(Checked(stored).IsJoined);
    }

    [Fact]
    public async Task The_journals_notes_give_the_same_state()
    {
        await using var engine = new EngineUnderTest { Settings = { [EngineSettingNames.Name] = "east" } };
        EngineUnderTest.Copy(Path.Combine(Fixture, "data"), engine.Data);

        await engine.StartAsync();
        await engine.StopAsync();

        var snapshots = SnapshotStore.SnapshotsIn(engine.Data);
        using var snapshot = SnapshotFile.Open(snapshots, snapshots.Numbers()[^1]);
        Checked(snapshot.Part(SharedState.SenderName)!);
    }

    private static SharedState Checked(BinaryReader stored)
    {
        var state = new SharedState("east");
        state.Restore(stored);
        var latest = state.Copy().Latest;
        var halt = Assert.Single(state.OldestUnsent(2));
        Assert.Equal(1, state.Row);
        Assert.Contains("\"type\":\"halt\"", halt.Command, StringComparison.Ordinal);
        Assert.Equal(["halt", "halt Option"], halt.Subjects);
        Assert.Equal(halt.Stamp, latest[halt.Times!]);
        Assert.Equal("east", latest["block F9"].Engine);
        return state;
    }
}
