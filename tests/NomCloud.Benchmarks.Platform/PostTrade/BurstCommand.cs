using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Functions.Rulings;
using NomCloud.Testing;

namespace NomCloud.Benchmarks.Platform.PostTrade;

internal sealed class BurstCommand : Command
{
    private const int Filers = 8;

    public BurstCommand()
        : base("burst", "Some one-trade filings and ten times as many, beside a bare two-activity orchestration.")
    {
        var filings = new Option<int>("--filings") { Description = "The fewer", DefaultValueFactory = _ => 100 };
        Options.Add(filings);
        SetAction((parsed, _) => RunAsync(parsed.GetValue(filings)));
    }

    private static async Task RunAsync(int count)
    {
        // This warms up both processes.
        await FileAsync(count);
        var few = await FileAsync(count);
        var bare = count * 10 / (await BareOrchestration.TimeAsync(count * 10, Filers)).Wall.TotalSeconds;
        var many = await FileAsync(count * 10);
        Figures.Print(new
        {
            Few = few,
            Many = many,
            TimesAsLong = Math.Round(many.Seconds / few.Seconds, 1),
            BarePerSecond = Math.Round(bare, 1),
            ShareOfBare = Math.Round(many.Filings / many.Seconds / bare, 2),
        });
    }

    private static async Task<Burst> FileAsync(int count)
    {
        var (ruled, latencies) = (new RulingCounter(), Figures.NewLatencies());
        await using var exchange = await TestExchange.StartAsync(
            options => options with { Services = services => services.AddSingleton<IRulingListener>(ruled) });
        var day = await Scenario.StartAsync(exchange);
        var ids = await day.TradesAsync(count);
        var took = await Took.ByAsync(async () =>
        {
            await Parallel.ForEachAsync(ids, new ParallelOptions { MaxDegreeOfParallelism = Filers }, async (id, _) =>
            {
                var began = Stopwatch.GetTimestamp();
                await day.Seller.FileAsync(id);
                lock (latencies)
                {
                    latencies.Record(Stopwatch.GetElapsedTime(began));
                }
            });
            while (ruled.Adjusted < count)
            {
                await Task.Delay(20);
            }
        });
        await Console.Error.WriteLineAsync($"{count} filings were ruled on in {took.Wall.TotalSeconds:F1} s.");
        return new(count, Math.Round(took.Wall.TotalSeconds, 1), latencies.InMilliseconds());
    }

    private sealed record Burst(int Filings, double Seconds, object MillisecondsTo202);

    private sealed class RulingCounter : IRulingListener
    {
        private readonly ConcurrentDictionary<TradeId, bool> adjusted = [];

        public int Adjusted => adjusted.Count;

        public Task ReceiveAsync(IReadOnlyList<Issued> rulings, CancellationToken ct)
        {
            foreach (var issued in rulings.Where(each => each.Record.Status == TradeStatus.Adjusted))
            {
                adjusted[issued.Record.Trade.TradeId] = true;
            }

            return Task.CompletedTask;
        }
    }
}
