using NomCloud.Platform.Tests.Days;
using NomCloud.Platform.Tests.Deployments;
using NomCloud.Platform.Tests.Faults;
using static NomCloud.Platform.Tests.Faults.Fault;

namespace NomCloud.Platform.Tests;

public sealed class SimulationTests(ITestOutputHelper output)
{
    private static readonly Fault[] QuickDay =
    [
        EngineKilled, JournalWriteTorn, FunctionHostKilled, DiskFull, BusDown, StorageDown, EngineKilledWithStandby,
        JournalWriteTornWithStandby, EngineHandedOver,
    ];

    private static readonly Fault[] LongDay =
    [
        .. QuickDay,
        .. QuickDay,
        .. Enumerable.Repeat(EngineKilled, 6),
        .. Enumerable.Repeat(EngineKilledWithStandby, 4),
        .. Enumerable.Repeat(JournalWriteTorn, 4),
        .. Enumerable.Repeat(FunctionHostKilled, 6),
    ];

    [Fact]
    public async Task Nothing_is_lost_or_done_twice_through_kills_and_faults()
    {
        var days = FaultRun.Kills == 0
            ? new Script(FaultRun.Seed).Draw(QuickDay, sets: 1, kills: 0)
            : new Script(FaultRun.Seed).Draw(LongDay, sets: 3, FaultRun.Kills);
        var storage = await TestStorage.NewAccountAsync();
        await using var deployment = new SeparateProcesses(storage, FaultRun.Seed, FaultRun.Start);
        await deployment.StartAsync();

        var audit = await FaultRun.PlayAsync(deployment, days, output);

        Assert.Equal([UpKilled, UpKilledLeavingAzurite], Enum.GetValues<Fault>().Except(deployment.Counts.Seen));
        Assert.NotEqual(0, audit.RuledPastDeadline);
    }

    [Fact]
    public void A_seed_gives_the_same_script_each_time_and_another_seed_another()
    {
        static List<object> Drawn(int seed) =>
        [
            .. new Script(seed).Draw(LongDay, sets: 2, kills: 50).SelectMany(day => day.Stories
                .Concat(day.Strikes.SelectMany(hour => hour, (hour, strike) => (object)(hour.Key, strike)))),
        ];

        Assert.Equal(Drawn(7), Drawn(7));
        Assert.NotEqual(Drawn(7), Drawn(8));
    }
}
