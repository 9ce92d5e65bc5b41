namespace NomCloud.Matching.Tests;

public sealed class AllocationFreeTests
{
    private static readonly OptionSeries Series = OptionSeries.Parse(ScriptCommand.Symbols["C50"]);

    [Fact]
    public void A_second_day_of_orders_quotes_replaces_cancels_and_trades_allocates_nothing()
    {
        var engine = Scenario.BeforeOpen("class allocation=proRata atrAmount=0.01 atrPostingMs=1").Engine;
        var (commands, events) = (Enumerable.Range(0, 100).SelectMany(Round).ToArray(), new EventBuffer());
        long AllocatedOn(string day)
        {
            engine.Run(EngineCommand.Of(new OpenUnderlying("XYZ")) with { At = EasternTime.Parse($"{day}T09:30") });
            engine.Run(EngineCommand.Tick(EasternTime.Parse($"{day}T10:00")));
            var (ticks, before) = (engine.Now.UtcTicks, GC.GetAllocatedBytesForCurrentThread());
            foreach (var command in commands)
            {
                events.Clear();
                engine.Apply(command with { Ticks = ticks += 10 * TimeSpan.TicksPerMillisecond }, events);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.NotEqual(0, AllocatedOn("2026-03-02"));
        Assert.Equal(0, AllocatedOn("2026-03-03"));
        Assert.Equal(200, engine.Overview().Classes[0].TradesToday);
    }

    private static EngineCommand[] Round(int number) =>
    [
        EngineCommand.AwayQuote("CBOE", Series, Quote(90, 103, 5)),
        EngineCommand.MarketMakerQuote("MM1", Series, Quote(95, 100, 5)),
        EngineCommand.MarketMakerQuote("MM2", Series, Quote(95, 100, 9)),
        EngineCommand.Order(
            $"A{number}", Series, new OrderTerms("F1", Capacity.Customer, Side.Buy), 3, Price.FromCents(90)),
        EngineCommand.Replace("F1", $"A{number}", $"B{number}", 20, Price.FromCents(110)),
        EngineCommand.AwayQuote("CBOE", Series, Quote(90, 104, 5)),
        EngineCommand.Cancel("F1", $"B{number}"),
        EngineCommand.Cancel("F1", $"B{number}"),
    ];

    private static BidAsk Quote(int bid, int ask, int size) =>
        new(Price.FromCents(bid), size, Price.FromCents(ask), size);
}
