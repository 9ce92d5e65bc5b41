using System.Diagnostics;
using System.Globalization;
using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;
using NomCloud.Platform.Tests.Deployments;
using NomCloud.Platform.Tests.Listeners;

namespace NomCloud.Platform.Tests;

/// <summary>Plays a script on a deployment, lets it come to rest, and audits it.</summary>
internal static class FaultRun
{
    private const string SeedVariable = "NOMCLOUD_FAULT_SEED";
    private const string KillsVariable = "NOMCLOUD_FAULT_KILLS";
    private const int BreachesShown = 30;

    /// <summary>The least number of kills in a long run. Zero makes a quick run of one day.</summary>
    public static int Kills { get; } = Number(KillsVariable) ?? 0;

    public static int Seed { get; } = Number(SeedVariable) ?? (Kills == 0 ? 3 : Random.Shared.Next());

    public static DateTimeOffset Start => Hour.Morning.On(Script.FirstDay).AddMinutes(-10);

    public static async Task<Users> AdmitUsersAsync(IDeployment deployment)
    {
        var receipts = new Receipts();
        var users = new Users(new RetryingClient(deployment, receipts, Seed), receipts, deployment.Api!.Official.Key!);
        await users.AdmitAsync(Users.Firms);
        return users;
    }

    public static async Task<Audit> PlayAsync(
        IDeployment deployment, Users users, List<Day> days, ITestOutputHelper output, params IListener[] listeners)
    {
        var elapsed = Stopwatch.StartNew();
        void Say(string line) => output.WriteLine($"{elapsed.Elapsed.TotalSeconds,5:F0} s  {line}");
        Say($"To play this again: {SeedVariable}={Seed} {KillsVariable}={Kills}");

        var player = new Player(deployment, users, Say);
        await player.PlayAsync(days);
        Array.ForEach(listeners, listener => listener.StopTrading());

        // What is on its way may take a while, but nothing may be amiss for good.
        Audit audit;
        List<string> breaches;
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(TimeSpan.FromMilliseconds(500)))
        {
            var outOfTime = waited.Elapsed > Eventually.Limit;
            if (await player.CloseCasesAsync() || outOfTime)
            {
                var stored = await StoredRecords.ReadAsync(deployment.Storage, users);
                var replay = await JournalReplay.ReadAsync(deployment.Engine!);
                audit = new Audit(users.Receipts, replay, stored);
                breaches = [.. audit.Breaches(), .. listeners.SelectMany(each => each.Breaches(replay, stored))];
                if (outOfTime || breaches.Count == 0)
                {
                    break;
                }
            }
        }

        Say($"Days {days.Count}, kills {deployment.Counts.Kills}\nFaults: {deployment.Counts}\n{audit}");
        Array.ForEach(listeners, listener => Say($"{listener}"));
        Assert.True(
            breaches.Count == 0,
            $"Seed {Seed}, {breaches.Count} breaches:\n{string.Join('\n', breaches.Take(BreachesShown))}");
        Assert.InRange(deployment.Counts.Kills, Kills, int.MaxValue);
        return audit;
    }

    private static int? Number(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : null;
}
