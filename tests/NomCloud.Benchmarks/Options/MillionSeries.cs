using System.Diagnostics;

namespace NomCloud.Benchmarks;

/// <summary>
/// A million series, each with an away quote and two Market Makers' quotes. Then 100,000 of them open, a tenth of
/// those with a cross, on code that the JIT has not seen yet. Times are CPU seconds.
/// </summary>
internal sealed record MillionSeries(
    long HeapMegabytes,
    long PeakWorkingSetMegabytes,
    int Opened,
    int Crossed,
    double OpenSeconds,
    long SnapshotMegabytes,
    double SaveSeconds,
    double LoadSeconds)
{
    private const int Listed = 1_000_000;
    private const int Opening = 100_000;

    public static MillionSeries Run()
    {
        var market = new BenchmarkMarket();
        Prepare(market);
        var heap = GC.GetTotalMemory(forceFullCollection: true);
        var (opened, crossed) = (0, 0);
        var openSeconds = Time(() =>
        {
            foreach (var underlying in Listings.Underlyings(Opening))
            {
                foreach (ref readonly var e in market.Send(new OpenUnderlying(underlying)))
                {
                    opened += e.Kind == EventKind.Opened ? 1 : 0;
                    crossed += e is { Kind: EventKind.Opened, Quantity: > 0 } ? 1 : 0;
                }
            }
        });
        if ((opened, crossed) != (Opening, Opening / 10))
        {
            throw new InvalidDataException($"{opened} series opened, {crossed} of them with a cross.");
        }

        using var process = Process.GetCurrentProcess();
        using var snapshot = new MemoryStream();
        var peak = process.PeakWorkingSet64;
        var saveSeconds = Time(() => market.Engine.Save(snapshot));
        snapshot.Position = 0;
        var loadSeconds = Time(() => MatchingEngine.Load(snapshot));
        return new(
            heap >> 20, peak >> 20, opened, crossed, openSeconds, snapshot.Length >> 20, saveSeconds, loadSeconds);
    }

    private static void Prepare(BenchmarkMarket market)
    {
        string[] makers = ["MM1", "MM2"];
        var customer = new OrderTerms("F1", Capacity.Customer, Side.Buy);
        market.BeginNextDay();
        Listings.List(market, Listed);
        Array.ForEach(makers, maker => market.AddMarketMaker(maker, Listings.Underlyings(Listed)));
        Listings.Quote(market, Listed, makers);
        for (var series = 0; series < Opening; series += 10)
        {
            market.Send(EngineCommand.Order($"{series}", Listings.Symbol(series), customer, 10, null));
        }
    }

    private static double Time(Action action)
    {
        var before = Environment.CpuUsage.TotalTime;
        action();
        return Math.Round((Environment.CpuUsage.TotalTime - before).TotalSeconds, 2);
    }
}
