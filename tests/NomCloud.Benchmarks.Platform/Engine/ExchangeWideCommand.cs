using System.CommandLine;
using System.Diagnostics;
using System.Text;
using NomCloud.Engine.Settings;
using NomCloud.Local;
using NomCloud.Testing;

namespace NomCloud.Benchmarks.Platform.Engine;

internal sealed class ExchangeWideCommand : Command
{
    private const int WarmUp = 20;
    private const int Rounds = 200;

    public ExchangeWideCommand()
        : base("exchange-wide", "From sending one engine a kill switch until another has run it.") =>
        SetAction(async (_, stop) =>
        {
            var storage = await TestStorage.NewAccountAsync();
            await using var east = await StartAsync(storage, "east");
            await using var west = await StartAsync(storage, "west");
            var key = await west.IssueKeyAsync("F1");
            using var stream = await FeedClient.ConnectAsync(west.Host.Address, "streams/orders", key, stop);
            var (delays, random) = (Figures.NewLatencies(), new Random(1));
            for (var round = -WarmUp; round < Rounds; round++)
            {
                // So that the command falls anywhere between two of the other's looks at the table.
                await Task.Delay(random.Next(110), stop);
                var began = Stopwatch.GetTimestamp();
                await east.PostAsync(Encoding.UTF8.GetBytes("""{"type":"killSwitch","participant":"F1"}"""));
                await stream.ReadUntilAsync("purged", stop);
                if (round >= 0)
                {
                    delays.Record(Stopwatch.GetElapsedTime(began));
                }
            }

            Figures.Print(new { Rounds, Milliseconds = delays.InMilliseconds() });
        });

    private static Task<BenchEngine> StartAsync(string storage, string name) => BenchEngine.StartAsync(
        storage, (EngineSettingNames.Name, name), (EngineSettingNames.ExchangeWide, "true"));
}
