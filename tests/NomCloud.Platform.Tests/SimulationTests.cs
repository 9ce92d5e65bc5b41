using NomCloud.Platform.Tests.Days;
using NomCloud.Platform.Tests.Deployments;
using NomCloud.Platform.Tests.Faults;
using NomCloud.Platform.Tests.Listeners;
using static NomCloud.Platform.Tests.Faults.Fault;

namespace NomCloud.Platform.Tests;

public sealed class SimulationTests(ITestOutputHelper output)
{
    private static readonly Fault[] QuickDay =
    [
        EngineKilled, JournalWriteTorn, FunctionHostKilled, DiskFull, BusDown, StorageDown, EngineKilledWithStandby,
        JournalWriteTornWithStandby, EngineHandedOver, StandbyKilled,
    ];

    [Fact]
    public async Task Nothing_is_lost_or_done_twice_through_kills_and_faults()
    {
        var days = FaultRun.Kills == 0
            ? new Script(FaultRun.Seed, withPartner: true).Draw([QuickDay], sets: 1, kills: 0)
            : new Script(FaultRun.Seed, withPartner: true).Draw(LongDay(FaultRun.Kills), sets: 3, FaultRun.Kills);
        var storage = await TestStorage.NewAccountAsync();
        await using var deployment = new SeparateProcesses(
            storage, FaultRun.Seed, FaultRun.Start, functionHosts: FaultRun.Kills == 0 ? 1 : 2);
        await deployment.StartAsync();
        var users = await FaultRun.AdmitUsersAsync(deployment);
        await users.AdmitAsync([FixMember.Name]);
        users.Partner = await PartnerExchange.JoinAsync(deployment);
        await using var fix = new FixMember(() => deployment.FixAddress, users.KeyOf(FixMember.Name));
        await using var stream = new StreamListener(deployment, Users.Firms[0], users.KeyOf(Users.Firms[0]));
        await using var webhook = await WebhookReceiver.StartAsync(users.Client, Users.Firms[1]);

        var audit = await FaultRun.PlayAsync(deployment, users, days, output, fix, stream, webhook);

        Assert.Equal([UpKilled, UpKilledLeavingAzurite], Enum.GetValues<Fault>().Except(deployment.Counts.Seen));
        Assert.NotEqual(0, audit.RuledPastDeadline);
    }

    [Fact]
    public void A_seed_gives_the_same_script_each_time_and_another_seed_another()
    {
        static List<object> Drawn(int seed) =>
        [
            .. new Script(seed).Draw(LongDay(150), sets: 2, kills: 150).SelectMany(day => day.Stories
                .Concat(day.Faults.SelectMany(hour => hour, (hour, timed) => (object)(hour.Key, timed)))),
        ];

        Assert.Equal(Drawn(7), Drawn(7));
        Assert.NotEqual(Drawn(7), Drawn(8));
    }

    /// <summary>The engine's faults and post-trade's, in two lanes that take about as long as each other.</summary>
    private static Fault[][] LongDay(int kills)
    {
        // A day's stories cost as much as dozens of kills, so the longest runs put more kills in each.
        var times = kills < 500 ? 1 : 2;
        return
        [
            Lane(
                (EngineKilled, 24), (JournalWriteTorn, 16), (EngineKilledWithStandby, 16),
                (JournalWriteTornWithStandby, 8), (StandbyKilled, 14), (EngineHandedOver, 2), (DiskFull, 2)),
            Lane((FunctionHostKilled, 21), (BusDown, 3), (StorageDown, 3)),
        ];

        Fault[] Lane(params (Fault Fault, int Count)[] kinds) =>
            [.. kinds.SelectMany(kind => Enumerable.Repeat(kind.Fault, times * kind.Count))];
    }
}
