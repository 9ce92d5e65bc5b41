using NomCloud.Platform.Tests.Days;
using NomCloud.Platform.Tests.Deployments;
using NomCloud.Platform.Tests.Faults;

namespace NomCloud.Platform.Tests;

public sealed class UpKillTests(ITestOutputHelper output)
{
    [Fact]
    public async Task Up_loses_nothing_when_it_is_killed_even_with_its_Azurite_left_behind()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends POSIX signals.");
        Fault[] daily =
            [Fault.UpKilledLeavingAzurite, .. Enumerable.Repeat(Fault.UpKilled, FaultRun.Kills == 0 ? 0 : 6)];
        await using var up = new UpProcess(FaultRun.Start, Processes.ShortLived);
        await up.StartAsync();
        var days = new Script(FaultRun.Seed).Draw([daily], sets: 1, FaultRun.Kills);

        await FaultRun.PlayAsync(up, await FaultRun.AdmitUsersAsync(up), days, output);
    }
}
