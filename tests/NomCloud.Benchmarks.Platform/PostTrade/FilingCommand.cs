using System.CommandLine;
using System.Diagnostics;
using NomCloud.Testing;

namespace NomCloud.Benchmarks.Platform.PostTrade;

internal sealed class FilingCommand : Command
{
    private const int Filings = 41;
    private const int WarmUps = 10;
    private const int TradesEachBody = 2000;

    public FilingCommand()
        : base(
            "filing",
            "From sending a filing to reading its stored ruling, with some trades stored and with ten times as many.")
    {
        var trades = new Option<int>("--trades")
        {
            Description = "Stored for the first figure",
            DefaultValueFactory = _ => 4000,
        };
        Options.Add(trades);
        SetAction((parsed, _) => RunAsync(parsed.GetValue(trades)));
    }

    private static async Task RunAsync(int few)
    {
        await using var exchange = await TestExchange.StartAsync(options => options with { Storage = null });
        var day = await Scenario.StartAsync(exchange);
        await StoreAsync(day, few);
        await MeasureAsync(day, WarmUps);
        var withFew = await MeasureAsync(day, Filings);
        await StoreAsync(day, few * 9);
        Figures.Print(
            new { Trades = few, Milliseconds = withFew, WithTenTimesAsMany = await MeasureAsync(day, Filings) });
    }

    private static async Task StoreAsync(Scenario day, int count)
    {
        for (var left = count; left > 0; left -= TradesEachBody)
        {
            await day.TradesAsync(Math.Min(left, TradesEachBody), new Fill(2.75m));
        }
    }

    private static async Task<object> MeasureAsync(Scenario day, int filings)
    {
        var latencies = Figures.NewLatencies();
        for (var filed = 0; filed < filings; filed++)
        {
            var id = (await day.ExecuteAsync(await day.ListAsync(new Fill()), new Fill()))[0];
            var began = Stopwatch.GetTimestamp();
            var filing = await day.Seller.FileAsync(id);
            while (await day.Official.FindAsync($"/trades/{id}") is not { } trade || trade.GetProperty("rulings")
                .GetArrayLength() == 0)
            {
                await Task.Delay(10);
            }

            latencies.Record(Stopwatch.GetElapsedTime(began));
            Figures.Check("adjusted trades", 1, (await day.UntilAsync(filing, WaitingFor.AppealWindow)).Tally.Adjusted);
        }

        return latencies.InMilliseconds();
    }
}
